package dev.wend.model.internal.robot;

import dev.wend.model.Drive;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Sample;
import java.util.Optional;

/**
 * How a planar robot moves. The verifier, the planners, the trackers, the simulator and the files ask this, and not which
 * kind of {@link Drive} they have. Implementations are immutable.
 *
 * <p>The state is the {@link Pose}, and the controls are the speed v, a turning control u and a sideways speed w:
 *
 * <pre>x′ = v cos θ − w sin θ,   y′ = v sin θ + w cos θ,   θ′ = ω(v, u)</pre>
 *
 * Only a {@linkplain #isHolonomic holonomic} robot has a w, and only one that {@linkplain #towing tows} has a hitch angle. Over an interval of T seconds, a {@link Motion} holds the amounts v·T and u·{@link #timeScale}(T), of which ω gives the
 * change of heading. So the same methods serve for rates and for amounts.
 */
public interface RobotModel {

    /** Returns the model of a drive. A new kind of drive is refused here until it has one. */
    static RobotModel of(Drive drive) {
        if (drive instanceof Drive.Unicycle unicycle) {
            return new UnicycleModel(unicycle);
        }
        if (drive instanceof Drive.Car car) {
            return new BicycleModel(car);
        }
        if (drive instanceof Drive.Omni omni) {
            return new OmniModel(omni);
        }
        throw new IllegalArgumentException("there is no model of " + drive);
    }

    /**
     * What a model and its turning control are called.
     *
     * @param model as problem files name it
     * @param turn in messages and plots, with its {@code unit}
     * @param turnKey in plan and run files, where its rate is {@code turnRateKey}
     */
    record Names(String model, String turn, String unit, String turnKey, String turnRateKey) {}

    Drive drive();

    Names names();

    /** Returns what the robot is called in a sentence, such as "an omni robot". */
    default String describe() {
        return isHolonomic()
                ? "an omni robot"
                : "a " + names().model() + (towing().isPresent() ? " with a trailer" : "");
    }

    /** Returns whether the robot can move in any direction, whatever its heading. */
    default boolean isHolonomic() {
        return false;
    }

    /** Returns the kinematics of its trailer, if it has one. */
    default Optional<Towing> towing() {
        return Optional.empty();
    }

    /** Returns whether it is one body that rolls along its heading, so that the curves of Reeds and Shepp steer it. */
    default boolean isSimple() {
        return !isHolonomic() && towing().isEmpty();
    }

    /** Returns whether two robots have the same states and controls, so that the samples of one make sense for the other. */
    default boolean isKindOf(RobotModel other) {
        return describe().equals(other.describe());
    }

    /** Returns the drive with another range of u, and another limit on its change per second. */
    Drive withTurnLimits(Range turn, double turnChange);

    /** Returns the drive with another limit on its trailer's angle, if it has one. */
    default Drive withHitchLimit(double maxAngle) {
        return drive();
    }

    /** Returns ω(v, u), in rad/s. */
    double turnRate(double speed, double turn);

    /** Returns ∂ω/∂v, in rad/m. */
    double turnRateBySpeed(double turn);

    /** Returns ∂ω/∂u. */
    double turnRateByTurn(double speed, double turn);

    /** Returns the u that drives an arc of a signed length and angle in so many seconds, or the nearest that it can. */
    double turnOnArc(double distance, double angle, double seconds);

    /** Returns the u that turns a factor more sharply. */
    double scaledTurn(double turn, double factor);

    /** Returns the curvatures that the robot can drive, in rad/m, or nothing if it can turn without driving. */
    Optional<Range> curvatures();

    /** Returns whether a robot with these speeds can turn on the spot. */
    default boolean canSpin(Range speeds) {
        return curvatures().isEmpty() && speeds.contains(0);
    }

    /** Returns whether u is a position of the wheels, which a robot at rest can hold or change, and not a rate. */
    boolean steersAtRest();

    /** Returns what is left of u once the robot stands still. */
    default double atRest(double turn) {
        return steersAtRest() ? turn : 0;
    }

    /** Returns what u is multiplied by in the {@link Motion} of an interval: its length if u is a rate, and otherwise 1. */
    default double timeScale(double seconds) {
        return steersAtRest() ? 1 : seconds;
    }

    /** Returns how far ahead of the origin the steered wheels are, in metres: where a tracker measures its error. */
    double steeredAxle();

    /** Returns the motion of an interval in which both controls change linearly. */
    default Motion motion(double speed0, double speed1, double turn0, double turn1, double seconds) {
        double scale = timeScale(seconds);
        return new Motion(speed0 * seconds, speed1 * seconds, turn0 * scale, turn1 * scale, this);
    }

    /**
     * Returns a motion with steady controls, of a signed length, that changes the heading by an angle. That is a circular arc,
     * or for a holonomic robot a straight line at a bearing from its first heading.
     */
    default Motion arc(double distance, double angle, double bearing) {
        return Motion.arc(distance, angle);
    }

    /** Returns the pose at fraction {@code to} of a motion, given the pose at fraction {@code from}. */
    default Pose advance(Motion motion, Pose pose, double from, double to) {
        return Rolling.advance(motion, pose, from, to);
    }

    /** Returns the state and the controls at a later time under a sample's controls. */
    default Sample after(Sample from, double time) {
        double elapsed = time - from.time();
        double speed = from.speed() + from.acceleration() * elapsed;
        double turn = from.turn() + from.turnChange() * elapsed;
        Pose pose = motion(from.speed(), speed, from.turn(), turn, elapsed).apply(from.pose());
        return new Sample(time, pose, speed, turn, from.acceleration(), from.turnChange());
    }

    /** Returns an upper bound on the origin's acceleration across its {@link Motion#pace}, by the motion's fraction. */
    default double swerve(Motion motion) {
        return motion.fastestPace() * motion.fastestTurn();
    }

    /** Returns what becomes of a motion if slip leaves only a share of its turning. */
    Motion slipping(Motion motion, double share);

    /** Returns whether a motion has constant curvature, and so a closed form. */
    boolean isArc(Motion motion);

    /** Returns an upper bound of |θ″| over a motion, by its fraction. */
    double turningChange(Motion motion);

    /** Returns an upper bound of |(v θ′)″| over a motion, likewise. */
    double lateralBend(Motion motion);
}
