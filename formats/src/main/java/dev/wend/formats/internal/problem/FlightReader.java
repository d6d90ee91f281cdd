package dev.wend.formats.internal.problem;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.document.Fields;
import dev.wend.formats.internal.flight.AirspaceReader;
import dev.wend.formats.internal.map.MapReader;
import dev.wend.model.ProgramOptions;
import dev.wend.model.Tolerance;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Vector3;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Reads a problem whose robot is a quadrotor. */
public final class FlightReader {
    static final List<String> KEYS =
            List.of("world", "robot", "start", "goal", "tolerance", "objective", "miqp", "name", "$schema");

    private FlightReader() {}

    /** Returns whether the file is a voxel map, or a problem with a quadrotor. One that is neither may be unreadable. */
    public static boolean isFlight(Path file) {
        if (AirspaceReader.isMap(file)) {
            return true;
        }
        MapReader.refuseImage(file);
        return !MapReader.isMovingAi(file)
                && !ProblemReader.isTpcap(file)
                && Files.isRegularFile(file)
                && DocumentNode.read(file, new ReadContext(warning -> {}))
                        .anyFields()
                        .find("robot")
                        .filter(FlightReader::flies)
                        .isPresent();
    }

    /** A misspelt model counts if the robot has a thrust, so that the fault that is shown is the spelling. */
    static boolean flies(DocumentNode robot) {
        Fields fields = robot.anyFields();
        return fields.find("model")
                        .filter(model ->
                                Wording.fold(Wording.trim(model.text())).equals("quadrotor"))
                        .isPresent()
                || (fields.has("thrust") && !fields.has("footprint"));
    }

    public static FlightProblem read(Path file, ReadContext reading) {
        if (AirspaceReader.isMap(file)) {
            throw new FormatException(
                    file, "this is a map, not a problem; it needs a robot, a start and a goal as well");
        }
        Fields fields = DocumentNode.read(file, reading).anyFields().only(KEYS);
        return read(fields, Optional.empty(), FlightReader::robot, reading);
    }

    /** Reads a problem whose parts, where they are left out, are those of another. */
    static FlightProblem read(
            Fields fields,
            Optional<FlightProblem> base,
            Function<DocumentNode, Quadrotor> robots,
            ReadContext reading) {
        Quadrotor robot = fields.get("robot", robots, base.map(FlightProblem::robot));
        Vector3 start = fields.get("start", AirspaceReader::place, base.map(FlightProblem::start));
        Vector3 goal = fields.get("goal", AirspaceReader::place, base.map(FlightProblem::goal));
        fields.find("objective").ifPresent(objective -> objective.choice(List.of("time")));
        double tolerance = fields.get(
                "tolerance",
                node -> node.fields("position").number("position", Tolerance.DEFAULT.position()),
                base.map(FlightProblem::tolerance),
                Tolerance.DEFAULT.position());
        fields.find("miqp").ifPresent(node -> node.fields("dt", "steps", "resolution", "branches"));
        ProgramOptions program =
                fields.get("miqp", WendProblem::program, base.map(FlightProblem::program), ProgramOptions.AUTOMATIC);
        Airspace airspace =
                fields.get("world", node -> AirspaceReader.read(node, reading), base.map(FlightProblem::airspace));
        return fields.placeOf("tolerance")
                .check(() -> new FlightProblem(airspace, robot, start, goal, tolerance, program));
    }

    /** Reads a file that is a robot block, or has one. */
    public static Quadrotor robot(Path file, ReadContext reading) {
        DocumentNode root = DocumentNode.read(file, reading);
        return robot(root.anyFields().find("robot").orElse(root));
    }

    static Quadrotor robot(DocumentNode node) {
        node.anyFields().get("model").choice(List.of("quadrotor"));
        Fields fields = node.fields("model", "radius", "mass", "thrust", "tilt", "speed", "clearance", "jerk");
        return node.check(() -> new Quadrotor(
                fields.get("radius").size(),
                fields.get("mass").size(),
                RobotFiles.range(fields.get("thrust"), DocumentNode::number),
                fields.get("tilt").angle(),
                fields.get("speed").size(),
                fields.number("clearance", 0),
                fields.optional("jerk", DocumentNode::size).orElse(Double.POSITIVE_INFINITY)));
    }
}
