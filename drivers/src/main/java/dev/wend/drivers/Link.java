package dev.wend.drivers;

import dev.wend.drivers.internal.Clock;
import java.io.IOException;

/**
 * What the safety rules need of any vehicle, however it moves: a connection, a clock and a way to stop. No method may
 * block for long, and making a link connects nothing.
 */
public interface Link extends AutoCloseable {
    /** Connects, and moves nothing. */
    void open() throws IOException;

    /**
     * Brings the vehicle to rest at once. It may be called in any state, more than once, and from another thread.
     *
     * @throws IOException if the order could not be sent
     */
    void stop() throws IOException;

    /** Returns the time between commands, in seconds. */
    default double period() {
        return 0.05;
    }

    /** Returns the time in seconds, from any origin. It never runs backwards. */
    default double now() {
        return Clock.SYSTEM.now();
    }

    /** Returns when {@link #now} has reached a time. */
    default void sleepUntil(double time) throws InterruptedException {
        Clock.SYSTEM.sleepUntil(time);
    }

    /** Disconnects, in any state. */
    @Override
    void close();
}
