package dev.wend.model.flight;

import dev.wend.model.internal.math.Numbers;

/** A state of flight at a time in seconds, with the jerk that applies until the next sample. */
public record FlightSample(double time, Vector3 position, Vector3 velocity, Vector3 acceleration, Vector3 jerk) {
    public FlightSample {
        Numbers.requireFinite("a sample", time, position.norm(), velocity.norm(), acceleration.norm(), jerk.norm());
    }

    /** Returns a hover. */
    public static FlightSample atRest(double time, Vector3 position) {
        return new FlightSample(time, position, Vector3.ZERO, Vector3.ZERO, Vector3.ZERO);
    }

    /** Returns the state so many seconds later, under the same jerk. */
    public FlightSample after(double seconds) {
        return new FlightSample(
                time + seconds,
                position.plus(seconds, velocity.plus(seconds / 2, acceleration.plus(seconds / 3, jerk))),
                velocity.plus(seconds, acceleration.plus(seconds / 2, jerk)),
                acceleration.plus(seconds, jerk),
                jerk);
    }
}
