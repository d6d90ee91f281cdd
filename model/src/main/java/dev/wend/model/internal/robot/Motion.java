package dev.wend.model.internal.robot;

import dev.wend.model.Drive;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Sample;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.math.Vector2;

/**
 * One interval of a trajectory, over a fraction that runs from 0 to 1. The controls are linear in the fraction.
 *
 * @param pace0 metres per unit of the fraction at the beginning: the speed times the interval's duration
 * @param pace1 the same at the end
 * @param side0 like {@code pace0}, to the left of the heading at the beginning; 0 unless the robot is holonomic
 * @param side1 the same at the end, in that same frame. A holonomic robot's {@code pace1} is in it too.
 * @param turn0 the turning control at the beginning, times the model's {@linkplain RobotModel#timeScale time scale}
 * @param turn1 the same at the end
 */
public record Motion(
        double pace0, double pace1, double side0, double side1, double turn0, double turn1, RobotModel model) {
    /** The model of arcs, and of other motions that are given by their turn rate. Its limits play no part. */
    public static final RobotModel UNICYCLE = RobotModel.of(new Drive.Unicycle(Range.symmetric(1), 1));

    /** Where the velocity changes by less than this share, Simpson's rule gives the length better than the closed form. */
    private static final double NEARLY_STEADY = 1e-3;

    /** Makes a motion along the heading. */
    public Motion(double pace0, double pace1, double turn0, double turn1, RobotModel model) {
        this(pace0, pace1, 0, 0, turn0, turn1, model);
    }

    /** Returns an arc of signed length {@code distance} that changes the heading by {@code angle}. */
    public static Motion arc(double distance, double angle) {
        return new Motion(distance, distance, angle, angle, UNICYCLE);
    }

    /** Returns the motion under a sample's controls, until a time. */
    public static Motion between(Drive drive, Sample from, double until) {
        double span = until - from.time();
        RobotModel model = RobotModel.of(drive);
        double scale = model.timeScale(span);
        return new Motion(
                from.speed() * span,
                (from.speed() + from.acceleration() * span) * span,
                from.sideways() * span,
                (from.sideways() + from.sidewaysAcceleration() * span) * span,
                from.turn() * scale,
                (from.turn() + from.turnChange() * span) * scale,
                model);
    }

    public double pace(double fraction) {
        return pace0 + (pace1 - pace0) * fraction;
    }

    public double side(double fraction) {
        return side0 + (side1 - side0) * fraction;
    }

    public double turn(double fraction) {
        return turn0 + (turn1 - turn0) * fraction;
    }

    /** Returns radians of heading per unit of the fraction. */
    public double turning(double fraction) {
        return model.turnRate(pace(fraction), turn(fraction));
    }

    /**
     * The pace in the frame in which only one of its parts changes, so that its size is √(along² + across²).
     *
     * @param across at least 0
     */
    public record SplitPace(double along0, double along1, double across) {}

    public SplitPace splitPace() {
        if (isAlongHeading()) {
            return new SplitPace(pace0, pace1, 0);
        }
        Vector2 change = new Vector2(pace1 - pace0, side1 - side0);
        Vector2 first = new Vector2(pace0, side0).rotated(-change.direction());
        return new SplitPace(first.x(), first.x() + change.norm(), Math.abs(first.y()));
    }

    private boolean isAlongHeading() {
        return side0 == 0 && side1 == 0;
    }

    /** Returns the distance travelled, in whatever direction. */
    public double length() {
        if (isAlongHeading()) {
            return pace0 * pace1 >= 0
                    ? Math.abs(pace0 + pace1) / 2
                    : (pace0 * pace0 + pace1 * pace1) / (2 * Math.abs(pace1 - pace0));
        }
        SplitPace split = splitPace();
        double change = split.along1 - split.along0;
        if (change <= NEARLY_STEADY * fastestPace()) {
            return (size(0) + 4 * size(0.5) + size(1)) / 6;
        }
        return (integral(split.along1, split.across) - integral(split.along0, split.across)) / change;
    }

    private double size(double fraction) {
        return Numbers.norm(pace(fraction), side(fraction));
    }

    /** Returns the integral of √(u² + w²) by u, from 0. */
    private static double integral(double u, double w) {
        double size = Numbers.norm(u, w);
        double curved = w * w == 0 ? 0 : w * w * Math.log((Math.abs(u) + size) / w);
        return (u * size + Math.copySign(curved, u)) / 2;
    }

    /** Returns the distance travelled in reverse gear, which a holonomic robot does not have. */
    public double reversed() {
        return model.isHolonomic() ? 0 : (length() - (pace0 + pace1) / 2) / 2;
    }

    public double fastestPace() {
        return isAlongHeading() ? Math.max(Math.abs(pace0), Math.abs(pace1)) : Math.max(size(0), size(1));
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

        return paceChange + model.swerve(this) + reach * (model.turningChange(this) + turn * turn);
    }

    /** Returns the pose at the end. */
    public Pose apply(Pose from) {
        return advance(from, 0, 1);
    }

    /** Returns the pose at fraction {@code to}, given the pose at fraction {@code from}. */
    public Pose advance(Pose pose, double from, double to) {
        return model.advance(this, pose, from, to);
    }
}
