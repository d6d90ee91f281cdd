package dev.wend.model.internal;

import dev.wend.model.Drive;
import dev.wend.model.Pose;
import dev.wend.model.Sample;

/**
 * One interval of a trajectory, over a fraction that runs from 0 to 1. Both controls are linear in the fraction.
 *
 * @param pace0 metres per unit of the fraction at the beginning: the speed times the interval's duration
 * @param pace1 the same at the end
 * @param turn0 at the beginning: radians per unit of the fraction, or a car's steering angle
 * @param turn1 the same at the end
 * @param wheelbase a car's, or 0 for a unicycle
 */
public record Motion(double pace0, double pace1, double turn0, double turn1, double wheelbase) {
    /** Radians of heading or steering for each Runge–Kutta step, which keeps its error near 1e-8 per metre. */
    private static final double STEP_ANGLE = 0.04;

    /** Returns an arc of signed length {@code distance} that changes the heading by {@code angle}. */
    public static Motion arc(double distance, double angle) {
        return new Motion(distance, distance, angle, angle, 0);
    }

    /** Returns the motion under a sample's controls, until a time. */
    public static Motion between(Drive drive, Sample from, double until) {
        double span = until - from.time();
        double pace0 = from.speed() * span;
        double pace1 = (from.speed() + from.acceleration() * span) * span;
        double turn1 = from.turn() + from.turnChange() * span;
        return drive instanceof Drive.Car car
                ? new Motion(pace0, pace1, from.turn(), turn1, car.wheelbase())
                : new Motion(pace0, pace1, from.turn() * span, turn1 * span, 0);
    }

    public double pace(double fraction) {
        return pace0 + (pace1 - pace0) * fraction;
    }

    /** Returns radians of heading per unit of the fraction. */
    public double turning(double fraction) {
        double turn = turn0 + (turn1 - turn0) * fraction;
        return wheelbase > 0 ? pace(fraction) * Math.tan(turn) / wheelbase : turn;
    }

    /** Returns the distance travelled in both directions. */
    public double length() {
        return pace0 * pace1 >= 0
                ? Math.abs(pace0 + pace1) / 2
                : (pace0 * pace0 + pace1 * pace1) / (2 * Math.abs(pace1 - pace0));
    }

    /** Returns the distance travelled in reverse. */
    public double reversed() {
        return (length() - (pace0 + pace1) / 2) / 2;
    }

    public double fastestPace() {
        return Math.max(Math.abs(pace0), Math.abs(pace1));
    }

    /** Returns an upper bound of |{@link #turning}|. */
    public double fastestTurn() {
        double turn = Math.max(Math.abs(turn0), Math.abs(turn1));
        return wheelbase > 0 ? fastestPace() * Math.tan(turn) / wheelbase : turn;
    }

    /**
     * Returns an upper bound on the second derivative, by the fraction, of any body point within {@code reach} of the
     * origin. Over a part h of the interval such a point strays at most h²/8 times this from its chord.
     */
    public double bend(double reach) {
        double turn = fastestTurn();
        double paceChange = Math.abs(pace1 - pace0);
        double turnChange = Math.abs(turn1 - turn0);
        if (wheelbase > 0) {
            double tan = Math.tan(Math.max(Math.abs(turn0), Math.abs(turn1)));
            turnChange = (paceChange * tan + fastestPace() * turnChange * (1 + tan * tan)) / wheelbase;
        }
        return paceChange + fastestPace() * turn + reach * (turnChange + turn * turn);
    }

    /** Returns the pose at the end. */
    public Pose apply(Pose from) {
        return advance(from, 0, 1);
    }

    /** Returns the pose at fraction {@code to}, given the pose at fraction {@code from}. */
    public Pose advance(Pose pose, double from, double to) {
        double span = to - from;
        boolean circular = wheelbase > 0 ? turn0 == turn1 : pace0 * turn1 == pace1 * turn0;
        if (circular) {
            double half = turning((from + to) / 2) * span / 2;
            double chord = pace((from + to) / 2) * span * (half == 0 ? 1 : Math.sin(half) / half);
            double direction = pose.heading() + half;
            return new Pose(
                    pose.x() + chord * Math.cos(direction), pose.y() + chord * Math.sin(direction), direction + half);
        }
        double change = fastestTurn() + (wheelbase > 0 ? Math.abs(turn1 - turn0) : 0);
        int steps = 2 + (int) (Math.abs(span) * (change / STEP_ANGLE + 4));
        double h = span / steps;
        double x = 0;
        double y = 0;
        double heading = pose.heading();
        double rate0 = turning(from);
        double cos0 = Math.cos(heading);
        double sin0 = Math.sin(heading);
        for (int i = 0; i < steps; i++) {
            double at = from + i * h;
            double rateMiddle = turning(at + h / 2);
            double rate1 = turning(at + h);
            double middle = heading + h * (5 * rate0 + 8 * rateMiddle - rate1) / 24;
            heading += h * (rate0 + 4 * rateMiddle + rate1) / 6;
            double cos1 = Math.cos(heading);
            double sin1 = Math.sin(heading);
            x += h * (pace(at) * cos0 + 4 * pace(at + h / 2) * Math.cos(middle) + pace(at + h) * cos1) / 6;
            y += h * (pace(at) * sin0 + 4 * pace(at + h / 2) * Math.sin(middle) + pace(at + h) * sin1) / 6;
            rate0 = rate1;
            cos0 = cos1;
            sin0 = sin1;
        }
        return new Pose(pose.x() + x, pose.y() + y, heading);
    }
}
