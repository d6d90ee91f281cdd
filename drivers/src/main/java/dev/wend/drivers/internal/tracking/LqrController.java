package dev.wend.drivers.internal.tracking;

import dev.wend.drivers.Command;
import dev.wend.drivers.Fix;
import dev.wend.drivers.internal.Poses;
import dev.wend.model.Pose;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.RobotModel;

/**
 * The default tracker: feedforward, and feedback by the {@link LqrGainSchedule} on the {@link KalmanEstimator}.
 *
 * <p>Under a first-order lag, the pose at which the robot would coast to rest answers commands without
 * lag. So that pose is regulated, towards the reference of one lag later, and the robot trails it onto the reference of
 * now. An exact robot gets the plan's own controls, to the last digit that matters.
 */
public final class LqrController implements TrackingController {
    /** How fast the lead may follow the estimated lag, in seconds per second. */
    private static final double LEAD_RATE = 0.5;

    /** A lag below this is rounding, in seconds. */
    private static final double NO_LAG = 1e-3;

    /** Errors beyond this many metres ask for no harder a correction, which would only saturate and oscillate. */
    private static final double FAR = 0.15;

    private final GroundReference reference;
    private final KalmanEstimator estimator;
    private final LqrGainSchedule gains;
    private double lead;

    /** What the plan asked for at the last call. */
    private Command planned;

    private double speedGain = 1;
    private double turnGain = 1;

    public LqrController(GroundReference reference) {
        this.reference = reference;
        estimator = new KalmanEstimator(reference.model(), reference.initial());
        gains = new LqrGainSchedule(reference);
        planned = reference.initial();
    }

    @Override
    public double lead() {
        return lead;
    }

    @Override
    public Command command(double time, double span, Fix fix, Command last) {
        RobotModel model = reference.model();
        Pose pose = estimator.restingPose(time, fix, last);
        double from = time + lead;
        double lag = estimator.lag() < NO_LAG ? 0 : estimator.lag();
        lead += Numbers.clamp(lag - lead, -LEAD_RATE * span, LEAD_RATE * span);
        Command plan = reference.controls(from, from + span);

        // The corrections in force are read from what was sent, so that the limits cannot wind them up.
        double speed = last.endSpeed() * speedGain - planned.endSpeed();
        double sideways = last.endSideways() * speedGain - planned.endSideways();
        double turn = model.scaledTurn(last.endTurn(), turnGain) - planned.endTurn();
        Pose error = Poses.relative(reference.pose(from), pose);
        double[] rates = gains.rates(
                from,
                Numbers.clamp(error.x(), -FAR, FAR),
                Numbers.clamp(error.y(), -FAR, FAR),
                error.heading(),
                speed,
                turn,
                model.isHolonomic() ? sideways : error.hitch());
        double step = Math.min(span, LqrGainSchedule.STEP);
        planned = plan;
        speedGain = estimator.speedGain();
        turnGain = estimator.turnGain();
        return new Command(
                span,
                (plan.speed() + speed) / speedGain,
                model.scaledTurn(plan.turn() + turn, 1 / turnGain),
                (plan.endSpeed() + speed + rates[0] * step) / speedGain,
                model.scaledTurn(plan.endTurn() + turn + rates[1] * step, 1 / turnGain),
                (plan.sideways() + sideways) / speedGain,
                (plan.endSideways() + sideways + rates[2] * step) / speedGain);
    }
}
