package dev.wend.drivers.internal.board;

import java.io.IOException;

/** A byte stream to a board. */
public interface Wire {
    void open() throws IOException;

    /** Returns the bytes that have come, without waiting for any. */
    byte[] read() throws IOException;

    void write(byte[] bytes) throws IOException;

    void close();
}
