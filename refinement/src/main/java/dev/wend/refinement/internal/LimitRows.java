package dev.wend.refinement.internal;

import dev.wend.model.Drive;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Vector2;
import dev.wend.solvers.internal.qp.StageQp;
import java.util.Arrays;

/** The rows of a {@link ConvexModel} that no obstacle causes: the robot's limits, the trust region and the goal. */
final class LimitRows {
    private static final double DURATION_TRUST = 0.5; // of its own length, within which products stay near linear
    private static final double MEAN_TRUST = 0.3; // of the mean length besides, so that a tiny stage can grow

    /** How far a state may move in one step at full trust: in length scales, and in radians. */
    private static final double POSITION_TRUST = 0.6;

    private static final double HEADING_TRUST = 0.35;

    /** The same for a speed, as a share of the top one, and for the turning control, of its range. */
    private static final double SPEED_TRUST = 0.6;

    private static final double TURN_TRUST = 0.5;

    /** A stage turns by at most this many radians, and lasts at most this many times the mean, so that it stays nearly linear. */
    private static final double MOST_ANGLE = 1.0;

    private static final double MOST_STRETCH = 2.5;

    private final Transcription problem;
    private final StageModel robot;
    private final StageQp qp;
    private final int count;
    private final Range[] durations;
    private final double meanDuration;
    private final double penalty;
    private final double limitPenalty;

    LimitRows(Transcription problem, StageQp qp, double[][] stages, double meanDuration) {
        this.problem = problem;
        this.qp = qp;
        this.meanDuration = meanDuration;
        penalty = problem.penalty;
        robot = problem.robot;
        count = stages.length - 1;
        limitPenalty = problem.limitPenalty * Math.max(1, Math.max(problem.reach, robot.topSpeed));
        durations = new Range[count];
        Arrays.setAll(
                durations,
                k -> problem.constraints.stream()
                        .flatMap(constraint -> constraint.duration(k).stream())
                        .findFirst()
                        .orElse(new Range(
                                Mesh.SHORTEST, MOST_STRETCH * Math.max(meanDuration, stages[k][robot.duration]))));
    }

    /** Returns about how far a point of the body can move in a step at full trust, in metres. */
    static double fullRange(Transcription problem) {
        return 1.2 * POSITION_TRUST * problem.lengthScale + HEADING_TRUST * problem.lever;
    }

    /** Limits the decisions of a stage that turns by {@code angle}, whose gradient is given. */
    void addDecisions(int k, double[] z, double angle, double[] angleRow, double trust) {
        Robot limits = robot.limits;
        Drive drive = limits.drive();
        // Times a speed or a turn rate, the duration is part of a product, and must not change by much.
        boolean inertial = robot.speed >= 0 || robot.turn >= 0;
        double h = z[robot.duration];
        addRange(
                k,
                z,
                robot.duration,
                durations[k],
                inertial ? trust * (DURATION_TRUST * h + MEAN_TRUST * meanDuration) : Double.POSITIVE_INFINITY);
        Range rate = robot.speed < 0 ? limits.speed() : Range.symmetric(robot.speedChange.greatest());
        if (robot.slide < 0) {
            addRate(k, z, robot.drive, rate);
        } else {
            addDisc(k, z, robot.drive, robot.slide, rate.max(), 0);
        }
        if (robot.turn >= 0) {
            addRate(k, z, robot.steer, Range.symmetric(drive.turnChange()));
            if (k == 0 && problem.boundary.freeFirstTurn()) {
                addTurnRange(0, z, robot.turn, trust);
            }
        } else if (!robot.turnsByAngle()) {
            addTurnRange(k, z, robot.steer, trust);
        } else {
            addRate(k, z, robot.steer, drive.turn());
        }
        if (Math.abs(angle) > MOST_ANGLE / 2) {
            qp.addRow(k, angleRow, Math.signum(angle), Math.max(0, MOST_ANGLE - Math.abs(angle)), penalty);
        }
    }

    /** Keeps an amount within the rate's limits times the stage's duration. */
    private void addRate(int k, double[] z, int amount, Range rate) {
        double h = z[robot.duration];
        qp.addRow(k, amount, 1, robot.duration, -rate.max(), rate.max() * h - z[amount], limitPenalty);
        qp.addRow(k, amount, -1, robot.duration, rate.min(), z[amount] - rate.min() * h, limitPenalty);
    }

    /** Keeps the length of two variables within a radius, plus a rate times the stage's duration. */
    private void addDisc(int k, double[] z, int first, int second, double rate, double radius) {
        double[] row = new double[problem.width()];
        for (StageModel.Facet facet : robot.facets(z[first], z[second])) {
            row[first] = facet.along();
            row[second] = facet.across();
            row[robot.duration] = -facet.share() * rate;
            double limit = facet.share() * (radius + rate * z[robot.duration]);
            qp.addRow(k, row, 1, limit - facet.along() * z[first] - facet.across() * z[second], limitPenalty);
        }
    }

    private void addTurnRange(int k, double[] z, int variable, double trust) {
        Range range = robot.limits.drive().turn();
        addRange(k, z, variable, range, TURN_TRUST * trust * range.width());
    }

    /** Keeps a variable in a range, and within {@code move} of the nearest value in it. */
    private void addRange(int k, double[] z, int variable, Range range, double move) {
        double nearest = range.clamp(z[variable]);
        qp.addBounds(
                k,
                variable,
                range.clamp(nearest - move) - z[variable],
                range.clamp(nearest + move) - z[variable],
                limitPenalty);
    }

    void addState(int k, double[] z, double trust) {
        if (!problem.constraints.isEmpty()) {
            double move = trust * POSITION_TRUST * problem.lengthScale;
            qp.addBounds(k, StageModel.X, -move, move, 3 * penalty);
            qp.addBounds(k, StageModel.Y, -move, move, 3 * penalty);
        }
        for (int angle = StageModel.HEADING; angle < robot.poseSize; angle++) {
            qp.addBounds(k, angle, -trust * HEADING_TRUST, trust * HEADING_TRUST, problem.limitPenalty * problem.reach);
        }
        for (int part = robot.speed; part >= 0 && part <= Math.max(robot.speed, robot.sideways) && k < count; part++) {
            addRange(k, z, part, robot.limits.speed(), SPEED_TRUST * trust * robot.topSpeed);
        }
        if (robot.sideways >= 0 && k < count) {
            addDisc(k, z, robot.speed, robot.sideways, 0, robot.topSpeed);
        }
        if (robot.turn >= 0 && (k < count || problem.boundary.lastTurn().isEmpty())) {
            addTurnRange(k, z, robot.turn, trust);
        }
    }

    void addGoal(double[] z) {
        BoundaryConditions boundary = problem.boundary;
        double radius = boundary.goalRadius();
        int sides = radius > 0 ? BoundaryConditions.GOAL_SIDES : 4;
        double[] row = new double[problem.width()];
        for (int side = 0; side < sides; side++) {
            row[StageModel.X] = Math.cos(Angles.FULL_TURN * side / sides);
            row[StageModel.Y] = Math.sin(Angles.FULL_TURN * side / sides);
            double out = row[StageModel.X] * (z[StageModel.X] - boundary.goal().x())
                    + row[StageModel.Y] * (z[StageModel.Y] - boundary.goal().y());
            qp.addRow(count, row, 1, radius - out, penalty);
        }
        double heading = z[StageModel.HEADING];
        Range headings = boundary.goalHeadings(heading);
        qp.addBounds(
                count, StageModel.HEADING, headings.min() - heading, headings.max() - heading, penalty * problem.reach);
        if (robot.hitch >= 0) {
            boundary.trailerHeadings(heading, z[robot.hitch]).ifPresent(range -> addTrailerGoal(z, range));
        }
        Vector2 velocity = boundary.lastVelocity(robot);
        fix(z, robot.speed, velocity.x());
        fix(z, robot.sideways, velocity.y());
        boundary.lastTurn().ifPresent(turn -> fix(z, robot.turn, turn));
    }

    /** The trailer's heading is θ − φ. If the goal has no heading, its range moves with θ. */
    private void addTrailerGoal(double[] z, Range range) {
        double trailer = z[StageModel.HEADING] - z[robot.hitch];
        double byHeading = problem.boundary.goal().heading().isPresent() ? 1 : 0;
        double weight = penalty * problem.reach;
        qp.addRow(count, StageModel.HEADING, byHeading, robot.hitch, -1, range.max() - trailer, weight);
        qp.addRow(count, StageModel.HEADING, -byHeading, robot.hitch, 1, trailer - range.min(), weight);
    }

    /** Gives a control its value at the end, if it is a state. */
    private void fix(double[] z, int state, double value) {
        if (state >= 0) {
            addRange(count, z, state, new Range(value, value), 0);
        }
    }
}
