package dev.wend.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** A planner's answer: a verified trajectory, or the reason why there is none. */
public sealed interface Plan {
    /** How a run ended. */
    enum Status {
        /** There is a verified trajectory, even if time ran out while improving it. */
        SOLVED,
        /** It is proved that no trajectory exists. */
        INFEASIBLE,
        /** The planner gave up, or cannot serve this robot. */
        NOT_FOUND,
        /** Time ran out, or the run was cancelled, before any trajectory was found. */
        TIMEOUT
    }

    /** Returns how the run ended. */
    Status status();

    /** Returns what is known of the run, whatever its result. */
    Report report();

    /**
     * Returns the verified trajectory.
     *
     * @throws IllegalStateException with the reason, if there is none
     */
    Trajectory trajectory();

    /**
     * What is known of a run.
     *
     * @param seconds from the problem being in memory to the end, all map preparation included
     * @param program present if a mixed-integer program was solved
     * @param notes things that the user should know, in plain words
     * @param layers for a picture, if {@link PlanOptions#withLayers} asked for them
     * @param cutShort whether the clock or a cancellation stopped any stage of a run that has ended; if not, the same seed
     *     gives the same plan
     * @param durationBound no valid trajectory for the problem is quicker, by any route; in seconds. The default planner gives
     *     it with every solved plan whose objective is time.
     * @param lengthBound the same in metres, if the objective is distance
     */
    record Report(
            String planner,
            double seconds,
            Optional<ProgramReport> program,
            List<String> notes,
            List<Layer> layers,
            boolean cutShort,
            OptionalDouble durationBound,
            OptionalDouble lengthBound) {
        public Report {
            notes = List.copyOf(notes);
            layers = List.copyOf(layers);
        }

        /** Makes a report without a bound. */
        public Report(
                String planner,
                double seconds,
                Optional<ProgramReport> program,
                List<String> notes,
                List<Layer> layers,
                boolean cutShort) {
            this(planner, seconds, program, notes, layers, cutShort, OptionalDouble.empty(), OptionalDouble.empty());
        }

        /** Makes the report of a run that was not cut short. */
        public Report(
                String planner,
                double seconds,
                Optional<ProgramReport> program,
                List<String> notes,
                List<Layer> layers) {
            this(planner, seconds, program, notes, layers, false);
        }

        /** Returns a copy with other bounds. */
        public Report withBounds(OptionalDouble durationBound, OptionalDouble lengthBound) {
            return new Report(planner, seconds, program, notes, layers, cutShort, durationBound, lengthBound);
        }
    }

    /**
     * A verified trajectory.
     *
     * @param source the stage whose answer the trajectory was refined from
     * @param firstSeconds from the problem being in memory to the first verified trajectory
     */
    record Solved(Trajectory trajectory, String source, double firstSeconds, Report report) implements Plan {
        @Override
        public Status status() {
            return Status.SOLVED;
        }
    }

    /**
     * No trajectory.
     *
     * @param reason in plain words
     * @param place where the trouble is, if it has a place
     */
    record Unsolved(Status status, String reason, Optional<Point> place, Report report) implements Plan {
        public Unsolved {
            if (status == Status.SOLVED) {
                throw new IllegalArgumentException("a plan without a trajectory cannot have the status SOLVED");
            }
        }

        @Override
        public Trajectory trajectory() {
            throw new IllegalStateException("there is no trajectory: " + reason);
        }
    }
}
