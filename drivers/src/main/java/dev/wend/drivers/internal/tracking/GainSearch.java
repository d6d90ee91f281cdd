package dev.wend.drivers.internal.tracking;

import dev.wend.drivers.Command;
import dev.wend.drivers.Tracker;
import dev.wend.drivers.internal.Actuators;
import dev.wend.model.Bounds;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.World;
import dev.wend.model.internal.robot.RobotModel;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Busch's cost (equation 4.3) of following one reference, and his Monte Carlo search for the gains. */
public final class GainSearch {
    private final Robot robot;
    private final Reference reference;
    private final Command initial;
    private final Pose[] poses;

    public GainSearch(Robot robot, Trajectory trajectory) {
        this.robot = robot;
        Sample first = trajectory.samples().get(0);
        World anywhere = World.of(new Bounds(0, 0, 1, 1));
        reference = new Reference(
                Problem.of(anywhere, robot, first.pose(), trajectory.end().pose()), trajectory);
        initial = Command.steady(BuschLaw.STEP, first.speed(), first.turn());
        poses = new Pose[(int) Math.ceil(trajectory.duration() / BuschLaw.STEP - Reference.INSTANT) + 1];
        Arrays.setAll(poses, k -> reference.pose(k * BuschLaw.STEP));
    }

    public Tracker.Busch.Cost cost(Tracker.Busch gains) {
        return cost(gains, Double.POSITIVE_INFINITY);
    }

    public Tracker.Busch best(int draws, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Tracker.Busch best = Tracker.Busch.THESIS;
        double least = cost(best).total();
        for (int i = 0; i < draws; i++) {
            Tracker.Busch gains = new Tracker.Busch(random.nextDouble(), random.nextDouble(), random.nextDouble());
            double cost = cost(gains, least).total();
            if (cost < least) {
                least = cost;
                best = gains;
            }
        }
        return best;
    }

    /** Gives up once the total is above {@code enough}. */
    private Tracker.Busch.Cost cost(Tracker.Busch gains, double enough) {
        BuschLaw law = new BuschLaw(gains, reference);
        Actuators actuators = new Actuators(robot.drive(), 1, 1, 0, 0, 0);
        Pose pose = poses[0];
        Command command = initial;
        double position = 0;
        double effort = 0;
        for (int k = 1; k < poses.length && position + effort <= enough; k++) {
            command = Limits.hold(
                    robot, command, law.command(poses[k - 1], poses[k], pose, BuschLaw.STEP, command), false);
            pose = actuators.follow(command, 0, BuschLaw.STEP).apply(pose);
            double error = pose.distanceTo(poses[k]);
            double speed = command.meanSpeed();
            double turnRate = RobotModel.of(robot.drive()).turnRate(speed, command.meanTurn());
            position += error * error;
            effort += speed * speed + turnRate * turnRate;
        }
        return new Tracker.Busch.Cost(position, effort);
    }
}
