package dev.wend.formats.internal.problem;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.RobotDescription;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.document.Fields;
import dev.wend.formats.internal.nav2.Nav2Robot;
import dev.wend.formats.internal.shape.ShapeReader;
import dev.wend.model.Drive;
import dev.wend.model.Objective;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Trailer;
import dev.wend.model.WheelLimit;
import dev.wend.model.flight.Quadrotor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a robot from a robot block, a file that is or has one, or any number of Nav2's parameter files. */
public final class RobotFiles {
    private static final List<String> COMMON = List.of("model", "footprint", "clearance", "speed", "acceleration");
    private static final List<String> UNICYCLE =
            List.of("turn_rate", "turn_acceleration", "track", "wheel_speed", "deceleration", "lateral_acceleration");
    private static final List<String> CAR =
            List.of("wheelbase", "steering", "steering_rate", "trailer", "deceleration", "lateral_acceleration");
    private static final List<String> OMNI = List.of("turn_rate", "turn_acceleration");
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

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
                DocumentNode robot =
                        fields.has("robot") ? fields.only(WendProblem.KEYS).get("robot") : root;
                return new RobotDescription(block(robot), Objective.TIME);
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

    /** Reads a {@code robot} block. */
    static Robot block(DocumentNode node) {
        if (FlightReader.flies(node)) {
            throw node.anyFields()
                    .find("model")
                    .orElse(node)
                    .fault("a quadrotor is not supported here; give a unicycle, a car or an omni robot");
        }
        List<String> keys = Stream.of(COMMON, UNICYCLE, CAR)
                .flatMap(List::stream)
                .distinct()
                .toList();
        Fields fields = node.anyFields().only(keys);
        String kind = fields.get("model").choice(List.of("unicycle", "car", "omni", "quadrotor"));
        List<String> own = kind.equals("car") ? CAR : kind.equals("omni") ? OMNI : UNICYCLE;
        for (String key : keys) {
            if (fields.has(key) && !COMMON.contains(key) && !own.contains(key)) {
                throw fields.get(key)
                        .fault((kind.equals("omni") ? "an omni robot" : "a " + kind) + " has no " + key + "; it takes "
                                + String.join(", ", own));
            }
        }
        return node.check(() -> new Robot(
                ShapeReader.footprint(fields.get("footprint")),
                fields.number("clearance", 0),
                limit(fields.get("speed"), DocumentNode::number),
                fields.optional("acceleration", DocumentNode::size).orElse(UNLIMITED),
                drive(kind, fields),
                fields.optional("deceleration", DocumentNode::size),
                fields.optional("lateral_acceleration", DocumentNode::size).orElse(UNLIMITED),
                wheels(fields)));
    }

    private static Drive drive(String kind, Fields fields) {
        if (kind.equals("car")) {
            return new Drive.Car(
                    fields.get("wheelbase").size(),
                    limit(fields.get("steering"), DocumentNode::angle),
                    fields.angle("steering_rate", UNLIMITED),
                    fields.find("trailer").map(RobotFiles::trailer));
        }
        Range turnRate = limit(fields.get("turn_rate"), DocumentNode::angle);
        double change = fields.angle("turn_acceleration", UNLIMITED);
        return kind.equals("omni") ? new Drive.Omni(turnRate, change) : new Drive.Unicycle(turnRate, change);
    }

    private static Trailer trailer(DocumentNode node) {
        Fields fields = node.fields("length", "footprint", "max_angle");
        return node.check(() -> new Trailer(
                fields.get("length").size(),
                ShapeReader.footprint(fields.get("footprint")),
                fields.get("max_angle").angle()));
    }

    private static Optional<WheelLimit> wheels(Fields fields) {
        if (fields.has("track") != fields.has("wheel_speed")) {
            throw fields.get(fields.has("track") ? "track" : "wheel_speed")
                    .fault("the limit of the wheels needs both 'track' and 'wheel_speed'; give the other too");
        }
        return fields.find("track")
                .map(track ->
                        new WheelLimit(track.size(), fields.get("wheel_speed").size()));
    }

    static Range range(DocumentNode node, ToDoubleFunction<DocumentNode> reader) {
        List<DocumentNode> ends = node.items(2, 2, "[min, max]");
        return node.check(() -> new Range(reader.applyAsDouble(ends.get(0)), reader.applyAsDouble(ends.get(1))));
    }

    private static Range limit(DocumentNode node, ToDoubleFunction<DocumentNode> reader) {
        return node.isList() ? range(node, reader) : node.check(() -> Range.symmetric(reader.applyAsDouble(node)));
    }
}
