package dev.wend.drivers.internal.tracking;

import dev.wend.drivers.Command;
import dev.wend.drivers.Fix;
import dev.wend.drivers.internal.Poses;
import dev.wend.model.Pose;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.RobotModel;

/**
 * Equation 5.3 of Chen's thesis (2011), the Stanley law: a turn rate for a unicycle, and for a car a steering angle
 * from the errors of its leading axle. Chen follows a path. To follow a timed plan, its own turn is added, and the speed
 * is its own with a correction along the track: Δu = −(e_θ + atan(k e_y / v)), and Δv = −c e_x.
 */
public final class StanleyController implements TrackingController {
    /** The speed below which the cross-track term fades out, in m/s. The law itself is undefined at rest. */
    private static final double CREEP = 0.05;

    /** The gain c, per second: it closes a gap along the track in about half a second, slower than the actuators. */
    private static final double CATCH_UP = 2;

    private final double gain;
    private final GroundReference reference;
    private final RobotModel model;

    public StanleyController(double gain, GroundReference reference) {
        this.gain = gain;
        this.reference = reference;
        model = reference.model();
    }

    @Override
    public Command command(double time, double span, Fix fix, Command last) {
        Command plan = reference.controls(time, time + span);
        Pose error = Poses.relative(reference.pose(fix.time()), fix.pose());
        double speed = plan.meanSpeed();
        double across = error.y() + (speed > 0 ? model.steeredAxle() * Math.sin(error.heading()) : 0);
        double gear = model.steersAtRest() ? Numbers.clamp(speed / CREEP, -1, 1) : 1;
        double perSpeed = speed / Math.max(speed * speed, CREEP * CREEP);
        double turn = -gear * (error.heading() + Math.atan(gain * across * perSpeed));
        double catchUp = -CATCH_UP * error.x();
        return new Command(
                span, plan.speed() + catchUp, plan.turn() + turn, plan.endSpeed() + catchUp, plan.endTurn() + turn);
    }
}
