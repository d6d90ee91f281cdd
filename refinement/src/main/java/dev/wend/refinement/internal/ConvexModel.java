package dev.wend.refinement.internal;

import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.Motion;
import dev.wend.solvers.internal.qp.StageQp;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The quadratic program that approximates a {@link Transcription} around an iterate, in the changes of its variables. Its
 * inequalities are elastic, so it always has a solution. Steps are judged by the exact penalty function
 *
 * <pre>cost + Σₖ μₖ·|defectₖ| + Σₖ νₖ·violationₖ + ν·miss</pre>
 *
 * whose weights lie a little above the last solution's multipliers (Han, 1977; Powell, 1978).
 */
final class ConvexModel {
    /** A solve to this share of the cost, or closer, also keeps its rows to rounding. */
    private static final double PRECISE = 4e-6;

    /** The barrier begins at this share of a stage's cost. */
    private static final double BARRIER = 0.1;

    /** The penalty is exact only with weights above the multipliers; much higher ones would refuse good steps. */
    private static final double ABOVE_MULTIPLIER = 1.1;

    /** The least weights, in metres driven, so that a defect or a violation whose multiplier is 0 is not free. */
    private static final double DEFECT_WEIGHT = 0.1;

    private static final double VIOLATION_WEIGHT = 0.3;

    /** A stage's curvature is that of one at least this share of the usual length, so that a standing one has some. */
    private static final double LEAST_LENGTH = 0.3;

    /** Positions follow from the decisions, so they are hardly damped themselves. */
    private static final double POSITION_DAMPING = 1e-3;

    final StageQp qp;

    /** For each stage, the gradients of its signed distance and of its angle. */
    final double[][] distanceRows;

    final double[][] angleRows;

    private final Transcription problem;
    private final StageModel robot;
    private final int count;
    private final double meanDuration;
    private final LimitRows limits;
    private final double[][] endJacobian;
    private final double[][] innerJacobian;
    private final double[] row;

    /** For each stage, the run of rows that its path constraints have added. */
    private final int[] firstRow;

    private final int[] lastRow;

    private double trust;

    ConvexModel(Transcription problem, double[][] stages) {
        this.problem = problem;
        robot = problem.robot;
        count = stages.length - 1;
        boolean free = problem.boundary.freeFirstTurn() && robot.turn >= 0;
        int width = problem.width();
        qp = new StageQp(count, robot.states, width - robot.states, robot.states - (free ? 1 : 0));
        meanDuration = IntStream.range(0, count)
                .filter(k -> !problem.dwells(k))
                .mapToDouble(k -> stages[k][robot.duration])
                .average()
                .orElse(1);
        limits = new LimitRows(problem, qp, stages, meanDuration);
        endJacobian = new double[robot.poseSize][width];
        innerJacobian = new double[robot.poseSize][width];
        row = new double[width];
        firstRow = new int[count];
        lastRow = new int[count];
        Arrays.fill(lastRow, -1);
        distanceRows = new double[count][width];
        angleRows = new double[count][width];
    }

    /**
     * Builds and solves the model, and returns the stages that it leads to.
     *
     * @param trust from 0 to 1: the share of the full step that a state may take
     * @param damping the weight on the squared step, relative to a stage's cost
     * @param accuracy in units of the cost
     */
    double[][] solve(Iterate iterate, double trust, double damping, double accuracy) {
        this.trust = trust;
        qp.clear();
        double stageCost = iterate.cost / count;
        for (int k = 0; k < count; k++) {
            double[] z = iterate.stages[k];
            addDynamics(k, z, iterate.motions[k], iterate.defects[k]);
            for (CostTerm cost : problem.costs) {
                cost.linearise(iterate, k, this);
            }
            if (!robot.model.isHolonomic()) {
                addHessian(k, z, iterate.motions[k]);
            }
            addDamping(k, damping * stageCost);
            limits.addDecisions(k, z, StageModel.angle(iterate.motions[k]), angleRows[k], trust);
            firstRow[k] = 0;
            lastRow[k] = -1;
            for (PathConstraint constraint : problem.constraints) {
                constraint.linearise(iterate, k, this);
            }
            limits.addState(k + 1, iterate.stages[k + 1], trust);
        }
        limits.addGoal(iterate.stages[count]);
        double scale = BARRIER * stageCost * Math.sqrt(trust);
        if (accuracy > PRECISE * iterate.cost) {
            qp.solveRoughly(scale, accuracy);
        } else {
            qp.solve(scale, accuracy);
        }
        double[][] next = new double[count + 1][robot.width];
        for (int k = 0; k <= count; k++) {
            for (int i = 0; i < (k < count ? robot.width : robot.states); i++) {
                next[k][i] = iterate.stages[k][i] + qp.value(k, i);
            }
        }
        return next;
    }

    /** Returns the trust of the model that is being built. */
    double trust() {
        return trust;
    }

    /** Returns a row of zeros, which is reused. */
    double[] emptyRow() {
        Arrays.fill(row, 0);
        return row;
    }

    /** Returns, in that row, the gradient of a·x + b·y + c·θ at a fraction of the stage that is being linearised. */
    double[] poseRow(Iterate iterate, int k, double fraction, double a, double b, double c) {
        return poseRow(iterate, k, fraction, a, b, c, 0);
    }

    /** Does the same with d times the hitch angle added. */
    double[] poseRow(Iterate iterate, int k, double fraction, double a, double b, double c, double d) {
        double[][] pose = fraction < 1 ? innerJacobian : endJacobian;
        if (fraction < 1) {
            robot.jacobian(iterate.stages[k], iterate.motions[k], fraction, pose);
        }
        for (int i = 0; i < row.length; i++) {
            row[i] = a * pose[StageModel.X][i] + b * pose[StageModel.Y][i] + c * pose[StageModel.HEADING][i];
        }
        for (int i = 0; i < row.length && d != 0; i++) {
            row[i] += d * pose[robot.hitch][i];
        }
        return row;
    }

    /** Adds scale · gradientᵀΔz ≤ limit as a path constraint of stage k, on the variables of stage {@code on}. */
    void addConstraint(int k, int on, double[] gradient, double scale, double limit) {
        int added = qp.addRow(on, gradient, scale, limit, problem.penalty);
        firstRow[k] = lastRow[k] < 0 ? added : firstRow[k];
        lastRow[k] = added;
    }

    /** Returns what a quantity of stage k with this value and gradient becomes, to first order, at the solution. */
    double predict(int k, double value, double[] gradient) {
        double predicted = value;
        for (int i = 0; i < gradient.length; i++) {
            predicted += gradient[i] * qp.value(k, i);
        }
        return predicted;
    }

    private void addDynamics(int k, double[] z, Motion motion, double[] defect) {
        robot.jacobian(z, motion, 1, endJacobian);
        for (int state = 0; state < robot.states; state++) {
            qp.setOffset(k, state, defect[state]);
            if (state < robot.poseSize) {
                for (int i = 0; i < robot.width; i++) {
                    qp.setDynamics(k, state, i, endJacobian[state][i]);
                }
            } else {
                qp.setDynamics(k, state, state, 1);
                qp.setDynamics(k, state, robot.changeOf(state), 1);
            }
        }
        Arrays.fill(distanceRows[k], 0);
        robot.addPaceGradient(z, 0.5, 1, distanceRows[k]);
        System.arraycopy(endJacobian[StageModel.HEADING], 0, angleRows[k], 0, row.length);
        angleRows[k][StageModel.HEADING] = 0;
    }

    /**
     * Adds the Lagrangian's Hessian in distance and direction, under the last costates λ, raised to be convex. It is what
     * makes a bent route dearer than a straight one.
     */
    private void addHessian(int k, double[] z, Motion motion) {
        double direction = z[StageModel.HEADING] + StageModel.angle(motion) / 2;
        double cos = Math.cos(direction);
        double sin = Math.sin(direction);
        double lambdaX = qp.costate(k, StageModel.X);
        double lambdaY = qp.costate(k, StageModel.Y);
        double cross = lambdaY * cos - lambdaX * sin;
        double length = Math.max(motion.length(), LEAST_LENGTH * meanDuration * robot.topSpeed);
        double curvature =
                Math.max(-motion.pace(0.5) * (lambdaX * cos + lambdaY * sin), 0.5 * Math.abs(cross) * length);
        if (curvature > 1e-12) {
            for (int i = 0; i < row.length; i++) {
                row[i] = angleRows[k][i] / 2 + cross / curvature * distanceRows[k][i];
            }
            row[StageModel.HEADING] = 1;
            qp.addSquare(k, row, curvature, 0);
            qp.addSquare(k, angleRows[k], curvature / 12, 0);
        }
    }

    /** Adds Levenberg and Marquardt's term, with each variable measured by the width of its usual range. */
    private void addDamping(int k, double weight) {
        double turn = robot.limits.drive().turn().magnitude();
        damp(k + 1, StageModel.HEADING, weight, 1);
        damp(k + 1, robot.hitch, weight, 1);
        damp(k + 1, StageModel.X, POSITION_DAMPING * weight, problem.lengthScale);
        damp(k + 1, StageModel.Y, POSITION_DAMPING * weight, problem.lengthScale);
        damp(k, robot.duration, weight, 2 * meanDuration);
        double driven = 2 * robot.topSpeed * (robot.speed < 0 ? meanDuration : 1);
        damp(k, robot.drive, weight, driven);
        damp(k, robot.slide, weight, driven);
        damp(k, robot.steer, weight, robot.turnsByAngle() ? 1 : 2 * turn);
        damp(k, robot.speed, weight, 2 * robot.topSpeed);
        damp(k, robot.sideways, weight, 2 * robot.topSpeed);
        damp(k, robot.turn, weight, 2 * turn);
    }

    /** Damps a variable, if the robot has it. */
    private void damp(int k, int variable, double weight, double scale) {
        if (variable >= 0) {
            qp.addSquare(k, variable, weight / (scale * scale));
        }
    }

    /** Returns the exact penalty function of an iterate, at the last solution's weights. */
    double merit(Iterate iterate) {
        double merit = iterate.cost + missWeight() * iterate.miss;
        double least = DEFECT_WEIGHT * problem.metreCost;
        for (int k = 0; k < count; k++) {
            double[] defect = iterate.defects[k];
            merit += (ABOVE_MULTIPLIER * positionCostate(k) + least)
                    * Numbers.norm(defect[StageModel.X], defect[StageModel.Y]);
            for (int i = StageModel.HEADING; i < defect.length; i++) {
                merit += (ABOVE_MULTIPLIER * Math.abs(qp.costate(k, i)) + least * problem.reach) * Math.abs(defect[i]);
            }
            merit += violationWeight(k) * iterate.violations[k];
        }
        return merit;
    }

    /** Returns the merit that the model expects of the stages that it led to from {@code iterate}. */
    double expectedMerit(Iterate iterate, double[][] next) {
        double merit = missWeight() * problem.boundary.miss(next[count], robot, problem.reach);
        for (int k = 0; k < count; k++) {
            for (CostTerm cost : problem.costs) {
                merit += cost.predicted(iterate, k, this, next);
            }
            double violation = 0;
            for (int r = firstRow[k]; r <= lastRow[k]; r++) {
                violation = Math.max(violation, qp.excess(r));
            }
            merit += violationWeight(k) * violation;
        }
        return merit;
    }

    private double violationWeight(int k) {
        double weight = VIOLATION_WEIGHT * problem.metreCost;
        for (int r = firstRow[k]; r <= lastRow[k]; r++) {
            weight += ABOVE_MULTIPLIER * qp.multiplier(r);
        }
        return weight;
    }

    private double missWeight() {
        double costate = positionCostate(count - 1);
        for (int i = StageModel.HEADING; i < robot.states; i++) {
            costate = Math.max(costate, Math.abs(qp.costate(count - 1, i)) / problem.reach);
        }
        return ABOVE_MULTIPLIER * costate + problem.metreCost;
    }

    private double positionCostate(int k) {
        return Numbers.norm(qp.costate(k, StageModel.X), qp.costate(k, StageModel.Y));
    }
}
