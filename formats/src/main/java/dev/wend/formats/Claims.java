package dev.wend.formats;

import dev.wend.formats.internal.Wording;
import dev.wend.model.Plan;
import dev.wend.model.Verdict;
import dev.wend.model.internal.math.Timeline;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** What any plan file says beside its samples. */
record Claims(Plan.Status status, String reason, OptionalDouble duration) {
    private static final double SLACK = 1e-6;

    /** Returns the fault, unless the plan is solved and its samples are in order and last as long as it says. */
    <T> Optional<Verdict> fault(List<T> samples, ToDoubleFunction<T> time) {
        if (status != Plan.Status.SOLVED) {
            return Optional.of(new Verdict.Invalid(
                    "the plan's status is " + Wording.of(status) + (reason.isEmpty() ? "" : ": " + reason), 0));
        }
        try {
            Timeline.requireOrdered(samples, time);
        } catch (IllegalArgumentException disordered) {
            return Optional.of(new Verdict.Invalid(Wording.message(disordered), 0));
        }
        double end = time.applyAsDouble(samples.get(samples.size() - 1));
        return Math.abs(duration.orElse(end) - end) < SLACK
                ? Optional.empty()
                : Optional.of(new Verdict.Invalid(
                        "the duration is given as " + duration.orElse(end) + ", but the last sample is at t = " + end,
                        end));
    }
}
