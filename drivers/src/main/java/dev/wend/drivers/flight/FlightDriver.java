package dev.wend.drivers.flight;

import dev.wend.drivers.Link;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.Vector3;
import java.io.IOException;
import java.util.Optional;

/**
 * A vehicle with a position controller of its own: setpoints out, position in. Its {@link #stop} holds a position. An
 * {@link IOException} from any method means that the link is lost.
 */
public interface FlightDriver extends Link {
    /**
     * A measured position in the problem's frame.
     *
     * @param time when it was taken, on the link's clock
     * @param contact whether the vehicle has hit something
     */
    record Fix(double time, Vector3 position, boolean contact) {}

    /** Returns the newest position, without waiting for one: the same again if none has come since, or empty if none yet. */
    Optional<Fix> read() throws IOException;

    /** Puts a setpoint in force until the next. Its acceleration is the plan's mean over one period. */
    void send(FlightSample setpoint) throws IOException;

    /** Says why the vehicle would not follow setpoints now, if so, as in "the vehicle is not armed". */
    default Optional<String> refusal() {
        return Optional.empty();
    }

    /** Returns what {@link #send} would transmit, in one line. It needs no connection. */
    default String describe(FlightSample setpoint) {
        return setpoint.toString();
    }

    /** Returns a simulator's true position, by which its run is recorded and judged. */
    default Optional<Vector3> truth() {
        return Optional.empty();
    }
}
