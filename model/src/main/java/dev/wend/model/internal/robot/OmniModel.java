package dev.wend.model.internal.robot;

import dev.wend.model.Drive;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Sample;
import dev.wend.model.internal.math.Vector2;

/**
 * A holonomic base, whose velocity and turn rate are independent. Over an interval its velocity changes linearly in a frame
 * that does not turn: the one that the robot has at the interval's beginning.
 */
record OmniModel(Drive.Omni drive) implements TurnRateModel {
    private static final Names NAMES = new Names("omni", "turn rate", "rad/s", "omega", "alpha");

    @Override
    public Names names() {
        return NAMES;
    }

    @Override
    public Drive withTurnLimits(Range turn, double turnChange) {
        return new Drive.Omni(turn, turnChange);
    }

    @Override
    public boolean isHolonomic() {
        return true;
    }

    @Override
    public boolean isArc(Motion motion) {
        return false;
    }

    @Override
    public Motion arc(double distance, double angle, double bearing) {
        Vector2 pace = Vector2.polar(distance, bearing);
        return new Motion(pace.x(), pace.x(), pace.y(), pace.y(), angle, angle, this);
    }

    @Override
    public Pose advance(Motion motion, Pose pose, double from, double to) {
        double middle = (from + to) / 2;
        double frame = pose.heading() - from * motion.turning(from / 2);
        Vector2 moved = new Vector2(motion.pace(middle), motion.side(middle))
                .times(to - from)
                .rotated(frame);
        return new Pose(
                pose.x() + moved.x(), pose.y() + moved.y(), pose.heading() + (to - from) * motion.turning(middle));
    }

    @Override
    public double swerve(Motion motion) {
        return Math.abs(motion.side1() - motion.side0());
    }

    @Override
    public Sample after(Sample from, double time) {
        double elapsed = time - from.time();
        Vector2 acceleration = WorldFrame.acceleration(from);
        return WorldFrame.sample(
                time,
                Motion.between(drive, from, time).apply(from.pose()),
                WorldFrame.velocity(from).plus(acceleration.times(elapsed)),
                from.turn() + from.turnChange() * elapsed,
                acceleration,
                from.turnChange());
    }
}
