package dev.wend.formats.internal.problem;

import dev.wend.formats.internal.Quantities;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.RobotDescription;
import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.document.Fields;
import dev.wend.formats.internal.plan.PlanReader;
import dev.wend.model.Drive;
import dev.wend.model.Objective;
import dev.wend.model.PlanOptions;
import dev.wend.model.Problem;
import dev.wend.model.flight.FlightProblem;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** A line of a stream: a problem, or the name of one with the parts that differ, and how to plan it. */
public final class StreamRequest {
    private static final List<String> OWN = List.of(
            "id",
            "problem",
            "planner",
            "time_limit",
            "seed",
            "solver",
            "warm_start",
            "previous",
            "formulation",
            "gap",
            "within",
            "sampler");

    private final Fields fields;
    private final ReadContext reading;
    private final Optional<Path> file;

    public StreamRequest(DocumentNode line, ReadContext reading) {
        if (!line.isMapping()) {
            throw line.fault("this is no JSON object; write a whole problem, from { to }, on each line");
        }
        fields = only(line.anyFields(), WendProblem.KEYS);
        this.reading = reading;
        file = fields.find("problem").map(DocumentNode::file);
    }

    private static Fields only(Fields fields, List<String> keys) {
        return fields.only(Stream.concat(keys.stream(), OWN.stream()).toList());
    }

    /** Returns whether the robot is a quadrotor. */
    public boolean isFlight() {
        if (file.isPresent()) {
            return FlightReader.isFlight(file.get());
        }
        DocumentNode robot = fields.get("robot");
        if (robot.isMapping()) {
            return FlightReader.flies(robot);
        }
        DocumentNode root = DocumentNode.read(RobotFiles.namedBy(robot).get(0), reading.silently());
        return FlightReader.flies(root.anyFields().find("robot").orElse(root));
    }

    public Problem problem() {
        Optional<RobotDescription> described = fields.find("robot")
                .filter(robot -> !robot.isMapping())
                .map(robot -> RobotFiles.read(RobotFiles.namedBy(robot), reading));
        Objective usual = described.map(RobotDescription::objective).orElse(Objective.TIME);
        return WendProblem.read(
                fields,
                file.map(named -> ProblemReader.read(named, usual, reading)),
                robot -> described.map(RobotDescription::robot).orElseGet(() -> RobotFiles.block(robot)),
                usual,
                true,
                reading);
    }

    /** Returns the options with the line's previous plan, which is a plan itself or the name of its file. */
    public PlanOptions withPrevious(PlanOptions options, Drive drive) {
        return fields.find("previous")
                .map(node -> node.isMapping() ? node : DocumentNode.read(node.file(), reading))
                .map(plan -> PlanReader.withPrevious(options, plan, drive, reading))
                .orElse(options);
    }

    public FlightProblem flight() {
        if (fields.find("previous").isPresent()) {
            throw fields.get("previous")
                    .fault("a quadrotor flies from rest to rest, and has no use for this; leave it out");
        }
        return FlightReader.read(
                only(fields, FlightReader.KEYS),
                file.map(named -> FlightReader.read(named, reading)),
                robot -> robot.isMapping()
                        ? FlightReader.robot(robot)
                        : RobotFiles.quadrotor(RobotFiles.namedBy(robot), reading),
                reading);
    }

    public String planner(String otherwise) {
        return fields.find("planner").map(StreamRequest::word).orElse(otherwise);
    }

    /** Returns the usual options with this line's changes. */
    public PlanOptions options(PlanOptions usual) {
        PlanOptions options =
                with(usual, "time_limit", (old, node) -> old.withTimeLimit(Quantities.seconds(node.text())));
        options = with(options, "seed", (old, node) -> old.withSeed(seed(node)));
        options = with(options, "solver", (old, node) -> old.withSolver(word(node)));
        options = with(options, "warm_start", (old, node) -> old.withWarmStart(word(node)));
        options = with(options, "sampler", (old, node) -> old.withSampler(word(node)));
        options = with(options, "gap", (old, node) -> old.withGap(node.number()));
        options = with(options, "within", (old, node) -> old.withStopWithin(Quantities.share(node.text())));
        return with(
                options,
                "formulation",
                (old, node) -> old.withFormulation(
                        node.choice(List.of("tight", "big-m", "big_m")).equals("tight")
                                ? PlanOptions.Formulation.TIGHT
                                : PlanOptions.Formulation.BIG_M));
    }

    private PlanOptions with(
            PlanOptions options, String key, BiFunction<PlanOptions, DocumentNode, PlanOptions> change) {
        return fields.find(key)
                .map(node -> node.check(() -> change.apply(options, node)))
                .orElse(options);
    }

    private static String word(DocumentNode node) {
        return Wording.fold(Wording.trim(node.text()));
    }

    /** Through a double, a large seed would lose its last digits. */
    private static long seed(DocumentNode node) {
        try {
            return Long.parseLong(word(node).replaceFirst("\\.0*$", ""));
        } catch (NumberFormatException notWhole) {
            throw node.fault(Wording.quote(node.text()) + " is not a seed; give a whole number that fits 64 bits");
        }
    }
}
