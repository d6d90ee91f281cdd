package dev.wend.model.internal.robot;

import dev.wend.model.Drive;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Sample;

/**
 * One interval of a trajectory, over a fraction that runs from 0 to 1. Both controls are linear in the fraction.
 *
 * @param pace0 metres per unit of the fraction at the beginning: the speed times the interval's duration
 * @param pace1 the same at the end
 * @param turn0 the turning control at the beginning, times the model's {@linkplain RobotModel#timeScale time scale}
 * @param turn1 the same at the end
 *
 */
public record Motion(double pace0, double pace1, double turn0, double turn1, RobotModel model) {
    /** The model of arcs, and of other motions that are given by their turn rate. Its limits play no part. */
    public static final RobotModel UNICYCLE = RobotModel.of(new Drive.Unicycle(Range.symmetric(1), 1));

    /** Radians of heading or steering for each Runge–Kutta step, which keeps its error near 1e-8 per metre. */
    private static final double STEP_ANGLE = 0.04;

    /** Returns an arc of signed length {@code distance} that changes the heading by {@code angle}. */
    public static Motion arc(double distance, double angle) {
        return new Motion(distance, distance, angle, angle, UNICYCLE);
    }

    /** Returns the motion under a sample's controls, until a time. */
    public static Motion between(Drive drive, Sample from, double until) {
        double span = until - from.time();
        return RobotModel.of(drive)
                .motion(
                        from.speed(),
                        from.speed() + from.acceleration() * span,
                        from.turn(),
                        from.turn() + from.turnChange() * span,
                        span);
    }

    public double pace(double fraction) {
        return pace0 + (pace1 - pace0) * fraction;
    }

    public double turn(double fraction) {
        return turn0 + (turn1 - turn0) * fraction;
    }

    /** Returns radians of heading per unit of the fraction. */
    public double turning(double fraction) {
        return model.turnRate(pace(fraction), turn(fraction));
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
        return model.turnRate(fastestPace(), Math.max(Math.abs(turn0), Math.abs(turn1)));
    }

    /**
     * Returns an upper bound on the second derivative, by the fraction, of any body point within {@code reach} of the
     * origin. Over a part h of the interval such a point strays at most h²/8 times this from its chord.
     */
    public double bend(double reach) {
        double turn = fastestTurn();
        double paceChange = Math.abs(pace1 - pace0);

        return paceChange + fastestPace() * turn + reach * (model.turningChange(this) + turn * turn);
    }

    /** Returns the pose at the end. */
    public Pose apply(Pose from) {
        return advance(from, 0, 1);
    }

    /** Returns the pose at fraction {@code to}, given the pose at fraction {@code from}. */
    public Pose advance(Pose pose, double from, double to) {
        double span = to - from;
        if (model.isArc(this)) {
            double half = turning((from + to) / 2) * span / 2;
            double chord = pace((from + to) / 2) * span * (half == 0 ? 1 : Math.sin(half) / half);
            double direction = pose.heading() + half;
            return new Pose(
                    pose.x() + chord * Math.cos(direction), pose.y() + chord * Math.sin(direction), direction + half);
        }
        double change = fastestTurn() + model.atRest(Math.abs(turn1 - turn0));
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
