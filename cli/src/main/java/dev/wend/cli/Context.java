package dev.wend.cli;

import dev.wend.model.Planner;
import java.io.PrintWriter;
import java.util.function.Function;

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
}
