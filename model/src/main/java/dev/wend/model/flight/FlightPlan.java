package dev.wend.model.flight;

import dev.wend.model.Plan;
import java.util.List;
import java.util.Optional;

/** A flight planner's answer: a verified trajectory, or the reason why there is none. It mirrors {@link Plan}. */
public sealed interface FlightPlan {
    /** Returns how the run ended. */
    Plan.Status status();

    /** Returns what is known of the run. Its layers are seen from above, and its program has no planar states. */
    Plan.Report report();

    /** Returns the program's discrete solution, a sample for each state; empty if there is none. */
    List<FlightSample> programStates();

    /**
     * Returns the verified trajectory.
     *
     * @throws IllegalStateException with the reason, if there is none
     */
    FlightTrajectory trajectory();

    /**
     * A verified trajectory.
     *
     * @param source the stage whose answer the trajectory was refined from
     * @param firstSeconds from the problem being in memory to the first verified trajectory
     */
    record Solved(
            FlightTrajectory trajectory,
            String source,
            double firstSeconds,
            Plan.Report report,
            List<FlightSample> programStates)
            implements FlightPlan {
        public Solved {
            programStates = List.copyOf(programStates);
        }

        @Override
        public Plan.Status status() {
            return Plan.Status.SOLVED;
        }
    }

    /**
     * No trajectory.
     *
     * @param reason in plain words
     * @param place where the trouble is, if it has a place
     */
    record Unsolved(
            Plan.Status status,
            String reason,
            Optional<Vector3> place,
            Plan.Report report,
            List<FlightSample> programStates)
            implements FlightPlan {
        public Unsolved {
            if (status == Plan.Status.SOLVED) {
                throw new IllegalArgumentException("a plan without a trajectory cannot have the status SOLVED");
            }
            programStates = List.copyOf(programStates);
        }

        @Override
        public FlightTrajectory trajectory() {
            throw new IllegalStateException("there is no trajectory: " + reason);
        }
    }
}
