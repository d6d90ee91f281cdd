package dev.wend.formats;

import java.nio.file.Path;

/** A file that cannot be read, understood or written. The message names the file, the place in it and the fix. */
public final class FormatException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Reports a fault of the file as a whole. */
    public FormatException(Path file, String fault) {
        super(file + ": " + fault);
    }

    /** Reports a fault at a line and a column, both counted from 1. */
    public FormatException(Path file, int line, int column, String fault) {
        super(file + ":" + line + ":" + column + ": " + fault);
    }
}
