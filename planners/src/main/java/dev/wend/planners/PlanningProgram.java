package dev.wend.planners;

import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.formulation.internal.planning.Encoding;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.Problem;
import dev.wend.planners.internal.miqp.OpenProgram;
import java.util.Map;

/**
 * A problem's mixed-integer program, to add to, export or solve elsewhere. Immutable.
 *
 * <pre>{@code
 * PlanningProgram planning = PlanningProgram.of(problem, options);
 * Program slow = planning.program().toBuilder().atMost("slow", planning.speed(5), 0.2).build();
 * Plan plan = planning.solve(slow, options);
 * }</pre>
 *
 * <p>The program holds every mode that the cells and the turn rate allow; nothing is eliminated by its cost, so added
 * constraints and costs lose no solution. With additions, the trajectory follows the program's solution in time and
 * keeps every added constraint: one on state k at time k · dt, one on a speed or turn rate throughout that step. Only the
 * last step may take longer than dt. If no such trajectory is found, the plan is not solved.
 *
 * <p>Nothing can be added for a car with a trailer, or for an omni robot, whose program has no modes and whose speed is along x.
 */
public final class PlanningProgram {
    private final OpenProgram open;
    private final Encoding encoding;

    private PlanningProgram(OpenProgram open) {
        this.open = open;
        encoding = open.encoding();
    }

    /**
     * Makes the program, from the options' warm start, seed and formulation. The same problem and options give the same
     * program unless a time limit cuts in.
     *
     * @throws NoProgramException with the reason, if there is none
     */
    public static PlanningProgram of(Problem problem, PlanOptions options) {
        return new PlanningProgram(OpenProgram.of(problem, options, NoProgramException::new));
    }

    public Program program() {
        return open.program();
    }

    /**
     * Returns the tight form without the modes and branches that cannot be optimal, for solving elsewhere as it stands.
     * Its variables are some of the tight {@link #program()}'s, by name. Adding to it may cut off the optimum.
     */
    public Program presolved() {
        return open.presolved();
    }

    /** Says in words which model the program is. */
    public String model() {
        return open.model();
    }

    /** Returns the number of steps. States count from 0 to this, steps from 0 to one less. */
    public int steps() {
        return encoding.staged().steps();
    }

    /** Returns the length of a step, in seconds. */
    public double dt() {
        return encoding.staged().dt();
    }

    /** Returns the world position at which the program's variables x and y are 0; not (0, 0) only for survey coordinates. */
    public Point origin() {
        return open.origin();
    }

    /** Returns the world x of a state, in metres. */
    public Linear x(int state) {
        return state(state, 0).plus(origin().x());
    }

    /** Returns the world y of a state, in metres. */
    public Linear y(int state) {
        return state(state, 1).plus(origin().y());
    }

    /** Returns the heading of a state in radians, unwrapped from the start's. */
    public Linear heading(int state) {
        return state(state, 2);
    }

    /** Returns the speed of a step in m/s, negative in reverse. */
    public Linear speed(int step) {
        return Linear.of(encoding.speed(checked("step", step, steps())));
    }

    /** Returns the turn rate of a step, in rad/s. */
    public Linear turnRate(int step) {
        return Linear.of(encoding.turnRate(checked("step", step, steps())));
    }

    /** Returns the number of heading intervals. */
    public int modes() {
        return encoding.staged().modes().count();
    }

    /** Returns the direction in which a mode moves the robot, in radians. */
    public double direction(int mode) {
        return encoding.staged().modes().direction(checked("mode", mode, modes()));
    }

    /** Returns what is 1 if a step takes a mode and 0 if not. It is a constant 0 if the step cannot. */
    public Linear mode(int step, int mode) {
        checked("mode", mode, modes());
        return Linear.sum(encoding.modes(checked("step", step, steps())).entrySet().stream()
                .filter(entry -> Math.floorMod(entry.getKey(), modes()) == mode)
                .map(Map.Entry::getValue)
                .toList());
    }

    /** Returns the number of branches. */
    public int branches() {
        return encoding.staged().branches().size();
    }

    /** Returns what is 1 if a branch is taken and 0 if not. It is a constant 0 if it cannot be. */
    public Linear branch(int branch) {
        Variable chosen = encoding.branches().get(checked("branch", branch, branches()));
        return chosen == null ? Linear.ZERO : Linear.of(chosen);
    }

    /**
     * Solves {@link #program()}, or a program that adds to it, with the options' solver, and refines the answer.
     *
     * @throws IllegalArgumentException if it is another program, or constrains a variable that only serves the form
     */
    public Plan solve(Program program, PlanOptions options) {
        return open.solve(program, options);
    }

    /**
     * Refines a solution from another solver, given by {@link Variable#index()}.
     *
     * @throws IllegalArgumentException as {@link #solve} does, or naming a constraint that the values break
     */
    public Plan accept(Program program, double[] values, PlanOptions options) {
        return open.accept(program, values, options);
    }

    private Linear state(int state, int axis) {
        return Linear.of(encoding.state(checked("state", state, steps() + 1), axis));
    }

    private static int checked(String what, int number, int count) {
        if (number < 0 || number >= count) {
            throw new IllegalArgumentException(
                    "there is no " + what + " " + number + "; give one from 0 to " + (count - 1));
        }
        return number;
    }
}
