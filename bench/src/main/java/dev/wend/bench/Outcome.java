package dev.wend.bench;

import dev.wend.formats.internal.Wording;
import dev.wend.model.Plan;
import dev.wend.model.Verdict;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.internal.query.PlanDigest;
import java.util.Optional;

/** How a run ended. */
public sealed interface Outcome {
    /** Returns a plan's status, or {@code crashed} or {@code unreadable}. */
    String status();

    /** Returns why there is no valid trajectory, or empty text. */
    String reason();

    /**
     * The planner answered.
     *
     * @param verdict of a verification apart from the planner's own, if there is a trajectory
     */
    record Planned(Plan plan, Optional<Verdict> verdict) implements Outcome {
        @Override
        public String status() {
            return Wording.of(plan.status());
        }

        @Override
        public String reason() {
            if (plan instanceof Plan.Unsolved unsolved) {
                return unsolved.reason();
            }
            return verdict.orElse(null) instanceof Verdict.Invalid invalid ? invalid.reason() : "";
        }
    }

    /**
     * The planner answered for a quadrotor.
     *
     * @param verdict as in {@link Planned}
     */
    record Flown(FlightPlan plan, Optional<Verdict> verdict) implements Outcome {
        @Override
        public String status() {
            return Wording.of(plan.status());
        }

        @Override
        public String reason() {
            return verdict.orElse(null) instanceof Verdict.Invalid invalid
                    ? invalid.reason()
                    : PlanDigest.of(plan).reason();
        }
    }

    /** The planner threw an exception or ran out of memory. */
    record Crashed(Throwable fault) implements Outcome {
        @Override
        public String reason() {
            return fault.toString();
        }

        @Override
        public String status() {
            return "crashed";
        }
    }

    /** The problem could not be read. */
    record Unreadable(String reason) implements Outcome {
        @Override
        public String status() {
            return "unreadable";
        }
    }
}
