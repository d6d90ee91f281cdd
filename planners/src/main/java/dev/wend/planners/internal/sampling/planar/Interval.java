package dev.wend.planners.internal.sampling.planar;

import dev.wend.model.Pose;
import dev.wend.model.Sample;
import dev.wend.model.internal.robot.Motion;
import dev.wend.planners.internal.sampling.primitives.Corner;
import dev.wend.planners.internal.sampling.primitives.CornerMotion;
import dev.wend.planners.internal.sampling.primitives.Piece;
import dev.wend.planners.internal.sampling.space.Vectors;
import java.util.ArrayList;
import java.util.List;

/** A span of a unicycle's trajectory in which the speed and the turn rate change steadily. */
record Interval(double seconds, double fromSpeed, double toSpeed, double fromTurn, double toTurn) {
    private static final double STEP_ANGLE = 0.1;
    private static final int FEWEST_STEPS = 4;

    /**
     * Returns the controls that drive a corner motion in the plane, in a gear of ±1. They are sampled from the motion,
     * and then scaled by a fraction of a percent so that they end exactly at C, along BC.
     */
    static List<Interval> of(CornerMotion motion, int gear) {
        Corner corner = motion.corner();
        List<Interval> sampled = new ArrayList<>();
        double turned = 0;
        for (Piece piece : motion.pieces()) {
            int steps = FEWEST_STEPS + (int) (corner.angle() / STEP_ANGLE * piece.duration() / motion.duration());
            double step = piece.duration() / steps;
            for (int i = 0; i < steps; i++) {
                Interval interval = new Interval(
                        step,
                        gear * Vectors.norm(piece.velocity(i * step)),
                        gear * Vectors.norm(piece.velocity((i + 1) * step)),
                        turnRate(piece, i * step),
                        turnRate(piece, (i + 1) * step));
                sampled.add(interval);
                turned += step * (interval.fromTurn + interval.toTurn) / 2;
            }
        }
        double turning = turned == 0 ? 1 : corner.angle() / Math.abs(turned);
        Pose origin = new Pose(0, 0, 0);
        Pose reached = origin;
        for (Interval interval : sampled) {
            reached = interval.scaled(1, turning).motion().apply(reached);
        }
        double stretch = Vectors.distance(corner.entry(), corner.exit()) / reached.distanceTo(origin);
        sampled.replaceAll(interval -> interval.scaled(stretch, turning / stretch));
        return sampled;
    }

    Motion motion() {
        return Motion.UNICYCLE.motion(fromSpeed, toSpeed, fromTurn, toTurn, seconds);
    }

    Sample sample(double time, Pose pose) {
        return new Sample(
                time, pose, fromSpeed, fromTurn, (toSpeed - fromSpeed) / seconds, (toTurn - fromTurn) / seconds);
    }

    private Interval scaled(double time, double turn) {
        return new Interval(time * seconds, fromSpeed, toSpeed, turn * fromTurn, turn * toTurn);
    }

    private static double turnRate(Piece piece, double t) {
        double[] velocity = piece.velocity(t);
        double[] acceleration = piece.acceleration(t);
        return (velocity[0] * acceleration[1] - velocity[1] * acceleration[0]) / Vectors.dot(velocity, velocity);
    }
}
