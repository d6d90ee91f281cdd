package dev.wend.formats.internal.plan;

import dev.wend.formats.internal.Wording;
import dev.wend.model.Plan;
import dev.wend.model.Verdict;
import dev.wend.model.internal.math.Timeline;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** What a plan file says, unverified, with samples {@code S} of a robot on the ground or in the air. */
public record PlanClaims<S>(Plan.Status status, String reason, OptionalDouble duration, List<S> samples) {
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
