package dev.wend.report.internal.html;

import dev.wend.model.Layer;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Via;
import dev.wend.model.Visit;
import dev.wend.model.Zone;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.math.Numbers;
import dev.wend.report.internal.drawing.Palette;
import dev.wend.report.internal.drawing.TrajectorySampling;
import dev.wend.report.internal.html.Page.Ink;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Stacks a scene's layers, from the bottom up. */
final class SceneBuilder {
    private final ProblemScene problemScene;
    private final List<Projection> projections;
    private final List<Page.Overlay> layers = new ArrayList<>();
    private final List<Page.VisitMark> visits = new ArrayList<>();
    private final List<Vector3> shown = new ArrayList<>();

    SceneBuilder(ProblemScene problemScene) {
        this.problemScene = problemScene;
        projections = problemScene.projections();
    }

    /** Adds a layer, unless it has no marks in any view. */
    void add(String name, Ink ink, Function<Projection, List<Mark>> marks) {
        List<List<Mark>> byView = projections.stream().map(marks).toList();
        if (byView.stream().anyMatch(inView -> !inView.isEmpty())) {
            layers.add(new Page.Overlay(name, ink, byView));
        }
    }

    /** Adds polylines that the first view must hold. */
    void addLines(String name, Ink ink, List<List<Vector3>> lines) {
        lines.forEach(shown::addAll);
        if (lines.stream().anyMatch(line -> !line.isEmpty())) {
            add(
                    name,
                    ink,
                    projection -> List.of(
                            new Mark.Lines(lines.stream().map(projection::line).toList())));
        }
    }

    /** Adds the obstacles: faintly, if the robot did not know them. */
    void addObstacles(boolean known) {
        double opacity = known ? problemScene.opacity() : 0.25 * problemScene.opacity();
        Ink ink = Ink.area(Palette.OBSTACLE, known ? 0.6 : 0.3, opacity);
        List<Zone> zones = problemScene.zones();
        if (!zones.isEmpty()) {
            DoubleSummaryStatistics speeds =
                    zones.stream().mapToDouble(Zone::speed).summaryStatistics();
            String range = Numbers.text(speeds.getMin())
                    + (speeds.getMax() > speeds.getMin() ? " to " + Numbers.text(speeds.getMax()) : "");
            add(
                    "speed zones, " + range + " m/s",
                    Ink.area(Palette.ZONE, 0, 0.3),
                    projection -> List.of(
                            projection.shapes(zones.stream().map(Zone::shape).toList(), new Pose(0, 0, 0))));
        }
        add(known ? "obstacles" : "true obstacles", ink, problemScene::obstacles);
        List<List<Point>> tracks =
                problemScene.moving().stream().map(TrajectorySampling::track).toList();
        add(
                "paths of moving obstacles",
                new Ink(Palette.TRAFFIC, 1, 0, true),
                projection -> tracks.isEmpty()
                        ? List.of()
                        : List.of(new Mark.Lines(
                                tracks.stream().map(projection::pairs).toList())));
    }

    void addSweep() {
        add("swept footprint", Ink.area(Palette.SWEPT, 0, 0.5), projection -> List.of(new Mark.Sweep()));
    }

    /** Adds the start, the goal and the place of the trouble, if there is one. */
    void addEnds(String label, Optional<Vector3> trouble) {
        List<Via> vias = problemScene.vias();
        add(
                "places to visit",
                Ink.area(Palette.VIA, 1.5, 0.15),
                projection -> IntStream.range(0, vias.size())
                        .mapToObj(i -> pin(projection, vias.get(i), i))
                        .toList());
        add("start", Ink.area(Palette.START, 1.5, 0.15), problemScene::start);
        add("goal", Ink.area(Palette.GOAL, 1.5, 0.15), problemScene::goal);
        trouble.ifPresent(place -> {
            shown.add(place);
            add(
                    label + " at " + problemScene.spell(place),
                    Ink.line(Palette.TROUBLE, 2.5),
                    projection -> List.of(new Mark.Pin(projection.point(place), null, label, true)));
        });
    }

    private static Mark pin(Projection projection, Via via, int index) {
        Double heading =
                via.heading().isPresent() ? Double.valueOf(via.heading().getAsDouble()) : null;
        return new Mark.Pin(projection.pair(new Point(via.x(), via.y())), heading, "via " + index, false);
    }

    /** Puts visits on the time line. */
    void addVisits(List<Visit> made) {
        made.forEach(visit -> visits.add(new Page.VisitMark("via " + visit.via(), visit.time())));
    }

    /** Returns the scene. If nothing moves, it opens on the whole world. */
    Page.Drawing build(List<TimedPose> motion, List<TimedPose> reference) {
        Vector3 origin = projections.get(0).origin();
        Projection flat = new Projection(0, 1, Vector3.ZERO);
        return new Page.Drawing(
                List.of(origin.x(), origin.y(), origin.z()),
                projections.stream()
                        .map(projection -> problemScene.view(projection, shown, motion.isEmpty()))
                        .toList(),
                layers,
                flat.shapes(List.of(problemScene.footprint()), new Pose(0, 0, 0)),
                problemScene
                        .trailer()
                        .map(it -> flat.shapes(List.of(it.footprint()), it.behind(new Pose(0, 0, 0))))
                        .orElse(null),
                rows(motion, origin),
                rows(reference, origin),
                problemScene instanceof FlightScene,
                problemScene.moving().stream()
                        .map(it -> new Page.Mover(
                                flat.shapes(List.of(it.shape()), new Pose(0, 0, 0)),
                                rows(
                                        it.path().stream()
                                                .map(key -> TimedPose.of(
                                                        key.time(), new Pose(key.x(), key.y(), key.heading())))
                                                .toList(),
                                        origin),
                                it.isTransient()))
                        .toList(),
                visits);
    }

    private List<List<Double>> rows(List<TimedPose> poses, Vector3 origin) {
        return poses.stream()
                .map(pose -> {
                    Vector3 at = pose.position().minus(origin);
                    List<Double> row = List.of(pose.time(), at.x(), at.y(), at.z(), pose.heading(), pose.hitch());
                    return problemScene.trailer().isPresent() ? row : row.subList(0, row.size() - 1);
                })
                .toList();
    }

    /** Adds a planner's layers. They are flat, so only the view from above has them. */
    void addPlannerLayers(List<Layer> layers) {
        for (Layer layer : Palette.stacked(layers)) {
            boolean many = layer.marks().size() > Palette.FEW_MARKS;
            boolean regions = layer.marks().get(0) instanceof Layer.Region;
            add(
                    layer.name(),
                    Ink.area(Palette.of(layer, layers), many ? 0.7 : regions ? 1 : 1.6, 0.13),
                    projection -> projection.isFromAbove() ? marks(layer, projection, many ? 1.5 : 3) : List.of());
        }
    }

    private static List<Mark> marks(Layer layer, Projection projection, double dotRadius) {
        List<List<Double>> cells = new ArrayList<>();
        List<List<Double>> lines = new ArrayList<>();
        List<Double> dots = new ArrayList<>();
        for (Layer.Mark mark : layer.marks()) {
            if (mark instanceof Layer.Region region) {
                List<Double> cell = new ArrayList<>(projection.box(region.bounds()));
                cell.add(region.headings().min());
                cell.add(region.headings().max());
                cells.add(cell);
            } else if (mark instanceof Layer.Line line) {
                lines.add(projection.pairs(line.points()));
            } else if (mark instanceof Layer.Dot dot) {
                dots.addAll(projection.pair(dot.point()));
            }
        }
        if (layer.name().equals(Palette.DISCRETE_SOLUTION)) {
            lines.forEach(dots::addAll);
        }
        List<Mark> marks = new ArrayList<>();
        if (!cells.isEmpty()) {
            marks.add(new Mark.Cells(cells));
        }
        if (!lines.isEmpty()) {
            marks.add(new Mark.Lines(lines));
        }
        if (!dots.isEmpty()) {
            marks.add(new Mark.Dots(dots, dotRadius));
        }
        return marks;
    }
}
