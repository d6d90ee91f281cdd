package dev.wend.model.internal.robot;

import dev.wend.model.Drive;
import dev.wend.model.Range;
import java.util.Optional;

/**
 * How a planar robot moves. The verifier, the planners, the trackers, the simulator and the files ask this, and not which
 * kind of {@link Drive} they have. Implementations are immutable.
 *
 * <p>The state is the pose (x, y, θ), and the controls are the speed v and a turning control u:
 *
 * <pre>x′ = v cos θ,   y′ = v sin θ,   θ′ = ω(v, u)</pre>
 *
 * Over an interval of T seconds, a {@link Motion} holds the amounts v·T and u·{@link #timeScale}(T), of which ω gives the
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

    Names names();

    /** Returns the drive with another range of u, and another limit on its change per second. */
    Drive withTurnLimits(Range turn, double turnChange);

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

    /** Returns what becomes of a motion if slip leaves only a share of its turning. */
    Motion slipping(Motion motion, double share);

    /** Returns whether a motion has constant curvature, and so a closed form. */
    boolean isArc(Motion motion);

    /** Returns an upper bound of |θ″| over a motion, by its fraction. */
    double turningChange(Motion motion);

    /** Returns an upper bound of |(v θ′)″| over a motion, likewise. */
    double lateralBend(Motion motion);
}
