package dev.wend.refinement.internal;

import dev.wend.model.Pose;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.internal.limits.CoupledLimits;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;
import java.util.List;

/**
 * A {@link RobotModel} in the variables of one stage: the pose and each control that has a rate limit as its states, and then
 * the stage's decisions.
 *
 * <p>The decisions are amounts, not rates: the distance driven (or the change of speed), the angle turned (or the
 * steering angle, or the change of either), and the duration. That makes every limit of the robot linear, or a disc.
 */
abstract sealed class StageModel permits RollingStage, HolonomicStage {
    static final int X = 0;
    static final int Y = 1;
    static final int HEADING = 2;

    final Robot limits;
    final RobotModel model;
    final SpeedChange speedChange;
    final CoupledLimits coupled;

    /** The index of the hitch angle, or −1, and the number of states that make up the pose. */
    final int hitch;

    final int poseSize;

    /** The indices of the controls that are states, or −1 where there is no such control or no limit on its rate. */
    final int speed;

    final int sideways;
    final int turn;

    /** The index of the time at which the stage begins, or −1 if nothing depends on it. */
    final int clock;

    final int states;

    /** The indices of the decisions for those three, and of the duration. Only a holonomic robot has a {@code slide}. */
    final int drive;

    final int slide;
    final int steer;
    final int duration;
    final int width;

    /** The highest speed in m/s, and the highest turn rate in rad/s. If the robot cannot turn, that is 1, to serve as a scale. */
    final double topSpeed;

    final double topTurnRate;

    /** A side of a region of velocities: along · pace + across · side is at most a share of the limit on their length. */
    record Facet(double along, double across, double share) {}

    StageModel(Robot robot, boolean timed) {
        limits = robot;
        model = RobotModel.of(robot.drive());
        speedChange = SpeedChange.of(robot);
        coupled = CoupledLimits.of(robot);
        boolean turns = robot.topTurnRate() > 0;
        int count = HEADING + 1;
        hitch = model.towing().isPresent() ? count++ : -1;
        poseSize = count;
        speed = Double.isFinite(robot.acceleration()) ? count++ : -1;
        sideways = speed >= 0 && model.isHolonomic() ? count++ : -1;
        clock = timed ? count++ : -1;
        turn = turns && Double.isFinite(robot.drive().turnChange()) ? count++ : -1;
        states = count;
        drive = count++;
        slide = model.isHolonomic() ? count++ : -1;
        steer = count++;
        duration = count++;
        width = count;
        topSpeed = robot.speed().magnitude();
        topTurnRate = turns ? robot.topTurnRate() : 1;
    }

    static StageModel of(Robot robot) {
        return of(robot, false);
    }

    /** Returns the model with a clock among its states, if it is {@code timed}. */
    static StageModel of(Robot robot, boolean timed) {
        return RobotModel.of(robot.drive()).isHolonomic()
                ? new HolonomicStage(robot, timed)
                : new RollingStage(robot, timed);
    }

    abstract Motion motion(double[] z);

    /** Writes the gradient of each coordinate of the pose at a fraction of the stage. */
    abstract void jacobian(double[] z, Motion motion, double fraction, double[][] rows);

    /** Returns the sides of a polygon within the limit on the speed, which touches it in the direction of a vector. */
    abstract List<Facet> facets(double along, double across);

    /** Returns the cost of the time and the distance. */
    abstract CostTerm travelCost(CostWeights weights);

    /** Returns the values of the states {@code speed} and {@code sideways}, so many seconds after a sample. */
    abstract Vector2 velocity(Sample sample, double seconds);

    final Vector2 velocity(Sample sample) {
        return velocity(sample, 0);
    }

    /** Returns the nearest velocity that the robot can have. */
    abstract Vector2 withinLimits(Vector2 velocity);

    /** Returns the acceleration from one velocity to another in so many seconds, or the nearest that the robot can have. */
    abstract Vector2 acceleration(Vector2 from, Vector2 to, double seconds);

    /** Returns the sample that has these values of the states and of their rates. */
    abstract Sample sample(
            double time, Pose pose, Vector2 velocity, double turn, Vector2 acceleration, double turnChange);

    /** Returns whether the turning decision is an angle turned, which its rate limits by the duration. */
    final boolean turnsByAngle() {
        return turn < 0 && !model.steersAtRest();
    }

    final Pose pose(double[] z) {
        return new Pose(z[X], z[Y], z[HEADING], hitch < 0 ? 0 : z[hitch]);
    }

    /** Returns the decision that changes a state which is a control, or the clock. */
    final int changeOf(int state) {
        return state == speed ? drive : state == sideways ? slide : state == clock ? duration : steer;
    }

    /** Returns the variable {@code first} and, if the robot has it, {@code second}. */
    static Vector2 vector(double[] z, int first, int second) {
        return new Vector2(z[first], second < 0 ? 0 : z[second]);
    }

    static void set(double[] z, int first, int second, Vector2 value) {
        z[first] = value.x();
        if (second >= 0) {
            z[second] = value.y();
        }
    }

    /** Returns the velocity at a fraction of the stage times its duration. */
    final Vector2 pace(double[] z, double fraction) {
        return new Vector2(amount(z, speed, drive, fraction), slide < 0 ? 0 : amount(z, sideways, slide, fraction));
    }

    /** Returns a control at a fraction of the stage times its duration. */
    final double amount(double[] z, int state, int decision, double fraction) {
        return state < 0 ? z[decision] : z[duration] * (z[state] + fraction * z[decision]);
    }

    /** Returns the angle that a stage turns by, by Simpson's rule. */
    static double angle(Motion motion) {
        return (motion.turning(0) + 4 * motion.turning(0.5) + motion.turning(1)) / 6;
    }

    /** Writes the state that a stage leads to, at the pose {@code end}, less the state in which the next begins. */
    final void defect(double[] z, Pose end, double[] next, double[] defect) {
        defect[X] = end.x() - next[X];
        defect[Y] = end.y() - next[Y];
        defect[HEADING] = end.heading() - next[HEADING];
        if (hitch >= 0) {
            defect[hitch] = end.hitch() - next[hitch];
        }
        for (int state = poseSize; state < states; state++) {
            defect[state] = z[state] + z[changeOf(state)] - next[state];
        }
    }

    /** Adds {@code factor} times the gradient of the first part of the {@link #pace} at a fraction of the stage. */
    final void addPaceGradient(double[] z, double fraction, double factor, double[] into) {
        addAmountGradient(z, speed, drive, fraction, factor, into);
    }

    /** Adds the gradient of along · x + across · y of the {@link #pace}. */
    final void addPaceGradient(double[] z, double fraction, double along, double across, double[] into) {
        addPaceGradient(z, fraction, along, into);
        if (slide >= 0) {
            addAmountGradient(z, sideways, slide, fraction, across, into);
        }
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
    final void addTurningGradient(double[] z, Motion motion, double fraction, double factor, double[] into) {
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
}
