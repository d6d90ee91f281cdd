package dev.wend.report.internal.html;

import dev.wend.model.Pose;
import dev.wend.model.flight.Vector3;
import dev.wend.report.internal.drawing.Palette;
import dev.wend.report.internal.html.Page.Ink;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Stacks a scene's layers, from the bottom up. */
final class SceneBuilder {
    private final Setting setting;
    private final List<Plane> planes;
    private final List<Page.Overlay> layers = new ArrayList<>();
    private final List<Vector3> shown = new ArrayList<>();

    SceneBuilder(Setting setting) {
        this.setting = setting;
        planes = setting.planes();
    }

    /** Adds a layer, unless it has no marks in any view. */
    void add(String name, Ink ink, Function<Plane, List<Mark>> marks) {
        List<List<Mark>> byView = planes.stream().map(marks).toList();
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
                    plane -> List.of(
                            new Mark.Lines(lines.stream().map(plane::line).toList())));
        }
    }

    /** Adds the obstacles: faintly, if the robot did not know them. */
    void addObstacles(boolean known) {
        add(
                known ? "obstacles" : "true obstacles",
                Ink.area(Palette.OBSTACLE, known ? 0.6 : 0.3, known ? setting.opacity() : 0.25 * setting.opacity()),
                setting::obstacles);
    }

    void addSweep() {
        add("swept footprint", Ink.area(Palette.SWEPT, 0, 0.5), plane -> List.of(new Mark.Sweep()));
    }

    /** Adds the start, the goal and the place of the trouble, if there is one. */
    void addEnds(String label, Optional<Vector3> trouble) {
        add("start", Ink.area(Palette.START, 1.5, 0.15), setting::start);
        add("goal", Ink.area(Palette.GOAL, 1.5, 0.15), setting::goal);
        trouble.ifPresent(place -> {
            shown.add(place);
            add(
                    label + " at " + setting.spell(place),
                    Ink.line(Palette.TROUBLE, 2.5),
                    plane -> List.of(new Mark.Pin(plane.point(place), null, label, true)));
        });
    }

    /** Returns the scene. If nothing moves, it opens on the whole world. */
    Page.Scene build(List<Moment> motion, List<Moment> reference) {
        Vector3 origin = planes.get(0).origin();
        return new Page.Scene(
                List.of(origin.x(), origin.y(), origin.z()),
                planes.stream()
                        .map(plane -> setting.view(plane, shown, motion.isEmpty()))
                        .toList(),
                layers,
                new Plane(0, 1, Vector3.ZERO).shapes(List.of(setting.footprint()), new Pose(0, 0, 0)),
                rows(motion, origin),
                rows(reference, origin),
                setting instanceof Air);
    }

    private static List<List<Double>> rows(List<Moment> moments, Vector3 origin) {
        return moments.stream()
                .map(moment -> {
                    Vector3 at = moment.position().minus(origin);
                    return List.of(moment.time(), at.x(), at.y(), at.z(), moment.heading());
                })
                .toList();
    }
}
