package dev.wend.formats.internal.problem;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.RobotDescription;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.document.Fields;
import dev.wend.formats.internal.nav2.Nav2Robot;
import dev.wend.model.Objective;
import dev.wend.model.flight.Quadrotor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Reads a robot from a file that is a robot block or has one, or from Nav2's parameters in any number of files. */
public final class RobotFiles {
    private RobotFiles() {}

    public static RobotDescription read(List<Path> files, ReadContext reading) {
        if (files.isEmpty()) {
            throw new IllegalArgumentException("the list of the robot's files is empty; name at least one");
        }
        List<DocumentNode> roots = new ArrayList<>();
        for (Path file : files) {
            DocumentNode root = DocumentNode.read(file, reading);
            if (!Nav2Robot.matches(root)) {
                if (files.size() > 1) {
                    throw new FormatException(
                            file,
                            "this file has no 'ros__parameters', and only Nav2's parameters can be split over several"
                                    + " files; give it alone, or leave it out");
                }
                Fields fields = root.anyFields();
                return new RobotDescription(
                        RobotBlock.read(
                                fields.has("robot")
                                        ? fields.only(WendProblem.KEYS).get("robot")
                                        : root),
                        Objective.TIME);
            }
            roots.add(root);
        }
        return Nav2Robot.read(names(files), roots, reading);
    }

    public static Quadrotor quadrotor(List<Path> files, ReadContext reading) {
        if (files.size() > 1) {
            throw new FormatException(files.get(1), "a quadrotor is read from one file; give only one");
        }
        return FlightReader.robot(files.get(0), reading);
    }

    /** Returns the files as a message names them. */
    public static String names(List<Path> files) {
        return files.stream().map(Path::toString).collect(Collectors.joining(" + "));
    }

    /** Returns the files of a value that is a file's name, or a list of them. */
    static List<Path> namedBy(DocumentNode names) {
        if (!names.isList()) {
            return List.of(names.file());
        }
        if (names.items().isEmpty()) {
            throw names.fault("the list is empty; name at least one file");
        }
        return names.items().stream().map(DocumentNode::file).toList();
    }
}
