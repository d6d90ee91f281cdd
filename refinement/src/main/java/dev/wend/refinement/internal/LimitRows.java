package dev.wend.refinement.internal;

import dev.wend.model.Drive;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.internal.math.Angles;
import dev.wend.solvers.internal.qp.StageQp;
import java.util.Arrays;

/** The rows of a {@link ConvexModel} that no obstacle causes: the robot's limits, the trust region and the goal. */
final class LimitRows {
    /** How far a state may move in one step at full trust: in strides, and in radians. */
    static final double POSITION_TRUST = 0.6;

    static final double HEADING_TRUST = 0.35;

    private static final double MOST_ANGLE = 1.0;

    private final Transcription problem;
    private final StageModel kinematics;
    private final StageQp qp;
    private final int count;
    private final Range[] durations;
    private final double typical;
    private final double soft;
    private final double hard;

    /**
     * @param typical the mean duration of a stage
     * @param soft the price of missing the goal by a metre; breaking a limit costs much more
     */
    LimitRows(Transcription problem, StageQp qp, double[][] stages, double typical, double soft) {
        this.problem = problem;
        this.qp = qp;
        this.typical = typical;
        this.soft = soft;
        kinematics = problem.kinematics;
        count = stages.length - 1;
        hard = 10 * soft * Math.max(1, Math.max(problem.reach, kinematics.topSpeed));
        durations = new Range[count];
        Arrays.setAll(
                durations,
                k -> problem.task
                        .schedule()
                        .map(schedule -> schedule.duration(k))
                        .orElse(new Range(Mesh.SHORTEST, 2.5 * Math.max(typical, stages[k][kinematics.duration]))));
    }

    /** Limits the decisions of a stage that turns by {@code angle}, whose gradient is given. */
    void addDecisions(int k, double[] z, double angle, double[] angleRow, double trust) {
        Robot robot = kinematics.robot;
        Drive drive = robot.drive();
        // Times a speed or a turn rate, the duration is part of a product, and must not change by much.
        boolean inertial = kinematics.states > 3;
        double h = z[kinematics.duration];
        addRange(
                k,
                z,
                kinematics.duration,
                durations[k],
                inertial ? trust * (0.5 * h + 0.3 * typical) : Double.POSITIVE_INFINITY);
        addRate(k, z, kinematics.drive, kinematics.speed < 0 ? robot.speed() : Range.symmetric(robot.acceleration()));
        if (kinematics.turn >= 0) {
            addRate(k, z, kinematics.steer, Range.symmetric(drive.turnChange()));
            if (k == 0 && problem.task.freeFirstTurn()) {
                addTurnRange(0, z, kinematics.turn, trust);
            }
        } else if (!kinematics.turnsByAngle()) {
            addTurnRange(k, z, kinematics.steer, trust);
        } else {
            addRate(k, z, kinematics.steer, drive.turn());
        }
        if (Math.abs(angle) > MOST_ANGLE / 2) {
            qp.addRow(k, angleRow, Math.signum(angle), Math.max(0, MOST_ANGLE - Math.abs(angle)), soft);
        }
    }

    /** Keeps an amount within the rate's limits times the stage's duration. */
    private void addRate(int k, double[] z, int amount, Range rate) {
        double h = z[kinematics.duration];
        qp.addRow(k, amount, 1, kinematics.duration, -rate.max(), rate.max() * h - z[amount], hard);
        qp.addRow(k, amount, -1, kinematics.duration, rate.min(), z[amount] - rate.min() * h, hard);
    }

    private void addTurnRange(int k, double[] z, int variable, double trust) {
        Range range = kinematics.robot.drive().turn();
        addRange(k, z, variable, range, 0.5 * trust * range.width());
    }

    /** Keeps a variable in a range, and within {@code move} of the nearest value in it. */
    private void addRange(int k, double[] z, int variable, Range range, double move) {
        double nearest = range.clamp(z[variable]);
        qp.addBounds(
                k,
                variable,
                range.clamp(nearest - move) - z[variable],
                range.clamp(nearest + move) - z[variable],
                hard);
    }

    void addState(int k, double[] z, double trust) {
        if (problem.task.avoid()) {
            double move = trust * POSITION_TRUST * problem.stride;
            qp.addBounds(k, StageModel.X, -move, move, 3 * soft);
            qp.addBounds(k, StageModel.Y, -move, move, 3 * soft);
        }
        qp.addBounds(k, StageModel.HEADING, -trust * HEADING_TRUST, trust * HEADING_TRUST, 10 * soft * problem.reach);
        if (kinematics.speed >= 0 && k < count) {
            addRange(k, z, kinematics.speed, kinematics.robot.speed(), 0.6 * trust * kinematics.topSpeed);
        }
        if (kinematics.turn >= 0 && (k < count || problem.task.lastTurn().isEmpty())) {
            addTurnRange(k, z, kinematics.turn, trust);
        }
    }

    void addGoal(double[] z) {
        OptimalControlProblem task = problem.task;
        double radius = problem.goalRadius();
        int sides = radius > 0 ? Transcription.GOAL_SIDES : 4;
        double[] row = new double[kinematics.width + 1];
        for (int side = 0; side < sides; side++) {
            row[StageModel.X] = Math.cos(Angles.FULL_TURN * side / sides);
            row[StageModel.Y] = Math.sin(Angles.FULL_TURN * side / sides);
            double out = row[StageModel.X] * (z[StageModel.X] - task.goal().x())
                    + row[StageModel.Y] * (z[StageModel.Y] - task.goal().y());
            qp.addRow(count, row, 1, radius - out, soft);
        }
        double heading = z[StageModel.HEADING];
        Range headings = problem.goalHeadings(heading);
        qp.addBounds(
                count, StageModel.HEADING, headings.min() - heading, headings.max() - heading, soft * problem.reach);
        if (kinematics.speed >= 0) {
            addRange(count, z, kinematics.speed, new Range(task.lastSpeed(), task.lastSpeed()), 0);
        }
        if (kinematics.turn >= 0 && task.lastTurn().isPresent()) {
            double turn = task.lastTurn().getAsDouble();
            addRange(count, z, kinematics.turn, new Range(turn, turn), 0);
        }
    }
}
