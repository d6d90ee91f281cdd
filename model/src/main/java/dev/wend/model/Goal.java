package dev.wend.model;

import dev.wend.model.internal.math.Numbers;
import java.util.OptionalDouble;

/** Where a trajectory ends: a position in metres, and a heading in radians unless any will do. */
public record Goal(double x, double y, OptionalDouble heading) {
    public Goal {
        Numbers.requireFinite("the goal", x, y, heading.orElse(0));
    }

    /** Returns a goal with a heading. */
    public static Goal at(Pose pose) {
        return new Goal(pose.x(), pose.y(), OptionalDouble.of(pose.heading()));
    }

    /** Returns a goal with any heading. */
    public static Goal at(double x, double y) {
        return new Goal(x, y, OptionalDouble.empty());
    }
}
