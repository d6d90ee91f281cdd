package dev.wend.formats.internal.problem;

import dev.wend.formats.internal.Reading;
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
import java.util.OptionalInt;

/** Reads Wend's own problem format. */
final class WendProblem {
    static final List<String> KEYS = List.of(
            "world",
            "robot",
            "start",
            "goal",
            "tolerance",
            "objective",
            "reverse_penalty",
            "smoothness",
            "miqp",
            "name",
            "$schema");

    private WendProblem() {}

    static Problem read(Node root, Reading reading) {
        Fields fields = root.anyFields().only(KEYS);
        Robot robot = Robots.read(fields.get("robot"));
        Start start = Ends.start(fields.get("start"), robot, reading);
        Goal goal = Ends.goal(fields.get("goal"), reading);
        Tolerance tolerance =
                fields.find("tolerance").map(WendProblem::tolerance).orElse(Tolerance.DEFAULT);
        Objective objective = new Objective(
                fields.find("objective")
                        .map(node -> node.choice(Objective.Kind.class))
                        .orElse(Objective.Kind.TIME),
                weight(fields, "reverse_penalty"),
                weight(fields, "smoothness"));
        ProgramOptions program = fields.find("miqp").map(WendProblem::program).orElse(ProgramOptions.AUTOMATIC);
        World world = Worlds.read(fields.get("world"), reading);
        return fields.get("start").check(() -> new Problem(world, robot, start, goal, tolerance, objective, program));
    }

    private static double weight(Fields fields, String key) {
        double weight = fields.number(key, 0);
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
