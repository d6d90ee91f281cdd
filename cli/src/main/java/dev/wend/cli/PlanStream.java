package dev.wend.cli;

import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.stream.InputLines;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** {@code wend plan --stream}: a line out for each line in, until the input ends or nobody listens. */
final class PlanStream {
    private PlanStream() {}

    /** Serves the process's own streams. From now on, whatever a library prints goes to standard error. */
    static void serve(StreamPlanner planner) {
        System.setOut(System.err);
        FileOutputStream out = new FileOutputStream(FileDescriptor.out);
        try {
            serve(planner, System.in, out);
        } catch (IOException fault) {
            if (isFile(out)) {
                throw new UsageException("standard output cannot be written: " + Wording.message(fault));
            }
        }
    }

    /** Throws {@link IOException} if an answer cannot be written, and then reads no further. */
    static void serve(StreamPlanner planner, InputStream in, OutputStream out) throws IOException {
        InputLines lines = new InputLines(in);
        for (Optional<InputLines.Line> line = next(lines); line.isPresent(); line = next(lines)) {
            out.write(planner.answer(line.get()).getBytes(StandardCharsets.US_ASCII));
            out.flush();
        }
    }

    private static Optional<InputLines.Line> next(InputLines lines) {
        try {
            return lines.next();
        } catch (IOException fault) {
            throw new UsageException("standard input cannot be read: " + Wording.message(fault));
        }
    }

    /** Tells a full disk from a closed pipe, which has no position. The messages differ with system and language. */
    private static boolean isFile(FileOutputStream out) {
        try {
            return out.getChannel().position() >= 0;
        } catch (IOException pipe) {
            return false;
        }
    }
}
