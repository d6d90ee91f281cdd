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

    /** Reads a robot from a file that holds the keys of a {@code robot} block, or from a Wend problem file. */
    public static Robot readRobot(Path file) {
        return ProblemReader.robot(file, new Reading(warning -> {}));
    }
}
