package dev.wend.report.internal.html;

import dev.wend.drivers.Run;
import dev.wend.explore.Exploration;
import dev.wend.explore.Replan;
import dev.wend.formats.internal.Wording;
import dev.wend.model.Verdict;
import dev.wend.model.flight.Vector3;
import dev.wend.report.internal.drawing.Palette;
import dev.wend.report.internal.html.Page.Fact;
import dev.wend.report.internal.html.Page.Ink;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The pages of {@code wend drive --html} and {@code wend explore --html}. */
public final class RunReport {
    private final RunLog log;
    private final SceneBuilder scene;
    private final List<Fact> facts = new ArrayList<>();
    private final List<Plot> plots;
    private final List<String> notes = new ArrayList<>();

    private RunReport(String driver, RunLog log) {
        this.log = log;
        scene = new SceneBuilder(log.setting);
        plots = new ArrayList<>(log.plots);
        last().ifPresent(end -> facts.add(Fact.of("duration", Math.max(0, end.time()), " s")));
        facts.addAll(log.errors);
        facts.add(new Fact("driver", driver));
    }

    /** Returns the page of a plan that was driven, or that the verifier refused. */
    public static String drive(String title, String driver, RunLog log, Verdict verdict) {
        RunReport report = new RunReport(driver, log);
        report.addWorld(true);
        report.addTracks("plan", log.planned);
        Optional<Vector3> fault = verdict instanceof Verdict.Invalid invalid && !log.planned.isEmpty()
                ? Optional.of(Moment.placeAt(log.planned, invalid.time()))
                : Optional.empty();
        return report.finish("drive", title, fault);
    }

    /** Returns the page of an exploration. */
    public static String explore(String title, String driver, RunLog log, Exploration<?> exploration) {
        RunReport report = new RunReport(driver, log);
        report.scene.add(
                "seen map",
                Ink.area(SeenImage.OCCUPIED, 0, log.setting instanceof Air ? 0.5 : 1),
                plane -> List.of(SeenImage.of(exploration.map(), plane)));
        report.notes.add("the seen map is that of the run's end: white is free, dark occupied and pale grey unseen");
        report.addWorld(false);
        report.addTracks("reference", log.reference);
        report.addReplans(exploration);
        return report.finish("explore", title, Optional.empty());
    }

    private void addWorld(boolean known) {
        scene.addObstacles(known);
        if (!log.motion.isEmpty()) {
            scene.addSweep();
        }
    }

    private void addTracks(String name, List<Moment> intended) {
        scene.addLines(
                log.setting instanceof Air ? "flown" : "driven",
                Ink.line(Palette.FORWARD, 2.4),
                List.of(Moment.places(log.motion)));
        scene.addLines(name, new Ink(Plots.PLANNED, 1.6, 0, true), List.of(Moment.places(intended)));
    }

    private void addReplans(Exploration<?> exploration) {
        List<Replan> replans = exploration.replans();
        facts.add(new Fact("replans", String.valueOf(replans.size())));
        if (replans.isEmpty() || log.motion.isEmpty()) {
            return;
        }
        facts.add(Fact.of("slowest replan", exploration.maxReplanSeconds(), " s"));
        plots.add(0, Plots.replans(replans));
        List<Vector3> places = replans.stream()
                .map(replan -> Moment.placeAt(log.motion, replan.time()))
                .toList();
        scene.add("replans", Ink.line(Palette.PROGRAM, 1), plane -> List.of(new Mark.Dots(plane.line(places), 3.5)));
    }

    private String finish(String command, String title, Optional<Vector3> fault) {
        boolean arrived = log.ending.status() == Run.Status.ARRIVED;
        String status = Wording.of(log.ending.status());
        scene.addEnds(
                fault.isPresent() ? "invalid" : status,
                fault.or(() -> last().filter(end -> !arrived).map(Moment::position)));
        return Html.of(new Page(
                command,
                title,
                status,
                arrived,
                log.ending.reason(),
                facts,
                notes,
                scene.build(log.motion, log.reference),
                plots));
    }

    private Optional<Moment> last() {
        return log.motion.isEmpty() ? Optional.empty() : Optional.of(log.motion.get(log.motion.size() - 1));
    }
}
