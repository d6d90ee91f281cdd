package dev.wend.drivers.internal.tracking;

import dev.wend.drivers.Command;
import dev.wend.drivers.Fix;
import dev.wend.drivers.Tracker;
import dev.wend.drivers.internal.Poses;
import dev.wend.model.Pose;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.robot.RobotModel;

/**
 * Equations 4.1 and 4.2 of Busch's thesis (2016), after Cheein and Scaglia (2014): head for the point that leaves a
 * given share of the error at the next step. The thesis ends Δy in x where y is meant.
 *
 * <p>The equations leave the gear open, and the heading too where the reference stands. Both are the reference's here.
 */
final class BuschLaw implements Law {
    /** The step that the gains and the cost refer to, in seconds. */
    static final double STEP = 0.1;

    private final Tracker.Busch gains;
    private final Reference reference;
    private final RobotModel model;
    private double wanted = Double.NaN;

    BuschLaw(Tracker.Busch gains, Reference reference) {
        this.gains = gains;
        this.reference = reference;
        model = RobotModel.of(reference.problem().robot().drive());
    }

    @Override
    public boolean followsSamples() {
        return false;
    }

    @Override
    public Command command(double time, double span, Fix fix, Command last) {
        Pose due = reference.pose(time);
        // An old fix is brought up to date as if the robot had moved like the reference since.
        Pose pose = Poses.compose(due, Poses.relative(reference.pose(fix.time()), fix.pose()));
        return command(due, reference.pose(time + span), pose, span, last);
    }

    Command command(Pose due, Pose next, Pose pose, double span, Command last) {
        double dx = next.x() - pose.x() - share(gains.kx(), span) * (due.x() - pose.x());
        double dy = next.y() - pose.y() - share(gains.ky(), span) * (due.y() - pose.y());
        double heading = due.distanceTo(next) < 0.01 * span ? next.heading() : Math.atan2(dy, dx);
        heading += Math.cos(heading - next.heading()) < 0 ? Math.PI : 0;
        double before = Angles.nearest(Double.isNaN(wanted) ? due.heading() : wanted, pose.heading());
        wanted = Angles.nearest(heading, before);
        double speed = (dx * Math.cos(wanted) + dy * Math.sin(wanted)) / span;
        double turnRate = (wanted - share(gains.kHeading(), span) * (before - pose.heading()) - pose.heading()) / span;
        boolean holds = model.steersAtRest() && Math.abs(speed) < 0.01;
        return Command.steady(span, speed, holds ? last.endTurn() : model.turnOnArc(speed, turnRate, 1));
    }

    private static double share(double gain, double span) {
        return span == STEP ? gain : Math.pow(gain, span / STEP);
    }
}
