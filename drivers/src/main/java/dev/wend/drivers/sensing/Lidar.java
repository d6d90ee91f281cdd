package dev.wend.drivers.sensing;

import java.io.IOException;
import java.util.Optional;

/** A source of scans. {@link Lidars} makes those that come with Wend. An {@link IOException} means that it is lost. */
public interface Lidar extends AutoCloseable {
    /** Returns the length of the longest beam, in metres. */
    double range();

    /** Connects. */
    default void open() throws IOException {}

    /** Returns the newest scan without waiting, or nothing if none has come since the last call. */
    Optional<Scan> read() throws IOException;

    /** Disconnects, in any state. */
    @Override
    default void close() {}
}
