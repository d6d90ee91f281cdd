package dev.wend.drivers.internal.tracking;

import dev.wend.drivers.Command;
import dev.wend.drivers.Fix;
import dev.wend.drivers.internal.Poses;
import dev.wend.model.Bounds;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.World;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.robot.RobotModel;
import java.util.Arrays;

/**
 * Equations 4.1 and 4.2 of Busch's thesis (2016), after Cheein and Scaglia (2014): head for the point that leaves a
 * given share of the error at the next step: Δx = x_ref(n+1) − x − kx (x_ref(n) − x), likewise Δy, and the desired
 * heading is atan2(Δy, Δx). The thesis ends Δy in x where y is meant.
 *
 * <p>The equations leave the gear open, and the heading too where the reference stands. Both are the reference's here.
 */
public final class BuschController implements TrackingController {
    /** The step that the gains and the cost refer to, in seconds. */
    private static final double STEP = 0.1;

    /** Below this speed, in m/s, the direction and the curvature of a step are mostly noise. */
    private static final double STANDSTILL = 0.01;

    private final double kx;
    private final double ky;
    private final double kHeading;
    private final GroundReference reference;
    private final RobotModel model;
    private double desired = Double.NaN;

    public BuschController(double kx, double ky, double kHeading, GroundReference reference) {
        this.kx = kx;
        this.ky = ky;
        this.kHeading = kHeading;
        this.reference = reference;
        model = reference.model();
    }

    @Override
    public boolean followsSamples() {
        return false;
    }

    @Override
    public Command command(double time, double span, Fix fix, Command last) {
        Pose planned = reference.pose(time);
        // An old fix is brought up to date as if the robot had moved like the reference since.
        Pose pose = Poses.compose(planned, Poses.relative(reference.pose(fix.time()), fix.pose()));
        return command(planned, reference.pose(time + span), pose, span, last);
    }

    private Command command(Pose planned, Pose next, Pose pose, double span, Command last) {
        double dx = next.x() - pose.x() - share(kx, span) * (planned.x() - pose.x());
        double dy = next.y() - pose.y() - share(ky, span) * (planned.y() - pose.y());
        double heading = planned.distanceTo(next) < STANDSTILL * span ? next.heading() : Math.atan2(dy, dx);
        heading += Math.cos(heading - next.heading()) < 0 ? Math.PI : 0;
        double before = Angles.nearest(Double.isNaN(desired) ? planned.heading() : desired, pose.heading());
        desired = Angles.nearest(heading, before);
        double speed = (dx * Math.cos(desired) + dy * Math.sin(desired)) / span;
        double turnRate = (desired - share(kHeading, span) * (before - pose.heading()) - pose.heading()) / span;
        boolean holds = model.steersAtRest() && Math.abs(speed) < STANDSTILL;
        return Command.steady(span, speed, holds ? last.endTurn() : model.turnOnArc(speed, turnRate, 1));
    }

    private static double share(double gain, double span) {
        return span == STEP ? gain : Math.pow(gain, span / STEP);
    }

    /** Busch's cost (2016, equation 4.3) of following one reference: Σ |p − p_ref|² + Σ (v² + ω²), over his steps. */
    public static final class ReferenceCost {
        private final Robot robot;
        private final GroundReference reference;
        private final Command initial;
        private final Pose[] poses;

        public ReferenceCost(Robot robot, Trajectory trajectory) {
            TrackingController.requireSimple("busch", robot);
            this.robot = robot;
            Sample first = trajectory.samples().get(0);
            World anywhere = World.of(new Bounds(0, 0, 1, 1));
            reference = new GroundReference(
                    Problem.of(anywhere, robot, first.pose(), trajectory.end().pose()), trajectory);
            initial = Command.steady(STEP, first.speed(), first.turn());
            poses = new Pose[(int) Math.ceil(trajectory.duration() / STEP - GroundReference.INSTANT) + 1];
            Arrays.setAll(poses, k -> reference.pose(k * STEP));
        }

        /** Returns the two sums for a set of gains. Gives up once their total is above {@code enough}. */
        public double[] of(double kx, double ky, double kHeading, double enough) {
            BuschController controller = new BuschController(kx, ky, kHeading, reference);
            ActuatorModel actuators = new ActuatorModel(reference.model(), 1, 1, 0, Command.steady(STEP, 0, 0));
            Pose pose = poses[0];
            Command command = initial;
            double position = 0;
            double effort = 0;
            for (int k = 1; k < poses.length && position + effort <= enough; k++) {
                Command next = controller.command(poses[k - 1], poses[k], pose, STEP, command);
                command = CommandLimits.saturate(robot, command, next, false);
                pose = actuators.follow(command, 0, STEP).apply(pose);
                double error = pose.distanceTo(poses[k]);
                double speed = command.meanSpeed();
                double turnRate = reference.model().turnRate(speed, command.meanTurn());
                position += error * error;
                effort += speed * speed + turnRate * turnRate;
            }
            return new double[] {position, effort};
        }
    }
}
