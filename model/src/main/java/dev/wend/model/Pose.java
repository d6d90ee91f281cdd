package dev.wend.model;

import dev.wend.model.internal.math.Numbers;

/**
 * A position in metres and a heading in radians, anticlockwise from +x. Any finite heading is allowed.
 *
 * @param hitch for a car with a {@link Trailer}, the car's heading less the trailer's, in radians; otherwise 0
 */
public record Pose(double x, double y, double heading, double hitch) {
    public Pose {
        Numbers.requireFinite("a pose", x, y, heading, hitch);
    }

    /** Makes the pose of a robot that has no trailer, or has it straight behind. */
    public Pose(double x, double y, double heading) {
        this(x, y, heading, 0);
    }

    /** Returns a copy with another hitch angle, in radians. */
    public Pose withHitch(double hitch) {
        return new Pose(x, y, heading, hitch);
    }

    /** Returns the position alone. */
    public Point position() {
        return new Point(x, y);
    }

    /** Returns the distance between the two positions, in metres. */
    public double distanceTo(Pose other) {
        return Numbers.norm(other.x - x, other.y - y);
    }
}
