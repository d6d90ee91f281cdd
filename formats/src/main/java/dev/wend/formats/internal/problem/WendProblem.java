package dev.wend.formats.internal.problem;

import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.document.Fields;
import dev.wend.formats.internal.document.Node;
import dev.wend.model.Goal;
import dev.wend.model.Objective;
import dev.wend.model.Problem;
import dev.wend.model.ProgramOptions;
import dev.wend.model.Robot;
import dev.wend.model.Start;
import dev.wend.model.Tolerance;
import dev.wend.model.World;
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
            "tolerance",
            "objective",
            "reverse_penalty",
            "smoothness",
            "miqp",
            "name",
            "$schema");

    private WendProblem() {}

    static Problem read(Node root, Objective usual, ReadContext reading) {
        return read(root.anyFields().only(KEYS), Optional.empty(), Robots::read, usual, false, reading);
    }

    /** Reads a problem whose parts, where they are left out, are those of another, or else the defaults.
     *
     * @param measured whether a start among the fields may be a little over the limits
     */
    static Problem read(
            Fields fields,
            Optional<Problem> base,
            Function<Node, Robot> robots,
            Objective byDefault,
            boolean measured,
            ReadContext reading) {
        Robot robot = fields.get("robot", robots, base.map(Problem::robot));
        Start given = fields.get("start", node -> Ends.start(node, robot, reading), base.map(Problem::start));
        Start start = (measured && fields.has("start") ? MeasuredStart.clamped(given, robot, reading) : given)
                .withLeavesClearance(fields.find("leave_clearance")
                        .map(Node::flag)
                        .or(() -> base.map(problem -> problem.start().leavesClearance()))
                        .orElse(false));
        Goal goal = fields.get("goal", node -> Ends.goal(node, reading), base.map(Problem::goal));
        Tolerance tolerance = fields.find("tolerance")
                .map(WendProblem::tolerance)
                .or(() -> base.map(Problem::tolerance))
                .orElse(Tolerance.DEFAULT);
        Objective usual = base.map(Problem::objective).orElse(byDefault);
        Objective objective = new Objective(
                fields.find("objective")
                        .map(node -> node.choice(Objective.Kind.class))
                        .orElse(usual.kind()),
                weight(fields, "reverse_penalty", usual.reversePenalty()),
                weight(fields, "smoothness", usual.smoothness()));
        ProgramOptions program = fields.find("miqp")
                .map(WendProblem::program)
                .or(() -> base.map(Problem::program))
                .orElse(ProgramOptions.AUTOMATIC);
        World world = fields.get("world", node -> Worlds.read(node, reading), base.map(Problem::world));
        return fields.placeOf("start")
                .check(() -> new Problem(world, robot, start, goal, tolerance, objective, program));
    }

    private static double weight(Fields fields, String key, double otherwise) {
        double weight = fields.number(key, otherwise);
        if (weight < 0) {
            throw fields.get(key).fault("the weight is negative; give 0 or more");
        }
        return weight;
    }

    private static Tolerance tolerance(Node node) {
        Fields fields = node.fields("position", "heading");
        return node.check(() -> new Tolerance(
                fields.number("position", Tolerance.DEFAULT.position()),
                fields.angle("heading", Tolerance.DEFAULT.heading())));
    }

    static ProgramOptions program(Node node) {
        Fields fields = node.fields("dt", "steps", "modes", "heading_range", "slice", "resolution", "branches");
        return node.check(() -> new ProgramOptions(
                fields.optional("dt", Node::size),
                count(fields, "steps"),
                count(fields, "modes"),
                fields.find("heading_range").map(range -> Robots.range(range, Node::angle)),
                fields.optional("slice", Node::angle),
                fields.optional("resolution", Node::size),
                count(fields, "branches")));
    }

    private static OptionalInt count(Fields fields, String key) {
        return fields.find(key).stream().mapToInt(Node::count).findFirst();
    }
}
