package dev.wend.model.internal.robot;

import dev.wend.model.Pose;

/** Integrates the motion of a robot that rolls along its heading: x′ = v cos θ and y′ = v sin θ. */
final class Rolling {
    /** Radians of heading or steering for each Runge–Kutta step, which keeps its error near 1e-8 per metre. */
    private static final double STEP_ANGLE = 0.04;

    private Rolling() {}

    /** Returns the position and the heading at fraction {@code to}, given those at fraction {@code from}. */
    static Pose advance(Motion motion, Pose pose, double from, double to) {
        double span = to - from;
        RobotModel model = motion.model();
        if (model.isArc(motion)) {
            double half = motion.turning((from + to) / 2) * span / 2;
            double chord = motion.pace((from + to) / 2) * span * (half == 0 ? 1 : Math.sin(half) / half);
            double direction = pose.heading() + half;
            return new Pose(
                    pose.x() + chord * Math.cos(direction), pose.y() + chord * Math.sin(direction), direction + half);
        }
        double change = motion.fastestTurn() + model.atRest(Math.abs(motion.turn1() - motion.turn0()));
        int steps = 2 + (int) (Math.abs(span) * (change / STEP_ANGLE + 4));
        double h = span / steps;
        double x = 0;
        double y = 0;
        double heading = pose.heading();
        double rate0 = motion.turning(from);
        double cos0 = Math.cos(heading);
        double sin0 = Math.sin(heading);
        for (int i = 0; i < steps; i++) {
            double at = from + i * h;
            double rateMiddle = motion.turning(at + h / 2);
            double rate1 = motion.turning(at + h);
            double middle = heading + h * (5 * rate0 + 8 * rateMiddle - rate1) / 24;
            heading += h * (rate0 + 4 * rateMiddle + rate1) / 6;
            double cos1 = Math.cos(heading);
            double sin1 = Math.sin(heading);
            x += h
                    * (motion.pace(at) * cos0
                            + 4 * motion.pace(at + h / 2) * Math.cos(middle)
                            + motion.pace(at + h) * cos1)
                    / 6;
            y += h
                    * (motion.pace(at) * sin0
                            + 4 * motion.pace(at + h / 2) * Math.sin(middle)
                            + motion.pace(at + h) * sin1)
                    / 6;
            rate0 = rate1;
            cos0 = cos1;
            sin0 = sin1;
        }
        return new Pose(pose.x() + x, pose.y() + y, heading);
    }
}
