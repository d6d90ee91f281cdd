package dev.wend.formats;

import dev.wend.formats.internal.Reading;
import dev.wend.formats.internal.problem.ProblemReader;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Reads problems: Wend's YAML and JSON, Dynobench YAML and TPCAP CSV. Faults are {@link FormatException}s. */
public final class ProblemFiles {
    private ProblemFiles() {}

    /** Reads a problem and the map that it names, and drops any warnings. */
    public static Problem read(Path file) {
        return read(file, warning -> {});
    }

    /** Reads a problem and the map that it names. A warning tells of something legal that is probably not meant. */
    public static Problem read(Path file, Consumer<String> warnings) {
        return ProblemReader.read(file, new Reading(warnings));
    }

    /** Reads a robot from the keys of a {@code robot} block, a Wend problem or Nav2's parameters, and drops any messages. */
    public static Robot readRobot(Path file) {
        return readRobot(file, message -> {});
    }

    /** Reads a robot. The messages are warnings and, for Nav2's parameters, an account of what was taken from where. */
    public static Robot readRobot(Path file, Consumer<String> messages) {
        Reading reading = new Reading(messages);
        Robot robot = ProblemReader.robot(file, reading);
        reading.notes().forEach(messages);
        return robot;
    }
}
