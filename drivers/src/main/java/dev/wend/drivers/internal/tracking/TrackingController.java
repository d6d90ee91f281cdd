package dev.wend.drivers.internal.tracking;

import dev.wend.drivers.Command;
import dev.wend.drivers.Fix;
import dev.wend.model.Robot;
import dev.wend.model.internal.robot.RobotModel;

/** A control law in the course of one run. */
public interface TrackingController {

    /**
     * Returns the desired controls, without regard to the limits.
     *
     * @param time now, on the reference's clock, as the fix's time is
     * @param last what was sent at the previous call
     */
    Command command(double time, double span, Fix fix, Command last);

    /** Returns how far ahead in the reference the law works, in seconds. */
    default double lead() {
        return 0;
    }

    /** Returns whether the law gains from being run at each sample of the plan. */
    default boolean followsSamples() {
        return true;
    }

    /** Throws {@link IllegalArgumentException} unless the robot suits a law that knows only a pose, a speed and a turn. */
    static void requireSimple(String law, Robot robot) {
        RobotModel model = RobotModel.of(robot.drive());
        if (!model.isSimple()) {
            throw new IllegalArgumentException(
                    "the " + law + " tracker cannot steer " + model.describe() + "; use the default one, lqr");
        }
    }
}
