package dev.wend.formats.internal.problem;

import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.document.Fields;
import dev.wend.formats.internal.shape.ShapeReader;
import dev.wend.model.Bounds;
import dev.wend.model.Drive;
import dev.wend.model.Goal;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Start;
import dev.wend.model.Tolerance;
import dev.wend.model.Trailer;
import dev.wend.model.World;
import dev.wend.model.internal.math.Angles;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Reads the problems of Dynobench (Ortiz-Haro, Hönig and others) for robots on the ground, with the limits of its models. */
final class Dynobench {
    private static final Tolerance TOLERANCE = new Tolerance(0.02, 0.02);
    private static final Shape BOX = Shape.box(0.5, 0.25);
    private static final Robot UNICYCLE = Robot.unicycle(BOX, 0.5, 0.5);
    private static final Robot PLANE = UNICYCLE.withSpeed(new Range(0.25, 0.5));
    private static final Robot SECOND_ORDER =
            UNICYCLE.withAcceleration(0.25).withDrive(new Drive.Unicycle(Range.symmetric(0.5), 0.25));
    private static final Robot DISC = Robot.unicycle(Shape.circle(0, 0, 0.4), 0.5, 0.5);
    private static final Robot TOWING = UNICYCLE.withSpeed(new Range(-0.1, 0.5))
            .withDrive(new Drive.Car(0.25, Range.symmetric(Math.PI / 3), Double.POSITIVE_INFINITY)
                    .withTrailer(new Trailer(0.5, Shape.box(0.3, 0.25), Math.PI / 4)));

    /** By type. The long names are those of db-CBS's files. */
    private static final Map<String, Robot> MODELS = new TreeMap<>(Map.of(
            "unicycle1_v0", UNICYCLE,
            "unicycle1_v1", PLANE,
            "unicycle1_v2", PLANE.withDrive(new Drive.Unicycle(new Range(-0.25, 0.5), Double.POSITIVE_INFINITY)),
            "unicycle2_v0", SECOND_ORDER,
            "unicycle1_sphere_v0", DISC,
            "car1_v0", TOWING,
            "unicycle_first_order_0", UNICYCLE,
            "unicycle_second_order_0", SECOND_ORDER,
            "unicycle_first_order_0_sphere", DISC,
            "car_first_order_with_1_trailers_0", TOWING));

    private Dynobench() {}

    static Problem read(DocumentNode root, ReadContext reading) {
        Fields fields = root.anyFields().chiefly(List.of("name", "environment", "robots"), reading);
        List<DocumentNode> robots = fields.get("robots").items(1, 1, "one robot");
        Fields entry = robots.get(0).anyFields().chiefly(List.of("type", "start", "goal", "name"), reading);
        Robot robot = Objects.requireNonNull(MODELS.get(entry.get("type").choice(List.copyOf(MODELS.keySet()))));
        Start start = state(entry.get("start"), robot, reading);
        Start end = state(entry.get("goal"), robot, reading);
        if (end.speed() != 0 || end.turn().orElse(0) != 0) {
            throw entry.get("goal").fault("a goal in motion is not supported; set its speed and turn rate to 0");
        }
        World world = world(fields.get("environment"));
        return entry.get("start")
                .check(() ->
                        Problem.of(world, robot, start, Goal.at(end.pose())).withTolerance(TOLERANCE));
    }

    /** A state with a trailer ends with the trailer's own heading. */
    private static Start state(DocumentNode node, Robot robot, ReadContext reading) {
        if (robot.drive().trailer().isEmpty()) {
            return StartGoalReader.start(node, robot, reading);
        }
        List<DocumentNode> items = node.items(4, 4, "[x, y, the car's heading, the trailer's heading]");
        double heading = items.get(2).angle();
        double hitch = Angles.wrap(heading - items.get(3).angle());
        return Start.at(new Pose(items.get(0).number(), items.get(1).number(), heading, hitch));
    }

    private static World world(DocumentNode node) {
        Fields fields = node.fields("min", "max", "obstacles");
        Point min = ShapeReader.point(fields.get("min"));
        Point max = ShapeReader.point(fields.get("max"));
        return World.of(node.check(() -> new Bounds(min.x(), min.y(), max.x(), max.y())))
                .withConfine(World.Confine.ORIGIN)
                .withObstacles(fields.find("obstacles").map(DocumentNode::items).orElse(List.of()).stream()
                        .map(Dynobench::obstacle)
                        .toList());
    }

    private static Shape obstacle(DocumentNode node) {
        Fields fields = node.fields("type", "center", "size");
        fields.find("type").ifPresent(type -> type.choice(List.of("box")));
        Point center = ShapeReader.point(fields.get("center"));
        List<DocumentNode> size = fields.get("size").items(2, 2, "[length, width]");
        return node.check(
                () -> Shape.box(center, size.get(0).size(), size.get(1).size(), 0));
    }
}
