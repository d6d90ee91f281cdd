package dev.wend.model.internal.limits;

import dev.wend.model.Robot;

/**
 * How fast a robot's speed may change, in m/s²: while its size rises, and while it falls. Both are infinite if it may jump.
 */
public record SpeedChange(double rising, double falling) {
    /** A speed this near 0 counts as rest. */
    private static final double REST = 1e-6;

    public static SpeedChange of(Robot robot) {
        return new SpeedChange(robot.acceleration(), robot.deceleration().orElse(robot.acceleration()));
    }

    public double least() {
        return Math.min(rising, falling);
    }

    public double greatest() {
        return Math.max(rising, falling);
    }

    /** Returns the one rate with which speeding up and stopping take as long, and go as far, as with these two. */
    public double mean() {
        return rising == falling ? rising : 2 / (1 / rising + 1 / falling);
    }

    /** Returns the limit on a steady change from one signed speed to another. One through rest must keep both. */
    public double between(double from, double to) {
        double sign = Math.signum(to - from);
        boolean falls = from * sign < -REST;
        boolean rises = to * sign > REST;
        return falls && rises ? least() : falls ? falling : rises ? rising : greatest();
    }
}
