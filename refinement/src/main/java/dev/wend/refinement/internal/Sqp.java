package dev.wend.refinement.internal;

import dev.wend.model.Deadline;
import dev.wend.model.internal.robot.Motion;
import java.util.Arrays;

/**
 * Sequential quadratic programming with a trust region, by multiple shooting. Each iteration costs time linear in the
 * number of stages.
 */
final class Sqp {
    /** Stages that miss one another by less than this, in metres, are a trajectory. */
    private static final double FEASIBLE = 2e-7;

    private static final double LEAST_DAMPING = 2e-3;
    private static final int MOST_POLISHES = 12;

    /** A polishing step leaves a fault inverse to its damping, so the last ones are damped by this over the fault. */
    private static final double NEAR_DAMPING = 50;

    private static final double MOST_DAMPING = 3e6;

    /** The first polishing steps are damped lightly, so that they still lower the cost. */
    private static final int LIGHT_POLISHES = 2;

    private final Transcription problem;
    private final ConvexModel model;
    private final Deadline deadline;
    private Iterate current;
    private final double leeway;
    private double trust;
    private double damping = 0.03;

    /** The {@code boldness}, at most 1, scales how far a step may stray from feasibility. */
    Sqp(Transcription problem, double[][] stages, double boldness, Deadline deadline) {
        this.problem = problem;
        leeway = 0.15 * problem.reach * boldness;
        trust = Math.sqrt(boldness);
        this.deadline = deadline;
        model = new ConvexModel(problem, stages);
        current = problem.evaluate(stages, range(1), deadline);
    }

    Iterate current() {
        return current;
    }

    /** Steps until the expected gain falls below {@code tolerance} of the cost. Returns whether it did. */
    boolean descend(int iterations, double tolerance) {
        // Some of the time is kept for polishing, without which the steps would give no trajectory.
        Deadline until = deadline.within(0.7 * deadline.remainingSeconds());
        int quiet = 0;
        for (int i = 0; i < iterations && !until.hasPassed(); i++) {
            double[][] stages = model.solve(current, trust, damping, 0.25 * tolerance * current.cost);
            if (!isSane(stages)) {
                trust /= 3;
                damping *= 5;
                continue;
            }
            Iterate trial = problem.evaluate(stages, range(Math.min(1, 2 * trust)), deadline);
            double before = model.merit(current);
            double expected = before - model.expectedMerit(current, stages);
            double gained = before - model.merit(trial);
            // Far from feasibility the model's prices mislead, and deep inside an obstacle so do the contacts.
            boolean tooFar = trial.worstIntrusion > Math.max(current.worstIntrusion, leeway)
                    || trial.worstDefect > Math.max(current.worstDefect, 2 * leeway * problem.stride / problem.reach);
            double ratio = tooFar ? -1 : gained / Math.max(expected, 1e-12);

            if (ratio > -0.3) {
                current = trial;
            }
            if (ratio < 0.15) {
                trust *= ratio < -0.3 ? 0.4 : 0.7;
                damping *= ratio < -0.3 ? 4 : 2;
            } else if (ratio > 0.5) {
                trust = Math.min(1, trust * 1.8);
                damping = Math.max(LEAST_DAMPING, damping / 2.5);
            }
            quiet = expected < tolerance * current.cost ? quiet + 1 : 0;
            if (quiet == 2 || trust < 1e-3) {
                return true;
            }
        }
        return false;
    }

    /** Takes ever more heavily damped steps, which are Newton's steps onto the constraints. Returns whether it arrived. */
    boolean polish() {
        double heavy = Math.max(damping, 0.3);
        for (int i = 0; i < MOST_POLISHES && !isFeasible() && !deadline.hasPassed(); i++) {
            heavy = Math.min(
                    Math.max(heavy * 10, i < LIGHT_POLISHES ? 0 : NEAR_DAMPING * problem.reach / fault()),
                    MOST_DAMPING);
            double[][] stages = model.solve(current, 0.5, heavy, 1e-6 * current.cost);
            if (!isSane(stages)) {
                return false;
            }
            double before = fault();
            current = problem.evaluate(stages, range(0.25), deadline);
            if (i >= 4 && fault() > 0.9 * before) {
                break;
            }
        }
        return isFeasible();
    }

    /** Returns the present cost with half the price of mending the faults, which is nearer the truth than all of it. */
    double estimate() {
        return (current.cost + model.merit(current)) / 2;
    }

    /** Returns the worst fault of the present stages, in metres. */
    double fault() {
        return Math.max(Math.max(current.worstDefect, current.miss), current.worstIntrusion);
    }

    private boolean isFeasible() {
        return fault() <= FEASIBLE * Math.min(1, problem.reach);
    }

    private double range(double trust) {
        return trust * (1.2 * LimitRows.POSITION_TRUST * problem.stride + LimitRows.HEADING_TRUST * problem.reach);
    }

    private boolean isSane(double[][] stages) {
        for (int k = 0; k + 1 < stages.length; k++) {
            Motion motion = problem.kinematics.motion(stages[k]);
            double sum = Arrays.stream(stages[k + 1]).sum() + motion.fastestPace();
            if (!(Math.abs(motion.fastestTurn()) < 10 && Math.abs(sum) < 1e12)) {
                return false;
            }
        }
        return true;
    }
}
