package dev.wend.formats.internal.flight;

import dev.wend.formats.FormatException;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads short lines of text, whichever way they end, and puts faults at the last one. */
final class LineReader {
    /** Far above any real line, so that a binary file is refused before it fills the memory. */
    private static final int LONGEST = 4096;

    private final Path file;
    private final Source in;
    private int line;
    private boolean afterReturn;

    /** Gives the next character, or −1. */
    interface Source {
        int read() throws IOException;
    }

    LineReader(Path file, Source in) {
        this.file = file;
        this.in = in;
    }

    /** Returns the next line that is not blank, trimmed, or null at the end. */
    @Nullable
    String next() throws IOException {
        StringBuilder text = new StringBuilder();
        for (int c = 0; c >= 0; text.setLength(0)) {
            line++;
            c = in.read();
            c = afterReturn && c == '\n' ? in.read() : c;
            for (; c >= 0 && c != '\n' && c != '\r'; c = in.read()) {
                if (text.length() == LONGEST) {
                    throw fault("the line is longer than " + LONGEST + " characters; is this the right kind of file?");
                }
                text.append(c == 0xFEFF || Character.isSpaceChar(c) ? ' ' : (char) c);
            }
            afterReturn = c == '\r';
            String trimmed = text.toString().strip();
            if (!trimmed.isEmpty()) {
                return trimmed;
            }
        }
        return null;
    }

    /** Returns whether the last line ended with a carriage return. */
    boolean endedWithReturn() {
        return afterReturn;
    }

    FormatException fault(String fault) {
        return new FormatException(file, line, 1, fault);
    }
}
