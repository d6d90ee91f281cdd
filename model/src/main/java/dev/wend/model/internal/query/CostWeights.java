package dev.wend.model.internal.query;

import dev.wend.model.Objective;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;
import java.util.List;

/**
 * A problem's objective as weights on what a trajectory does.
 *
 * @param time per second
 * @param distance per metre
 * @param reverse per metre in reverse, on top
 * @param turning per rad²/s of the integral of the squared turn rate
 */
public record CostWeights(double time, double distance, double reverse, double turning) {
    /** Under the distance objective, time only breaks ties: a second costs this share of a second's travel. */
    private static final double TIE_BREAK = 1e-3;

    /** While turning takes all the time, driving is free; this share of a metre's time keeps the robot from wandering. */
    private static final double NO_WANDERING = 3e-3;

    /** This share of a metre's time is enough to make the robot turn round early, and not late. */
    private static final double RATHER_FORWARDS = 9e-4;

    /** A holonomic robot turns for free while it drives. This smoothness keeps it from spinning needlessly. */
    private static final double RATHER_STEADY = 5e-4;

    /** Returns the weights in seconds: a metre of the distance objective counts as its time at full speed. */
    public static CostWeights of(Problem problem) {
        Objective objective = problem.objective();
        Robot robot = problem.robot();
        double speed = robot.speed().magnitude();
        double turnRate = robot.topTurnRate();
        boolean holonomic = RobotModel.of(robot.drive()).isHolonomic();
        boolean timed = objective.kind() == Objective.Kind.TIME;
        return new CostWeights(
                timed ? 1 : TIE_BREAK,
                timed ? 0 : 1 / speed,
                holonomic ? 0 : objective.reversePenalty() / speed,
                turnRate == 0 ? 0 : objective.smoothness() / (turnRate * turnRate));
    }

    /** Returns the weights by which finished trajectories are compared: of two equally quick ones the shorter wins, and then the one that reverses less. */
    public static CostWeights ranking(Problem problem) {
        CostWeights costs = of(problem);
        double turnRate = problem.robot().topTurnRate();
        boolean spinsFreely =
                turnRate > 0 && RobotModel.of(problem.robot().drive()).isHolonomic();
        double least = NO_WANDERING / problem.robot().speed().magnitude();
        return new CostWeights(
                costs.time,
                Math.max(costs.distance, least),
                Math.max(
                        costs.reverse, RATHER_FORWARDS / problem.robot().speed().magnitude()),
                Math.max(costs.turning, spinsFreely ? RATHER_STEADY / (turnRate * turnRate) : 0));
    }

    /** Returns the cost of a motion that takes {@code seconds}. */
    public double of(Motion motion, double seconds) {
        double cost = time * seconds + distance * motion.length() + reverse * motion.reversed();
        if (turning > 0 && seconds > 0) {
            double first = motion.turning(0);
            double middle = motion.turning(0.5);
            double last = motion.turning(1);
            cost += turning * (first * first + 4 * middle * middle + last * last) / (6 * seconds);
        }
        return cost;
    }

    /** Returns the cost of a trajectory. */
    public double of(Trajectory trajectory) {
        List<Sample> samples = trajectory.samples();
        double cost = 0;
        for (int i = 0; i + 1 < samples.size(); i++) {
            double until = samples.get(i + 1).time();
            cost += of(
                    Trajectories.motion(trajectory, i), until - samples.get(i).time());
        }
        return cost;
    }
}
