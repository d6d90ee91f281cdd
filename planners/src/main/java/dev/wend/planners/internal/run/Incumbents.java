package dev.wend.planners.internal.run;

import dev.wend.model.Bounds;
import dev.wend.model.Layer;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.Problem;
import dev.wend.model.ProgramReport;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Verification;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a planner and its helpers have found for one plan. No trajectory enters without passing the verifier. */
final class Incumbents {
    private final String planner;
    private final PlanOptions options;
    private final WorldCache workspace;
    private final Query query;
    private final Verification verification;
    private final RunClock clock;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<String, List<Layer.Mark>> layers = new LinkedHashMap<>();
    private Optional<ProgramReport> program = Optional.empty();
    private @Nullable Trajectory best;
    private double bestCost = Double.POSITIVE_INFINITY;
    private String source = "";
    private double firstSeconds;
    private @Nullable Trajectory lastValid;
    private double verifyingSeconds;

    Incumbents(String planner, Problem problem, PlanOptions options, WorldCache workspace, RunClock clock) {
        this.planner = planner;
        this.options = options;
        this.workspace = workspace;
        this.clock = clock;
        query = Query.of(problem, workspace.scene());
        verification = new Verification(problem, workspace.scene());
    }

    Query query() {
        return query;
    }

    PlanOptions options() {
        return options;
    }

    WorldCache workspace() {
        return workspace;
    }

    RunClock clock() {
        return clock;
    }

    synchronized boolean offer(Trajectory local, String from) {
        if (local.equals(lastValid)) {
            return true;
        }
        double began = clock.seconds();
        Trajectory trajectory = query.toWorld(local);
        if (!verification.of(trajectory).isValid()) {
            return false;
        }
        lastValid = local;
        verifyingSeconds = clock.seconds() - began;
        double cost = CostWeights.ranking(query.problem()).of(local);
        if (cost < bestCost) {
            if (best == null) {
                firstSeconds = clock.seconds();
            }
            best = trajectory;
            bestCost = cost;
            source = from;
            options.listener()
                    .improved(new Plan.Solved(
                            trajectory,
                            source,
                            firstSeconds,
                            new Plan.Report(planner, clock.seconds(), program, List.copyOf(notes), drawn())));
        }
        return true;
    }

    synchronized double verifyingSeconds() {
        return verifyingSeconds;
    }

    synchronized String source() {
        return source;
    }

    synchronized boolean isSolved() {
        return best != null;
    }

    /** Returns the plan of a run that has ended with a trajectory. */
    synchronized Optional<Plan.Solved> solved() {
        return Optional.ofNullable(best)
                .map(trajectory -> new Plan.Solved(trajectory, source, firstSeconds, finalReport(Plan.Status.SOLVED)));
    }

    synchronized void stage(String description) {
        options.listener().stage(description);
    }

    synchronized void note(String note) {
        notes.add(note);
    }

    synchronized void draw(String layer, List<Layer.Mark> marks) {
        List<Layer.Mark> drawn = layers.computeIfAbsent(layer, name -> new ArrayList<>());
        marks.forEach(mark -> drawn.add(toWorld(mark)));
    }

    synchronized void report(ProgramReport report) {
        program = Optional.of(report);
    }

    synchronized Plan.Report finalReport(Plan.Status status) {
        return clock.finalReport(status, planner, program, notes, drawn());
    }

    private List<Layer> drawn() {
        List<Layer> drawn = new ArrayList<>();
        layers.forEach((name, marks) -> drawn.add(new Layer(name, marks)));
        return drawn;
    }

    private Layer.Mark toWorld(Layer.Mark mark) {
        Scene scene = query.scene();
        if (mark instanceof Layer.Region region) {
            Point low = scene.toWorld(region.bounds().minX(), region.bounds().minY());
            Point high = scene.toWorld(region.bounds().maxX(), region.bounds().maxY());
            return new Layer.Region(
                    new Bounds(
                            low.x(),
                            low.y(),
                            Math.max(high.x(), Math.nextUp(low.x())),
                            Math.max(high.y(), Math.nextUp(low.y()))),
                    region.headings());
        }
        if (mark instanceof Layer.Line line) {
            return new Layer.Line(
                    line.points().stream().map(p -> scene.toWorld(p.x(), p.y())).toList());
        }
        Point point = ((Layer.Dot) mark).point();
        return new Layer.Dot(scene.toWorld(point.x(), point.y()));
    }
}
