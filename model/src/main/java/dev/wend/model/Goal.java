package dev.wend.model;

import dev.wend.model.internal.math.Numbers;
import java.util.OptionalDouble;

/**
 * Where a trajectory ends: a position in metres, and a heading in radians unless any will do.
 *
 * @param hitch a trailer's {@linkplain Pose#hitch angle}, unless any will do. The trailer ends within the heading's tolerance
 *     of the goal's heading less this, or of the car's own if the goal has none.
 */
public record Goal(double x, double y, OptionalDouble heading, OptionalDouble hitch) {
    private static final OptionalDouble STRAIGHT = OptionalDouble.of(0);

    public Goal {
        Numbers.requireFinite("the goal", x, y, heading.orElse(0), hitch.orElse(0));
    }

    /** Makes the goal of a robot that has no trailer, or ends with it straight behind. */
    public Goal(double x, double y, OptionalDouble heading) {
        this(x, y, heading, STRAIGHT);
    }

    /** Returns a goal with a heading. */
    public static Goal at(Pose pose) {
        return new Goal(pose.x(), pose.y(), OptionalDouble.of(pose.heading()), OptionalDouble.of(pose.hitch()));
    }

    /** Returns a goal with any heading. */
    public static Goal at(double x, double y) {
        return new Goal(x, y, OptionalDouble.empty());
    }

    /** Returns a copy with another hitch angle, or with any if that is empty. */
    public Goal withHitch(OptionalDouble hitch) {
        return new Goal(x, y, heading, hitch);
    }
}
