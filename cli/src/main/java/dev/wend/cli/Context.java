package dev.wend.cli;

import dev.wend.formats.internal.AtomicFiles;
import dev.wend.model.Planner;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the commands reach outside themselves.
 *
 * @param out for results
 * @param err for messages and progress
 * @param terminal whether a person is watching {@code err}
 * @param planners makes a new planner of a name
 */
record Context(PrintWriter out, PrintWriter err, boolean terminal, Function<String, Planner> planners) {
    /** Writes a line of a message. Control characters from users' files never reach the terminal. */
    void say(String message) {
        err.println(message.replaceAll("[\\p{Cc}&&[^\\n]]", "?"));
        err.flush();
    }

    void warn(String warning) {
        say("warning: " + warning);
    }

    /** Writes a result to its file or, without one, to {@code out}. */
    void emit(@Nullable Path file, String text) {
        if (file == null) {
            out.print(text);
            out.flush();
        } else {
            AtomicFiles.write(file, text);
        }
    }

    /** Prints a fault's stack trace if the user has asked for those, and returns whether it did. */
    boolean trace(Throwable fault) {
        boolean wanted = Boolean.getBoolean("wend.trace");
        if (wanted) {
            fault.printStackTrace(err);
            err.flush();
        }
        return wanted;
    }
}
