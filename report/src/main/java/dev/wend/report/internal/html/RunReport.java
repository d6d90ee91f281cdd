package dev.wend.report.internal.html;

import dev.wend.drivers.Run;
import dev.wend.explore.Exploration;
import dev.wend.explore.Replan;
import dev.wend.explore.SeenMap;
import dev.wend.formats.internal.Wording;
import dev.wend.model.Verdict;
import dev.wend.model.flight.Vector3;
import dev.wend.report.internal.drawing.Palette;
import dev.wend.report.internal.drawing.ShadeImage;
import dev.wend.report.internal.html.Page.Fact;
import dev.wend.report.internal.html.Page.Ink;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The pages of {@code wend drive --html} and {@code wend explore --html}. */
public final class RunReport {
    // The colours of the seen map.
    private static final String OCCUPIED = "#1c2128";
    private static final String UNSEEN = "#d9dde3";
    private static final String FREE = "#ffffff";

    private final RunLog log;
    private final SceneBuilder scene;
    private final List<Fact> facts = new ArrayList<>();
    private final List<Plot> plots;
    private final List<String> notes = new ArrayList<>();

    private RunReport(String driver, RunLog log) {
        this.log = log;
        scene = new SceneBuilder(log.problemScene);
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
                ? Optional.of(TimedPose.placeAt(log.planned, invalid.time()))
                : Optional.empty();
        return report.finish("drive", title, fault);
    }

    /** Returns the page of an exploration. */
    public static String explore(String title, String driver, RunLog log, Exploration<?> exploration) {
        RunReport report = new RunReport(driver, log);
        report.scene.add(
                "seen map",
                Ink.area(OCCUPIED, 0, log.problemScene instanceof FlightScene ? 0.5 : 1),
                projection -> List.of(seenImage(exploration.map(), projection)));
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

    private void addTracks(String name, List<TimedPose> intended) {
        scene.addLines(
                log.problemScene instanceof FlightScene ? "flown" : "driven",
                Ink.line(Palette.FORWARD, 2.4),
                List.of(TimedPose.places(log.motion)));
        scene.addLines(name, new Ink(Plot.PLANNED, 1.6, 0, true), List.of(TimedPose.places(intended)));
    }

    private void addReplans(Exploration<?> exploration) {
        List<Replan> replans = exploration.replans();
        facts.add(new Fact("replans", String.valueOf(replans.size())));
        if (replans.isEmpty() || log.motion.isEmpty()) {
            return;
        }
        facts.add(Fact.of("slowest replan", exploration.maxReplanSeconds(), " s"));
        plots.add(0, Plot.replans(replans));
        List<Vector3> places = replans.stream()
                .map(replan -> TimedPose.placeAt(log.motion, replan.time()))
                .toList();
        scene.add(
                "replans",
                Ink.line(Palette.PROGRAM, 1),
                projection -> List.of(new Mark.Dots(projection.line(places), 3.5)));
    }

    private String finish(String command, String title, Optional<Vector3> fault) {
        boolean arrived = log.ending.status() == Run.Status.ARRIVED;
        String status = Wording.of(log.ending.status());
        scene.addEnds(
                fault.isPresent() ? "invalid" : status,
                fault.or(() -> last().filter(end -> !arrived).map(TimedPose::position)));
        Page.Drawing built = scene.build(log.motion, log.reference);
        return Html.of(new Page(command, title, status, arrived, log.ending.reason(), facts, notes, built, plots));
    }

    private Optional<TimedPose> last() {
        return log.motion.isEmpty() ? Optional.empty() : Optional.of(log.motion.get(log.motion.size() - 1));
    }

    /** Flattens what a lidar has seen. A pixel is occupied if any cell behind it is, and else free if any is. */
    private static Mark seenImage(SeenMap map, Projection projection) {
        ShadeImage image = new ShadeImage(map.cells(projection.right()), map.cells(projection.up()));
        int[] cell = new int[3];
        for (cell[2] = 0; cell[2] < map.cells(2); cell[2]++) {
            for (cell[1] = 0; cell[1] < map.cells(1); cell[1]++) {
                for (cell[0] = 0; cell[0] < map.cells(0); cell[0]++) {
                    image.raise(
                            cell[projection.right()],
                            cell[projection.up()],
                            shade(map.state(cell[0], cell[1], cell[2])));
                }
            }
        }
        return new Mark.Image(
                image.dataUri(0, Palette.argb(UNSEEN), Palette.argb(FREE), Palette.argb(OCCUPIED)),
                projection.point(map.origin()),
                image.columns() * map.resolution(),
                image.rows() * map.resolution(),
                0);
    }

    private static int shade(SeenMap.State state) {
        return switch (state) {
            case UNSEEN -> 0;
            case FREE -> 1;
            case OCCUPIED -> 2;
        };
    }
}
