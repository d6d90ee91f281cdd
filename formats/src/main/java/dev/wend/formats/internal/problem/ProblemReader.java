package dev.wend.formats.internal.problem;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.document.Fields;
import dev.wend.formats.internal.map.MapReader;
import dev.wend.formats.internal.nav2.Nav2Robot;
import dev.wend.model.Objective;
import dev.wend.model.Problem;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells the kinds of problem file apart: TPCAP by its name, the others by their keys. */
public final class ProblemReader {
    private ProblemReader() {}

    public static Problem read(Path file, ReadContext reading) {
        return read(file, Objective.TIME, reading);
    }

    /** Reads a problem, whose objective and weights are the usual ones where it gives none. */
    public static Problem read(Path file, Objective usual, ReadContext reading) {
        MapReader.refuseImage(file);
        if (isTpcap(file)) {
            return Tpcap.read(file, reading).withObjective(usual);
        }
        if (!MapReader.isMovingAi(file)) {
            DocumentNode root = DocumentNode.read(file, reading);
            Fields fields = root.anyFields();
            if (!fields.has("world") && (fields.has("environment") || fields.has("robots"))) {
                return Dynobench.read(root, reading).withObjective(usual);
            }
            if (!fields.has("world") && Nav2Robot.matches(root)) {
                throw new FormatException(
                        file, "these are Nav2's parameters, not a problem; give them as the robot, with a map");
            }
            if (!MapReader.isRos(fields)) {
                return WendProblem.read(root, usual, reading);
            }
        }
        throw new FormatException(file, "this is a map, not a problem; it needs a robot, a start and a goal as well");
    }

    /** Returns whether the file is a map rather than a problem. */
    public static boolean isMap(Path file) {
        MapReader.refuseImage(file);
        return MapReader.isMovingAi(file)
                || (!isTpcap(file)
                        && Files.isRegularFile(file)
                        && MapReader.isRos(DocumentNode.read(file, new ReadContext(warning -> {}))
                                .anyFields()));
    }

    static boolean isTpcap(Path file) {
        return Wording.fold(file.toString()).endsWith(".csv");
    }
}
