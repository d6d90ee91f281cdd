package dev.wend.formats;

import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.RobotDescription;
import dev.wend.formats.internal.problem.ProblemReader;
import dev.wend.formats.internal.problem.RobotFiles;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.internal.math.Numbers;
import java.nio.file.Path;
import java.util.List;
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
        return ProblemReader.read(file, new ReadContext(warnings));
    }

    /** Reads a robot from a {@code robot} block's keys, a Wend problem or Nav2's parameters, dropping any messages. */
    public static Robot readRobot(Path file) {
        return readRobot(file, message -> {});
    }

    /** Reads a robot. The messages are warnings and, for Nav2's parameters, an account of what was taken from where. */
    public static Robot readRobot(Path file, Consumer<String> messages) {
        return readRobot(List.of(file), messages);
    }

    /**
     * Reads a robot from one file, or from Nav2's parameters in several, of which a later one overrides an earlier. A
     * robot has no reverse penalty or preferred clearance: if the parameters set one, a warning gives the value for the problem's objective.
     *
     * @throws IllegalArgumentException if the list is empty
     */
    public static Robot readRobot(List<Path> files, Consumer<String> messages) {
        ReadContext reading = new ReadContext(messages);
        RobotDescription described = RobotFiles.read(files, reading);
        double penalty = described.objective().reversePenalty();
        if (penalty > 0) {
            reading.warn(
                    RobotFiles.names(files),
                    "the planner's reverse_penalty is no part of a Robot; give the problem an Objective with a"
                            + " reversePenalty of " + Numbers.text(penalty));
        }
        double preferred = described.objective().preferredClearance();
        if (preferred > 0) {
            reading.warn(
                    RobotFiles.names(files),
                    "the inflation radius is no part of a Robot; give the problem an Objective with a preferredClearance of "
                            + Numbers.text(preferred));
        }
        reading.notes().forEach(messages);
        return described.robot();
    }
}
