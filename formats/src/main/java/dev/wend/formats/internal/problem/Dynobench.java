package dev.wend.formats.internal.problem;

import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.document.Fields;
import dev.wend.formats.internal.shape.ShapeReader;
import dev.wend.model.Bounds;
import dev.wend.model.Drive;
import dev.wend.model.Goal;
import dev.wend.model.Point;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Start;
import dev.wend.model.Tolerance;
import dev.wend.model.World;
import java.util.List;

/** Reads the unicycle problems of Dynobench (Ortiz-Haro, Hönig and others), with the limits of its models. */
final class Dynobench {
    private static final Tolerance TOLERANCE = new Tolerance(0.02, 0.02);

    private enum Model {
        UNICYCLE1_V0(-0.5, -0.5, Double.POSITIVE_INFINITY),
        UNICYCLE1_V1(0.25, -0.5, Double.POSITIVE_INFINITY),
        UNICYCLE1_V2(0.25, -0.25, Double.POSITIVE_INFINITY),
        UNICYCLE2_V0(-0.5, -0.5, 0.25);

        private final double leastSpeed;
        private final double leastTurnRate;
        private final double acceleration;

        Model(double leastSpeed, double leastTurnRate, double acceleration) {
            this.leastSpeed = leastSpeed;
            this.leastTurnRate = leastTurnRate;
            this.acceleration = acceleration;
        }

        Robot robot() {
            return new Robot(
                    Shape.box(0.5, 0.25),
                    0,
                    new Range(leastSpeed, 0.5),
                    acceleration,
                    new Drive.Unicycle(new Range(leastTurnRate, 0.5), acceleration));
        }
    }

    private Dynobench() {}

    static Problem read(DocumentNode root, ReadContext reading) {
        Fields fields = root.anyFields().chiefly(List.of("name", "environment", "robots"), reading);
        List<DocumentNode> robots = fields.get("robots").items(1, 1, "one robot");
        Fields entry = robots.get(0).anyFields().chiefly(List.of("type", "start", "goal", "name"), reading);
        Robot robot = entry.get("type").choice(Model.class).robot();
        Start start = StartGoalReader.start(entry.get("start"), robot, reading);
        Start end = StartGoalReader.start(entry.get("goal"), robot, reading);
        if (end.speed() != 0 || end.turn().orElse(0) != 0) {
            throw entry.get("goal").fault("a goal in motion is not supported; set its speed and turn rate to 0");
        }
        World world = world(fields.get("environment"));
        return entry.get("start")
                .check(() ->
                        Problem.of(world, robot, start, Goal.at(end.pose())).withTolerance(TOLERANCE));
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
