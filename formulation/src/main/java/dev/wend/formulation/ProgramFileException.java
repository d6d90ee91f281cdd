package dev.wend.formulation;

import java.nio.file.Path;

/** A program or solution file that cannot be read, understood or written. The message gives the place and the fix. */
public final class ProgramFileException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final int line;

    /** Reports a fault on a line, counted from 1, or with 0 a fault of the whole file. */
    public ProgramFileException(Path file, int line, String fault) {
        super(file + (line > 0 ? ":" + line : "") + ": " + fault);
        this.line = line;
    }

    /** Returns the line of the fault, or 0 if it has none. */
    public int line() {
        return line;
    }
}
