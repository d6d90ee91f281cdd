package dev.wend.report.internal.html;

import dev.wend.formats.internal.Wording;
import dev.wend.model.Plan;
import dev.wend.model.Problem;
import dev.wend.model.Sample;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.query.PlanDigest;
import dev.wend.report.internal.drawing.Palette;
import dev.wend.report.internal.drawing.TrajectorySampling;
import dev.wend.report.internal.html.Page.Fact;
import dev.wend.report.internal.html.Page.Ink;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The page of {@code wend plan --html}. */
public final class PlanReport {
    private static final Ink FORWARD = Ink.line(Palette.FORWARD, 2.4);

    private final PlanDigest plan;
    private final SceneBuilder scene;
    private final List<Plot> plots = new ArrayList<>();

    private PlanReport(ProblemScene problemScene, PlanDigest plan) {
        this.plan = plan;
        scene = new SceneBuilder(problemScene);
        scene.addObstacles(true);
        scene.addPlannerLayers(plan.report().layers());
        if (plan.found().isPresent()) {
            scene.addSweep();
        }
    }

    /** Returns the page. The title, like all other text, is only ever shown. */
    public static String html(String title, Problem problem, Plan plan) {
        GroundScene ground = new GroundScene(problem);
        PlanReport report = new PlanReport(ground, PlanDigest.of(plan));
        if (plan instanceof Plan.Unsolved unsolved) {
            return report.finish(title, List.of(), unsolved.place().map(TimedPose::place));
        }
        List<Sample> states = ground.states(plan.trajectory());
        List<TrajectorySampling.Stretch> stretches =
                TrajectorySampling.stretches(states, problem.robot().drive());
        report.scene.addVisits(plan.trajectory().visits());
        report.scene.addLines("trajectory", FORWARD, lines(stretches, false));
        report.scene.addLines(
                "trajectory in reverse", Ink.line(Palette.REVERSE, FORWARD.width()), lines(stretches, true));
        report.plots.addAll(Plot.controls(
                problem.robot(), List.of(new Plot.Trace<>("", Palette.FORWARD, Plot.corners(plan.trajectory())))));
        return report.finish(title, states.stream().map(TimedPose::of).toList(), Optional.empty());
    }

    /** Returns the page of a flight. */
    public static String html(String title, FlightProblem problem, FlightPlan plan) {
        PlanReport report = new PlanReport(new FlightScene(problem), PlanDigest.of(plan));
        List<Vector3> discrete =
                plan.programStates().stream().map(FlightSample::position).toList();
        if (!discrete.isEmpty()) {
            report.scene.add(
                    Palette.DISCRETE_SOLUTION,
                    Ink.line(Palette.PROGRAM, 1.6),
                    projection -> List.of(
                            new Mark.Lines(List.of(projection.line(discrete))),
                            new Mark.Dots(projection.line(discrete), 3)));
        }
        if (plan instanceof FlightPlan.Unsolved unsolved) {
            return report.finish(title, List.of(), unsolved.place());
        }
        List<FlightSample> states = TimedPose.states(plan.trajectory());
        List<TimedPose> motion = states.stream().map(TimedPose::of).toList();
        report.scene.addLines("trajectory", FORWARD, List.of(TimedPose.places(motion)));
        report.plots.addAll(Plot.controls(problem.robot(), List.of(new Plot.Trace<>("", Palette.FORWARD, states))));
        return report.finish(title, motion, Optional.empty());
    }

    private static List<List<Vector3>> lines(List<TrajectorySampling.Stretch> stretches, boolean reverse) {
        return stretches.stream()
                .filter(stretch -> stretch.reverse() == reverse)
                .map(stretch -> stretch.points().stream().map(TimedPose::place).toList())
                .toList();
    }

    private String finish(String title, List<TimedPose> motion, Optional<Vector3> trouble) {
        scene.addEnds("trouble", trouble);
        List<String> notes = new ArrayList<>(plan.report().notes());
        plan.report().program().ifPresent(program -> {
            plots.add(Plot.progress(program));
            notes.add(
                    0,
                    "the program's status and gap hold for this model only, and not for the trajectory: "
                            + program.model());
        });
        String status = Wording.of(plan.status());
        boolean solved = plan.found().isPresent();
        Page.Drawing built = scene.build(motion, List.of());
        return Html.of(new Page("plan", title, status, solved, plan.reason(), facts(), notes, built, plots));
    }

    private List<Fact> facts() {
        List<Fact> facts = new ArrayList<>();
        plan.found().ifPresent(found -> {
            boolean timed = plan.report().lengthBound().isEmpty();
            Fact duration = Fact.of("duration", found.duration(), " s");
            Fact length = Fact.of("length", found.length(), " m");
            Fact first = timed ? duration : length;
            facts.add(new Fact(first.name(), plan.guarantee().orElse(first.value())));
            facts.add(timed ? length : duration);
        });
        facts.add(new Fact("planner", plan.report().planner()));
        plan.found().ifPresent(found -> {
            facts.add(new Fact("source", found.source()));
            facts.add(Fact.of("first found after", found.firstSeconds(), " s"));
        });
        facts.add(Fact.of("done after", plan.report().seconds(), " s"));
        plan.report().program().ifPresent(program -> {
            facts.add(new Fact("discrete program (" + program.solver() + ")", Wording.of(program.status())));
            if (Double.isFinite(program.gap())) {
                facts.add(Fact.of("program gap", Math.round(10_000 * program.gap()) / 100.0, "%"));
            }
        });
        return facts;
    }
}
