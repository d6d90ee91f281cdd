package dev.wend.formats.internal.plan;

import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.document.Fields;
import dev.wend.model.Drive;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.Visit;
import dev.wend.model.internal.math.Timeline;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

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
            return new PlanClaims<>(status, reason, OptionalDouble.empty(), List.of(), List.of());
        }
        List<S> samples = fields.get("trajectory").items().stream()
                .map(node -> sample.apply(node.anyFields().preferringLowerCase()))
                .toList();
        List<Visit> visits = fields.find("visits").map(DocumentNode::items).orElse(List.of()).stream()
                .map(DocumentNode::anyFields)
                .map(visit -> new Visit(visit.get("via").count(), visit.get("t").number()))
                .toList();
        return new PlanClaims<>(status, "", fields.optional("duration", DocumentNode::number), samples, visits);
    }

    /** Returns the options with the plan as the previous one. A replanning loop may pass on one that is unsolved. */
    public static PlanOptions withPrevious(PlanOptions options, DocumentNode plan, Drive drive, ReadContext reading) {
        PlanClaims<Sample> previous = read(plan, SampleColumns.reader(drive));
        if (previous.status() != Plan.Status.SOLVED) {
            reading.warn(plan, "the previous plan has no trajectory, so it is not used");
            return options;
        }
        return plan.check(() -> options.withPrevious(new Trajectory(drive, previous.samples(), previous.visits())));
    }

    /** What a plan file says, unverified, with samples {@code S} of a robot on the ground or in the air. */
    public record PlanClaims<S>(
            Plan.Status status, String reason, OptionalDouble duration, List<S> samples, List<Visit> visits) {
        /** In seconds: the stated duration may be rounded to six decimals. */
        private static final double DURATION_TOLERANCE = 1e-6;

        /** Asks the verifier, provided that the plan is solved and its samples are in order and last as long as it says. */
        public Verdict verify(ToDoubleFunction<S> time, Supplier<Verdict> verifier) {
            if (status != Plan.Status.SOLVED) {
                return new Verdict.Invalid(
                        "the plan's status is " + Wording.of(status) + (reason.isEmpty() ? "" : ": " + reason), 0);
            }
            try {
                Timeline.requireOrdered(samples, time);
            } catch (IllegalArgumentException disordered) {
                return new Verdict.Invalid(Wording.message(disordered), 0);
            }
            double end = time.applyAsDouble(samples.get(samples.size() - 1));
            double stated = duration.orElse(end);
            return Math.abs(stated - end) < DURATION_TOLERANCE
                    ? verifier.get()
                    : new Verdict.Invalid(
                            "the duration is given as " + stated + ", but the last sample is at t = " + end, end);
        }
    }
}
