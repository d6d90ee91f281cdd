package dev.wend.drivers;

import dev.wend.model.Pose;
import dev.wend.model.Trajectory;
import java.io.IOException;
import java.util.Optional;

/**
 * A planar robot: commands out, pose in. {@link Drivers} makes those that come with Wend. An {@link IOException} from
 * any method means that the link is lost.
 */
public interface Driver extends Link {
    /** Returns the newest pose, without waiting for one: the same again if none has come since, or empty if none yet. */
    Optional<Fix> read() throws IOException;

    /** Puts a command in force until the next. It is within the robot's limits. */
    void send(Command command) throws IOException;

    /** Returns what {@link #send} would transmit, in one line. It needs no connection. */
    default String describe(Command command) {
        return command.toString();
    }

    /** Tells the robot's displays of a trajectory that is about to be driven. */
    default void show(Trajectory trajectory) throws IOException {}

    /** Tells a simulator at which time of its own clock the plan's time is 0, so that it can move the obstacles. */
    default void synchronise(double origin) {}

    /**
     * Returns a simulator's true pose, by which its run is recorded and judged but never steered. A driver that has
     * one also gets a command at each sample of the plan, between those of its period.
     */
    default Optional<Pose> truth() {
        return Optional.empty();
    }
}
