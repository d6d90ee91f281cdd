package dev.wend.bench;

import dev.wend.model.Verdict;
import dev.wend.model.internal.query.PlanDigest;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/**
 * One counted run.
 *
 * @param name the problem's folder under {@code plans}
 * @param run counted from 1
 */
public record Result(String name, Path file, Setup setup, int run, long seed, Outcome outcome) {
    /** Returns whether the planner answered. */
    public boolean isAnswered() {
        return outcome instanceof Outcome.Planned || outcome instanceof Outcome.Flown;
    }

    /** Returns whether the trajectory passed the verifier, if there is one. */
    public Optional<Boolean> valid() {
        return either(Outcome.Planned::verdict, Outcome.Flown::verdict)
                .flatMap(verdict -> verdict.map(Verdict::isValid));
    }

    /** Returns what is told of the plan, if the planner answered. */
    Optional<PlanDigest> plan() {
        return either(planned -> PlanDigest.of(planned.plan()), flown -> PlanDigest.of(flown.plan()));
    }

    private <T> Optional<T> either(Function<Outcome.Planned, T> onTheGround, Function<Outcome.Flown, T> inTheAir) {
        if (outcome instanceof Outcome.Planned planned) {
            return Optional.of(onTheGround.apply(planned));
        }
        return outcome instanceof Outcome.Flown flown ? Optional.of(inTheAir.apply(flown)) : Optional.empty();
    }
}
