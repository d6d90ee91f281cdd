package dev.wend.formats.internal.problem;

import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.document.Fields;
import dev.wend.formats.internal.map.FilterMask;
import dev.wend.formats.internal.map.MapReader;
import dev.wend.formats.internal.map.WorldBlock;
import dev.wend.formats.internal.shape.ShapeReader;
import dev.wend.model.Bounds;
import dev.wend.model.Goal;
import dev.wend.model.Itinerary;
import dev.wend.model.Objective;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Problem;
import dev.wend.model.ProgramOptions;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Start;
import dev.wend.model.Tolerance;
import dev.wend.model.World;
import dev.wend.model.Zone;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;

/** Reads Wend's own problem format. */
final class WendProblem {
    static final List<String> KEYS = List.of(
            "world",
            "robot",
            "start",
            "leave_clearance",
            "goal",
            "via",
            "via_order",
            "hitch",
            "tolerance",
            "objective",
            "reverse_penalty",
            "smoothness",
            "preferred_clearance",
            "aim",
            "miqp",
            "name",
            "$schema");

    private WendProblem() {}

    static Problem read(DocumentNode root, Objective usual, ReadContext reading) {
        return read(root.anyFields().only(KEYS), Optional.empty(), RobotFiles::block, usual, false, reading);
    }

    /** Reads a problem whose parts, where they are left out, are those of another, or else the defaults.
     *
     * @param measured whether a start among the fields may be a little over the limits
     */
    static Problem read(
            Fields fields,
            Optional<Problem> base,
            Function<DocumentNode, Robot> robots,
            Objective byDefault,
            boolean measured,
            ReadContext reading) {
        Robot robot = fields.get("robot", robots, base.map(Problem::robot));
        Start given =
                fields.get("start", node -> StartGoalReader.start(node, robot, reading), base.map(Problem::start));
        Start start = (measured && fields.has("start") ? StartGoalReader.clamped(given, robot, reading) : given)
                .withLeavesClearance(fields.get(
                        "leave_clearance",
                        DocumentNode::flag,
                        base.map(problem -> problem.start().leavesClearance()),
                        false));
        Goal goal = fields.get("goal", node -> StartGoalReader.goal(node, reading), base.map(Problem::goal));
        HitchAngles kept =
                base.map(problem -> HitchAngles.keptFrom(problem, robot)).orElse(HitchAngles.STRAIGHT);
        HitchAngles hitch =
                fields.find("hitch").map(node -> kept.changedBy(node, robot)).orElse(kept);
        Tolerance tolerance =
                fields.get("tolerance", WendProblem::tolerance, base.map(Problem::tolerance), Tolerance.DEFAULT);
        Objective usual = base.map(Problem::objective).orElse(byDefault);
        Objective objective = new Objective(
                fields.find("objective")
                        .map(node -> node.choice(Objective.Kind.class))
                        .orElse(usual.kind()),
                weight(fields, "reverse_penalty", usual.reversePenalty()),
                weight(fields, "smoothness", usual.smoothness()),
                fields.find("preferred_clearance").map(WendProblem::distance).orElse(usual.preferredClearance()),
                fields.find("aim").map(node -> node.choice(Objective.Aim.class)).orElse(usual.aim()));
        ProgramOptions program =
                fields.get("miqp", WendProblem::program, base.map(Problem::program), ProgramOptions.AUTOMATIC);
        World world = fields.get("world", node -> world(node, robot, reading), base.map(Problem::world));
        Itinerary earlier = base.map(Problem::itinerary).orElse(Itinerary.NONE);
        Itinerary itinerary = new Itinerary(
                fields.find("via").map(node -> ViaReader.read(node, reading)).orElse(earlier.vias()),
                fields.find("via_order")
                        .map(node -> node.choice(Itinerary.Order.class))
                        .orElse(earlier.order()));
        return fields.placeOf("start")
                .check(() -> new Problem(
                        world,
                        robot,
                        start.withHitch(hitch.start()),
                        goal.withHitch(hitch.goal()),
                        tolerance,
                        objective,
                        program,
                        itinerary));
    }

    private static double distance(DocumentNode node) {
        if (node.number() < 0) {
            throw node.fault("the distance is negative; give 0 or more");
        }
        return node.number();
    }

    private static double weight(Fields fields, String key, double otherwise) {
        double weight = fields.number(key, otherwise);
        if (weight < 0) {
            throw fields.get(key).fault("the weight is negative; give 0 or more");
        }
        return weight;
    }

    private static Tolerance tolerance(DocumentNode node) {
        Fields fields = node.fields("position", "heading");
        return node.check(() -> new Tolerance(
                fields.number("position", Tolerance.DEFAULT.position()),
                fields.angle("heading", Tolerance.DEFAULT.heading())));
    }

    static ProgramOptions program(DocumentNode node) {
        Fields fields =
                node.fields("dt", "steps", "modes", "heading_range", "slice", "resolution", "branches", "objective");
        return node.check(() -> new ProgramOptions(
                fields.optional("dt", DocumentNode::size),
                count(fields, "steps"),
                count(fields, "modes"),
                fields.find("heading_range").map(range -> RobotFiles.range(range, DocumentNode::angle)),
                fields.optional("slice", DocumentNode::angle),
                fields.optional("resolution", DocumentNode::size),
                count(fields, "branches"),
                fields.find("objective").map(cost -> cost.choice(ProgramOptions.Cost.class))));
    }

    private static OptionalInt count(Fields fields, String key) {
        return fields.find(key).stream().mapToInt(DocumentNode::count).findFirst();
    }

    /** Reads a {@code world} block, and the map that it names. */
    private static World world(DocumentNode node, Robot robot, ReadContext reading) {
        WorldBlock block = WorldBlock.of(node, "zones", "moving", "keepout", "speed_mask");
        Fields fields = block.fields();
        Optional<Bounds> bounds = fields.find("bounds").map(WendProblem::bounds);

        List<Shape> obstacles = new ArrayList<>();
        for (DocumentNode obstacle : block.obstacles()) {
            obstacles.addAll(ShapeReader.read(obstacle));
        }
        fields.find("keepout").ifPresent(mask -> obstacles.addAll(FilterMask.keepout(mask, reading)));
        List<Zone> zones = new ArrayList<>();
        for (DocumentNode zone : fields.find("zones").map(DocumentNode::items).orElse(List.of())) {
            Fields keys = zone.fields("shape", "speed");
            DocumentNode speed = keys.get("speed");
            ShapeReader.read(keys.get("shape"))
                    .forEach(shape -> zones.add(speed.check(() -> new Zone(shape, speed.number()))));
        }
        fields.find("speed_mask")
                .ifPresent(mask ->
                        zones.addAll(FilterMask.speeds(mask, robot.speed().magnitude(), reading)));
        World world;
        if (fields.has("map")) {
            OccupancyGrid map = MapReader.read(fields.get("map").file(), block.map(), reading);
            World whole = fields.get("map").check(() -> World.of(map));
            world = bounds.map(whole::withBounds).orElse(whole);
        } else {
            world = World.of(bounds.orElseThrow(block::unbounded));
        }
        return world.withConfine(block.confine())
                .withObstacles(obstacles)
                .withZones(zones)
                .withMoving(fields.find("moving")
                        .map(list -> MovingReader.read(list, reading))
                        .orElse(List.of()));
    }

    private static Bounds bounds(DocumentNode node) {
        double[] sides = node.numbers(4, "[xmin, ymin, xmax, ymax]");
        return node.check(() -> new Bounds(sides[0], sides[1], sides[2], sides[3]));
    }
}
