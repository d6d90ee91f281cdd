package dev.wend.drivers.internal.tracking;

import dev.wend.drivers.Command;
import dev.wend.model.Bounds;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.World;
import java.util.Arrays;

/** Busch's cost (2016, equation 4.3) of following one reference: Σ |p − p_ref|² + Σ (v² + ω²), over his steps. */
public final class BuschCost {
    private final Robot robot;
    private final GroundReference reference;
    private final Command initial;
    private final Pose[] poses;

    public BuschCost(Robot robot, Trajectory trajectory) {
        this.robot = robot;
        Sample first = trajectory.samples().get(0);
        World anywhere = World.of(new Bounds(0, 0, 1, 1));
        reference = new GroundReference(
                Problem.of(anywhere, robot, first.pose(), trajectory.end().pose()), trajectory);
        initial = Command.steady(BuschController.STEP, first.speed(), first.turn());
        poses = new Pose[(int) Math.ceil(trajectory.duration() / BuschController.STEP - GroundReference.INSTANT) + 1];
        Arrays.setAll(poses, k -> reference.pose(k * BuschController.STEP));
    }

    /** Returns the two sums for a set of gains. Gives up once their total is above {@code enough}. */
    public double[] of(double kx, double ky, double kHeading, double enough) {
        BuschController controller = new BuschController(kx, ky, kHeading, reference);
        ActuatorModel actuators = new ActuatorModel(robot.drive(), 1, 1, 0, 0, 0);
        Pose pose = poses[0];
        Command command = initial;
        double position = 0;
        double effort = 0;
        for (int k = 1; k < poses.length && position + effort <= enough; k++) {
            command = CommandLimits.saturate(
                    robot,
                    command,
                    controller.command(poses[k - 1], poses[k], pose, BuschController.STEP, command),
                    false);
            pose = actuators.follow(command, 0, BuschController.STEP).apply(pose);
            double error = pose.distanceTo(poses[k]);
            double speed = command.meanSpeed();
            double turnRate = reference.model().turnRate(speed, command.meanTurn());
            position += error * error;
            effort += speed * speed + turnRate * turnRate;
        }
        return new double[] {position, effort};
    }
}
