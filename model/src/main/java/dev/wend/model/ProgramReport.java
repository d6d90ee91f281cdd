package dev.wend.model;

import java.util.List;

/**
 * The answer to a mixed-integer program. The status and the bound hold for that discrete model alone.
 *
 * @param model says in words which model that is
 * @param objective the cost of the best discrete solution, or positive infinity without one
 * @param bound no solution of the model costs less; negative infinity if nothing is known
 * @param dt the length of a step, in seconds
 * @param states one more than there are controls, with headings unwrapped; empty without a solution
 * @param progress when solving began, each improvement of the objective or the bound, and when it ended
 */
public record ProgramReport(
        String solver,
        String model,
        Status status,
        double objective,
        double bound,
        double dt,
        List<Pose> states,
        List<Control> controls,
        List<Progress> progress) {
    /** What is known of the model. */
    public enum Status {
        /** The relative gap is at most 1e-4. */
        OPTIMAL,
        /** There is a solution, not proved to be the best. */
        FEASIBLE,
        /** It is proved that the model has no solution. */
        INFEASIBLE,
        /** Neither a solution nor a proof was found. */
        UNKNOWN
    }

    /** The speed in m/s and the turn rate in rad/s of one step. An omni robot's speed is along the step itself. */
    public record Control(double speed, double turnRate) {}

    /** The objective and the bound at a time, in seconds from the problem being in memory. */
    public record Progress(double seconds, double objective, double bound) {}

    public ProgramReport {
        states = List.copyOf(states);
        controls = List.copyOf(controls);
        progress = List.copyOf(progress);
    }

    /** Returns (objective − bound) / objective, or positive infinity if either is unknown. */
    public double gap() {
        return Double.isFinite(objective)
                ? Math.max(0, objective - bound) / Math.max(Math.abs(objective), 1e-9)
                : Double.POSITIVE_INFINITY;
    }
}
