package dev.wend.decomposition.internal.bound;

import dev.wend.model.Pose;
import dev.wend.model.internal.math.Timeline;
import java.util.List;

/**
 * The shortest path of a disc among those that go one way round the obstacles: straight lines between arcs.
 *
 * @param bends the first is the start, which has no radius and only gives the first line's heading
 */
record TautPath(List<Bend> bends, double length) {
    /**
     * An arc and the line after it.
     *
     * @param radius positive if the centre (x, y) lies on the left
     * @param along the length of the path before it
     * @param heading at its beginning
     * @param turn the signed angle by which it turns
     */
    record Bend(double x, double y, double radius, double along, double heading, double turn) {
        double arcLength() {
            return radius * turn;
        }
    }

    /** Returns the position and the direction at a distance from the start. */
    Pose at(double along) {
        Bend bend = bends.get(Timeline.indexAt(bends, Bend::along, along));
        double straight = Math.max(0, along - bend.along - bend.arcLength());
        double heading =
                bend.heading + (straight > 0 || bend.radius == 0 ? bend.turn : (along - bend.along) / bend.radius);
        double cos = Math.cos(heading);
        double sin = Math.sin(heading);
        return new Pose(
                bend.x + bend.radius * sin + straight * cos, bend.y - bend.radius * cos + straight * sin, heading);
    }

    /** Returns the position and the direction in the middle of each arc. */
    List<Pose> corners() {
        return bends.stream()
                .skip(1)
                .map(bend -> at(bend.along + bend.arcLength() / 2))
                .toList();
    }
}
