package dev.wend.refinement.internal;

import dev.wend.model.Pose;
import dev.wend.model.Robot;
import dev.wend.model.internal.limits.JointLimits;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;
import java.util.Arrays;

/**
 * A {@link RobotModel} in the variables of one stage: the states x, y, heading and each control that has a rate limit,
 * then the stage's three decisions.
 *
 * <p>The decisions are amounts, not rates: the distance driven (or the change of speed), the angle turned (or the
 * steering angle, or the change of either), and the duration. That makes every limit of the robot linear.
 */
final class StageModel {
    static final int X = 0;
    static final int Y = 1;
    static final int HEADING = 2;

    final Robot limits;
    final RobotModel model;
    final SpeedChange speedChange;
    final JointLimits joint;

    /** The indices of the states speed and turning control, or −1 where there is no rate limit. */
    final int speed;

    final int turn;
    final int states;

    /** The indices of the decisions. */
    final int drive;

    final int steer;
    final int duration;
    final int width;

    /** The highest speed in m/s, and the highest turn rate in rad/s. */
    final double topSpeed;

    final double topTurnRate;

    StageModel(Robot robot) {
        limits = robot;
        model = RobotModel.of(robot.drive());
        speedChange = SpeedChange.of(robot);
        joint = JointLimits.of(robot);
        int count = 3;
        speed = Double.isFinite(robot.acceleration()) ? count++ : -1;
        turn = Double.isFinite(robot.drive().turnChange()) ? count++ : -1;
        states = count;
        drive = count;
        steer = count + 1;
        duration = count + 2;
        width = count + 3;
        topSpeed = robot.speed().magnitude();
        topTurnRate = robot.topTurnRate();
    }

    /** Returns whether the turning decision is an angle turned, which its rate limits by the duration. */
    boolean turnsByAngle() {
        return turn < 0 && !model.steersAtRest();
    }

    static Pose pose(double[] z) {
        return new Pose(z[X], z[Y], z[HEADING]);
    }

    Motion motion(double[] z) {
        double h = z[duration];
        double scale = model.timeScale(h);
        return new Motion(
                speed < 0 ? z[drive] : h * z[speed],
                speed < 0 ? z[drive] : h * (z[speed] + z[drive]),
                turn < 0 ? z[steer] : scale * z[turn],
                turn < 0 ? z[steer] : scale * (z[turn] + z[steer]),
                model);
    }

    /** Returns the angle that a stage turns by, by Simpson's rule. */
    static double angle(Motion motion) {
        return (motion.turning(0) + 4 * motion.turning(0.5) + motion.turning(1)) / 6;
    }

    /** Writes the state that a stage leads to, at the pose {@code end}, less the state in which the next begins. */
    void defect(double[] z, Pose end, double[] next, double[] defect) {
        defect[X] = end.x() - next[X];
        defect[Y] = end.y() - next[Y];
        defect[HEADING] = end.heading() - next[HEADING];
        if (speed >= 0) {
            defect[speed] = z[speed] + z[drive] - next[speed];
        }
        if (turn >= 0) {
            defect[turn] = z[turn] + z[steer] - next[turn];
        }
    }

    /** Adds {@code factor} times the gradient of the pace at a fraction of the stage. */
    void addPaceGradient(double[] z, double fraction, double factor, double[] into) {
        addAmountGradient(z, speed, drive, fraction, factor, into);
    }

    private void addAmountGradient(double[] z, int state, int decision, double fraction, double factor, double[] into) {
        if (state < 0) {
            into[decision] += factor;
        } else {
            into[state] += factor * z[duration];
            into[decision] += factor * z[duration] * fraction;
            into[duration] += factor * (z[state] + fraction * z[decision]);
        }
    }

    /** Adds {@code factor} times the gradient of the turning at a fraction of the stage. */
    void addTurningGradient(double[] z, Motion motion, double fraction, double factor, double[] into) {
        double byTurn = factor * model.turnRateByTurn(motion.pace(fraction), motion.turn(fraction));
        if (!model.steersAtRest()) {
            addAmountGradient(z, turn, steer, fraction, byTurn, into);
            return;
        }
        addPaceGradient(z, fraction, factor * model.turnRateBySpeed(motion.turn(fraction)), into);
        into[steer] += turn < 0 ? byTurn : byTurn * fraction;
        if (turn >= 0) {
            into[turn] += byTurn;
        }
    }

    /** Writes the gradients of x, y and heading at a fraction of the stage, by Simpson's rule. */
    void jacobian(double[] z, Motion motion, double fraction, double[][] rows) {
        Arrays.fill(rows[X], 0);
        Arrays.fill(rows[Y], 0);
        Arrays.fill(rows[HEADING], 0);
        double rate0 = motion.turning(0);
        double rate1 = motion.turning(fraction / 2);
        double rate2 = motion.turning(fraction);
        double[] heading = rows[HEADING];
        heading[HEADING] = 1;
        addNode(z, motion, 0, z[HEADING], fraction / 6, rows);
        addTurningGradient(z, motion, 0, fraction * 5 / 24, heading);
        addTurningGradient(z, motion, fraction / 2, fraction / 3, heading);
        addTurningGradient(z, motion, fraction, -fraction / 24, heading);
        double middle = z[HEADING] + fraction * (5 * rate0 + 8 * rate1 - rate2) / 24;
        addNode(z, motion, fraction / 2, middle, fraction * 4 / 6, rows);
        addTurningGradient(z, motion, 0, -fraction / 24, heading);
        addTurningGradient(z, motion, fraction / 2, fraction / 3, heading);
        addTurningGradient(z, motion, fraction, fraction * 5 / 24, heading);
        addNode(z, motion, fraction, z[HEADING] + fraction * (rate0 + 4 * rate1 + rate2) / 6, fraction / 6, rows);
        rows[X][X] = 1;
        rows[Y][Y] = 1;
    }

    private void addNode(double[] z, Motion motion, double fraction, double heading, double weight, double[][] rows) {
        double cos = weight * Math.cos(heading);
        double sin = weight * Math.sin(heading);
        double pace = motion.pace(fraction);
        addPaceGradient(z, fraction, cos, rows[X]);
        addPaceGradient(z, fraction, sin, rows[Y]);
        for (int i = HEADING; i < width; i++) {
            rows[X][i] -= pace * sin * rows[HEADING][i];
            rows[Y][i] += pace * cos * rows[HEADING][i];
        }
    }
}
