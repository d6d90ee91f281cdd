package dev.wend.refinement.internal;

import dev.wend.model.Deadline;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.robot.Motion;
import java.util.Arrays;

/**
 * Sequential quadratic programming with a trust region (Nocedal and Wright, 2006, chapter 18). Each iteration solves a
 * {@link ConvexModel}, in time linear in the number of stages. The ratio ρ of the merit that the step gains to what the
 * model expected decides whether it is taken, and how the trust region and the damping change.
 */
final class Sqp {
    private static final double SHRINK_REJECTED = 0.4; // of the trust region: the model was far off
    private static final double SHRINK_POOR = 0.7; // less, since the step was still of use
    private static final double GROW_GOOD = 1.8; // undoes less than one rejection, so the two cannot cycle
    private static final double UNDAMP_GOOD = 2.5; // likewise for the damping

    /** Stages that miss one another by less than this, in metres, are a trajectory. */
    private static final double FEASIBLE = 2e-7;

    /** The bands of ρ. A slightly worse step is taken too, since the next one mends its second-order defects. */
    private static final double REJECTED = -0.3;

    private static final double POOR = 0.15;
    private static final double GOOD = 0.5;

    /** With less trust than this, no step is worth taking. */
    private static final double LEAST_TRUST = 1e-3;

    /** The damping at first, and the least that keeps the program well conditioned. */
    private static final double FIRST_DAMPING = 0.03;

    private static final double LEAST_DAMPING = 2e-3;

    /** A step may end this share of the body's reach inside an obstacle, where the contacts still lead out. */
    private static final double LEEWAY = 0.15;

    /** The share of the time for optimising. The rest is for restoring, without which there is no trajectory. */
    private static final double OPTIMISING_SHARE = 0.7;

    private static final int MOST_RESTORING_STEPS = 12;

    /** The first restoring steps are damped by ten and a hundred times this, lightly enough to lower the cost still. */
    private static final double RESTORING_DAMPING = 0.3;

    private static final int LIGHT_STEPS = 2;

    /** Such a step leaves an error inverse to its damping, so later ones are damped by this over the infeasibility. */
    private static final double NEAR_DAMPING = 50;

    private static final double MOST_DAMPING = 3e6;

    /** After this many restoring steps, one that leaves this share of the infeasibility shows that there is no way. */
    private static final int PATIENCE = 4;

    private static final double STALLED = 0.9;

    private final Transcription problem;
    private final ConvexModel model;
    private final Deadline deadline;
    private final double leeway;
    private Iterate current;
    private double trust;
    private double damping = FIRST_DAMPING;

    /** The {@code stepScale}, at most 1, scales how far a step may stray from feasibility. */
    Sqp(Transcription problem, double[][] stages, double stepScale, Deadline deadline) {
        this.problem = problem;
        this.deadline = deadline;
        leeway = LEEWAY * problem.reach * stepScale;
        trust = Math.sqrt(stepScale);
        model = new ConvexModel(problem, stages);
        current = evaluate(stages, 1);
    }

    /** Returns the present stages as a trajectory, with its visits. */
    Trajectory trajectory(Mesh mesh) {
        if (problem.visits.isEmpty()) {
            return mesh.trajectory(current.stages);
        }
        double[][] stages = Arrays.stream(current.stages).map(double[]::clone).toArray(double[][]::new);
        problem.visits.get().settle(stages);
        Trajectory settled = mesh.trajectory(stages);
        return new Trajectory(
                settled.drive(), settled.samples(), problem.visits.get().madeBy(settled.samples()));
    }

    Iterate current() {
        return current;
    }

    /** Steps until the expected gain is below {@code tolerance} of the cost twice running. Returns whether it is. */
    boolean optimise(int iterations, double tolerance) {
        Deadline until = deadline.within(OPTIMISING_SHARE * deadline.remainingSeconds());
        int quiet = 0;
        for (int i = 0; i < iterations && !until.hasPassed(); i++) {
            double[][] stages = model.solve(current, trust, damping, 0.25 * tolerance * current.cost);
            if (!isSane(stages)) {
                trust /= 3;
                damping *= 5;
                continue;
            }
            Iterate trial = evaluate(stages, Math.min(1, 2 * trust));
            double before = model.merit(current);
            double expected = before - model.expectedMerit(current, stages);
            // Far from feasibility the model's weights mislead, and deep inside an obstacle so do the contacts.
            boolean tooFar = trial.worstViolation > Math.max(current.worstViolation, leeway)
                    || trial.worstDefect
                            > Math.max(current.worstDefect, 2 * leeway * problem.lengthScale / problem.reach);
            double ratio = tooFar ? -1 : (before - model.merit(trial)) / Math.max(expected, 1e-12);
            current = ratio > REJECTED ? trial : current;
            // As usual the region shrinks faster than it grows, and the damping moves against it.
            if (ratio < POOR) {
                trust *= ratio < REJECTED ? SHRINK_REJECTED : SHRINK_POOR;
                damping *= ratio < REJECTED ? 4 : 2;
            } else if (ratio > GOOD) {
                trust = Math.min(1, trust * GROW_GOOD);
                damping = Math.max(LEAST_DAMPING, damping / UNDAMP_GOOD);
            }
            quiet = expected < tolerance * current.cost ? quiet + 1 : 0;
            if (quiet == 2 || trust < LEAST_TRUST) {
                return true;
            }
        }
        return false;
    }

    /** Takes ever more heavily damped steps, which are Newton's steps onto the constraints. Returns whether it arrived. */
    boolean restoreFeasibility() {
        double heavy = Math.max(damping, RESTORING_DAMPING);
        for (int i = 0; i < MOST_RESTORING_STEPS && !isFeasible() && !deadline.hasPassed(); i++) {
            double before = infeasibility();
            heavy = Math.min(
                    Math.max(heavy * 10, i < LIGHT_STEPS ? 0 : NEAR_DAMPING * problem.reach / before), MOST_DAMPING);
            double[][] stages = model.solve(current, 0.5, heavy, 1e-6 * current.cost);
            if (!isSane(stages)) {
                return false;
            }
            current = evaluate(stages, 0.25);
            if (i >= PATIENCE && infeasibility() > STALLED * before) {
                break;
            }
        }
        return isFeasible();
    }

    /** Returns the present cost with half the penalty of its infeasibility, which is nearer the truth than all of it. */
    double estimate() {
        return (current.cost + model.merit(current)) / 2;
    }

    /** Returns the worst defect, miss or violation of the present stages, in metres. */
    double infeasibility() {
        return Math.max(Math.max(current.worstDefect, current.miss), current.worstViolation);
    }

    private boolean isFeasible() {
        return infeasibility() <= FEASIBLE * Math.min(1, problem.reach);
    }

    private Iterate evaluate(double[][] stages, double nextTrust) {
        return problem.evaluate(stages, nextTrust * LimitRows.fullRange(problem), deadline);
    }

    /** Rules out a failed solve, whose stages overflow or spin so often that judging them would take for ever. */
    private boolean isSane(double[][] stages) {
        for (int k = 0; k + 1 < stages.length; k++) {
            Motion motion = problem.robot.motion(stages[k]);
            double sum = Arrays.stream(stages[k + 1]).sum() + motion.fastestPace();
            if (!(Math.abs(motion.fastestTurn()) < 10 && Math.abs(sum) < 1e12)) {
                return false;
            }
        }
        return true;
    }
}
