package dev.wend.formats.internal.plan;

import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.document.Fields;
import dev.wend.model.Drive;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;

/** Reads what is needed to verify a plan file, given a reader of its kind of sample. */
public final class PlanReader {
    private PlanReader() {}

    public static <S> PlanClaims<S> read(Path file, Function<Fields, S> sample) {
        return read(DocumentNode.read(file, new ReadContext(warning -> {})), sample);
    }

    private static <S> PlanClaims<S> read(DocumentNode plan, Function<Fields, S> sample) {
        Fields fields = plan.anyFields().preferringLowerCase();
        fields.find("format").ifPresent(format -> format.choice(List.of(PlanWriter.FORMAT)));
        Plan.Status status = fields.get("status").choice(Plan.Status.class);
        if (status != Plan.Status.SOLVED) {
            String reason = fields.find("reason").map(DocumentNode::text).orElse("");
            return new PlanClaims<>(status, reason, OptionalDouble.empty(), List.of());
        }
        List<S> samples = fields.get("trajectory").items().stream()
                .map(node -> sample.apply(node.anyFields().preferringLowerCase()))
                .toList();
        return new PlanClaims<>(status, "", fields.optional("duration", DocumentNode::number), samples);
    }

    /** Returns the options with the plan as the previous one. A replanning loop may pass on one that is unsolved. */
    public static PlanOptions withPrevious(PlanOptions options, DocumentNode plan, Drive drive, ReadContext reading) {
        PlanClaims<Sample> previous = read(plan, SampleColumns.reader(drive));
        if (previous.status() != Plan.Status.SOLVED) {
            reading.warn(plan, "the previous plan has no trajectory, so it is not used");
            return options;
        }
        return plan.check(() -> options.withPrevious(new Trajectory(drive, previous.samples())));
    }
}
