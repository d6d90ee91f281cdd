package dev.wend.report.internal.html;

import dev.wend.model.internal.math.Numbers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a report shows, as the script reads it; {@code types.js} spells the same types. Coordinates are metres from
 * the scene's origin, and all text is only ever shown.
 *
 * @param command the one that made the page
 * @param reason why it ended so, or empty text
 */
record Page(
        String command,
        String title,
        String status,
        boolean succeeded,
        String reason,
        List<Fact> facts,
        List<String> notes,
        Drawing scene,
        List<Plot> plots) {
    /** A figure for the page's head. */
    record Fact(String name, String value) {
        static Fact of(String name, double value, String unit) {
            return new Fact(name, Numbers.text(value) + unit);
        }
    }

    /**
     * The world and what moves in it.
     *
     * @param origin x, y and z of the point that coordinates count from
     * @param layers from the bottom up
     * @param footprint in the body frame
     * @param trailer its footprint about the hitch, if there is one
     * @param motion rows of time, x, y, z, heading and any hitch angle; empty if nothing moves
     * @param reference the same of where the robot should have been, for a run
     * @param flies whether the robot has a height, and no heading
     */
    record Drawing(
            List<Double> origin,
            List<View> views,
            List<Overlay> layers,
            Mark footprint,
            @Nullable Mark trailer,
            List<List<Double>> motion,
            List<List<Double>> reference,
            boolean flies,
            List<Mover> movers,
            List<VisitMark> visits) {}

    /** A moving obstacle in its own frame, with rows like those of the motion, and whether it exists only during them. */
    record Mover(Mark shape, List<List<Double>> path, boolean vanishes) {}

    /** A visit on the time line. */
    record VisitMark(String label, double time) {}

    /**
     * A flat view of the scene. Boxes are left, bottom, right and top.
     *
     * @param right the axis that points right: 0, 1 or 2
     * @param home the box that is shown at first
     * @param floor the outline of the known world
     */
    record View(String caption, int right, int up, List<Double> home, List<Double> bounds, List<Double> floor) {}

    /**
     * What one check box shows and hides.
     *
     * @param marks a list for each view
     */
    record Overlay(String name, Ink ink, List<List<Mark>> marks) {}

    /**
     * How marks are drawn.
     *
     * @param width of lines, in pixels
     * @param fill the opacity of areas
     */
    record Ink(String colour, double width, double fill, boolean dashed) {
        static Ink line(String colour, double width) {
            return new Ink(colour, width, 0, false);
        }

        static Ink area(String colour, double width, double fill) {
            return new Ink(colour, width, fill, false);
        }
    }
}
