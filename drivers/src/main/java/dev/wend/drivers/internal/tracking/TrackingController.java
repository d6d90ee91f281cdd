package dev.wend.drivers.internal.tracking;

import dev.wend.drivers.Command;
import dev.wend.drivers.Fix;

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
}
