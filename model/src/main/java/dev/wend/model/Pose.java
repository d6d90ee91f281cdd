package dev.wend.model;

import dev.wend.model.internal.math.Numbers;

/** A position in metres and a heading in radians, anticlockwise from +x. Any finite heading is allowed. */
public record Pose(double x, double y, double heading) {
    public Pose {
        Numbers.requireFinite("a pose", x, y, heading);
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
