package dev.wend.drivers.internal.tracking;

import dev.wend.drivers.Command;
import dev.wend.model.Drive;
import dev.wend.model.Robot;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.RobotModel;
import java.util.Arrays;

/**
 * The gains of a time-varying linear-quadratic regulator (Kalman, 1960) along a reference. The state x is the error
 * ahead, to the left and in heading, the corrections of the speed and the turning control, and then
 * a trailer's error or a holonomic robot's sideways correction. The input u = −Kx is the rates of those
 * corrections, so that a limit on acceleration or steering rate is part of the design. Backwards in time,
 *
 * <pre>K = (R + BᵀPB)⁻¹ BᵀPA,   P ← Q + KᵀRK + (A − BK)ᵀ P (A − BK)</pre>
 *
 * over a window that moves on with the robot, so the work does not grow with the plan. Q and R follow Bryson's rule.
 */
final class LqrGainSchedule {
    /** In seconds: shorter than {@link #RISE}, and long enough to keep the recursion cheap. */
    static final double STEP = 0.05;

    /** The steps of a window that are used. As many again follow them, for the recursion to settle in. */
    private static final int WINDOW = 100;

    /** The error that is worth a full correction, in metres. */
    private static final double FULL_ERROR = 0.04;

    /** A full correction, as a share of a limit. */
    private static final double FULL_SHARE = 0.2;

    /** Caps on a full correction, in m/s and rad/s, which keep a strong robot's loop slower than its delays. */
    private static final double MAX_SPEED = 0.15;

    private static final double MAX_TURN = 0.3;

    /** The shortest time in which a full correction is built up, in seconds. */
    private static final double RISE = 0.08;

    /** The index of the last state, which a {@linkplain RobotModel#isSimple simple} robot does not have. */
    private static final int EXTRA = 5;

    private final GroundReference reference;
    private final RobotModel model;
    private final SmallMatrix stateCost;
    private final SmallMatrix inputCost;
    private final SmallMatrix[] gains = new SmallMatrix[2 * WINDOW];
    private final SmallMatrix[] costs = new SmallMatrix[2 * WINDOW];

    /** The mean speed, turn, sideways speed and hitch angle that each step was solved for. */
    private final double[][] solvedFor = new double[2 * WINDOW][4];

    private final int size;
    private final SmallMatrix inputs;
    private double begin = Double.NEGATIVE_INFINITY;
    private int version;

    LqrGainSchedule(GroundReference reference) {
        this.reference = reference;
        Robot robot = reference.problem().robot();
        Drive drive = robot.drive();
        model = reference.model();
        double speed = Math.min(MAX_SPEED, FULL_SHARE * robot.speed().magnitude());
        // A robot that cannot turn gets no use of its turning gains, so any scale will do.
        double turn = robot.topTurnRate() == 0
                ? MAX_TURN
                : Math.min(MAX_TURN, FULL_SHARE * drive.turn().magnitude());
        // A heading error weighs as what it swings the outline by, within bounds for very small and very large robots.
        double lever = Numbers.clamp(new Body(robot).reach(), 0.5, 2);
        size = model.isSimple() ? EXTRA : EXTRA + 1;
        int controls = model.isHolonomic() ? 3 : 2;
        double extra = model.isHolonomic() ? speed : FULL_ERROR / lever;
        stateCost = weights(size, FULL_ERROR, FULL_ERROR, FULL_ERROR / lever, speed, turn, extra);
        double acceleration =
                Math.min(speed / RISE, FULL_SHARE * SpeedChange.of(robot).least());
        inputCost =
                weights(controls, acceleration, Math.min(turn / RISE, FULL_SHARE * drive.turnChange()), acceleration);
        inputs = new SmallMatrix(size, controls);
        for (int control = 0; control < controls; control++) {
            inputs.set(3 + control, control, STEP);
        }
    }

    private static SmallMatrix weights(int count, double... scales) {
        return SmallMatrix.diagonal(Arrays.stream(scales, 0, count)
                .map(scale -> 1 / (scale * scale))
                .toArray());
    }

    /** Returns the rates at which the corrections of the speed, the turn and the sideways speed should change in a state. */
    double[] rates(double time, double... state) {
        if (time >= begin + (WINDOW - 1) * STEP || version != reference.version()) {
            solve(time);
        }
        SmallMatrix feedback =
                gains[Math.max(0, (int) ((time - begin) / STEP))].times(SmallMatrix.column(Arrays.copyOf(state, size)));
        return new double[] {-feedback.get(0, 0), -feedback.get(1, 0), model.isHolonomic() ? -feedback.get(2, 0) : 0};
    }

    /** The steps at the window's end are kept as far as their controls are the same, as they are behind a short plan. */
    private void solve(double time) {
        boolean same = Double.isFinite(begin);
        begin = time;
        version = reference.version();
        for (int k = 2 * WINDOW - 1; k >= 0; k--) {
            Command plan = reference.controls(begin + k * STEP, begin + (k + 1) * STEP);
            double hitch = model.towing().isPresent()
                    ? reference.pose(begin + (k + 0.5) * STEP).hitch()
                    : 0;
            double[] now = {plan.meanSpeed(), plan.meanTurn(), plan.meanSideways(), hitch};
            for (int i = 0; i < now.length; i++) {
                same &= Math.abs(now[i] - solvedFor[k][i]) < 1e-12;
            }
            if (!same) {
                solvedFor[k] = now;
                step(k, dynamics(plan, hitch).times(STEP), k + 1 < costs.length ? costs[k + 1] : stateCost);
            }
        }
    }

    private void step(int k, SmallMatrix dynamics, SmallMatrix cost) {
        SmallMatrix halfway = SmallMatrix.identity(size).plus(dynamics.times(0.5));
        SmallMatrix a = SmallMatrix.identity(size).plus(dynamics.times(halfway));
        SmallMatrix b = halfway.times(inputs);
        SmallMatrix bTransposedP = b.transposed().times(cost);
        SmallMatrix gain = inputCost.plus(bTransposedP.times(b)).solve(bTransposedP.times(a));
        SmallMatrix closed = a.plus(b.times(gain).times(-1));
        gains[k] = gain;
        costs[k] = stateCost
                .plus(gain.transposed().times(inputCost).times(gain))
                .plus(closed.transposed().times(cost).times(closed));
    }

    /** Returns the state's derivative by time, linearised about the plan's controls. */
    private SmallMatrix dynamics(Command plan, double hitch) {
        double speed = plan.meanSpeed();
        double turnRate = model.turnRate(speed, plan.meanTurn());
        SmallMatrix dynamics = new SmallMatrix(size, size)
                .set(0, 1, turnRate)
                .set(0, 3, 1)
                .set(1, 0, -turnRate)
                .set(1, 2, speed)
                .set(2, 3, model.turnRateBySpeed(plan.meanTurn()))
                .set(2, 4, model.turnRateByTurn(speed, plan.meanTurn()));
        if (model.isHolonomic()) {
            dynamics.set(0, 2, -plan.meanSideways()).set(1, EXTRA, 1);
        }
        model.towing()
                .ifPresent(towing -> dynamics.set(EXTRA, 3, dynamics.get(2, 3) - Math.sin(hitch) / towing.length())
                        .set(EXTRA, 4, dynamics.get(2, 4))
                        .set(EXTRA, EXTRA, -speed * Math.cos(hitch) / towing.length()));
        return dynamics;
    }
}
