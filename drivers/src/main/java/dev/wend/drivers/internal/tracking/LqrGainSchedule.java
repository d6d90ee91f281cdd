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
 * ahead, to the left and in heading, and the corrections of the two controls. The input u = −Kx is the rates of those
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

    private final GroundReference reference;
    private final RobotModel model;
    private final SmallMatrix stateCost;
    private final SmallMatrix inputCost;
    private final SmallMatrix[] gains = new SmallMatrix[2 * WINDOW];
    private final SmallMatrix[] costs = new SmallMatrix[2 * WINDOW];

    /** The mean speed and turn that each step was solved for. */
    private final double[] speeds = new double[2 * WINDOW];

    private final double[] turns = new double[2 * WINDOW];
    private double begin = Double.NEGATIVE_INFINITY;
    private int version;

    LqrGainSchedule(GroundReference reference) {
        this.reference = reference;
        Robot robot = reference.problem().robot();
        Drive drive = robot.drive();
        model = reference.model();
        double speed = Math.min(MAX_SPEED, FULL_SHARE * robot.speed().magnitude());
        double turn = Math.min(MAX_TURN, FULL_SHARE * drive.turn().magnitude());
        // A heading error weighs as what it swings the outline by, within bounds for very small and very large robots.
        double lever = Numbers.clamp(new Body(robot).reach(), 0.5, 2);
        stateCost = weights(FULL_ERROR, FULL_ERROR, FULL_ERROR / lever, speed, turn);
        inputCost = weights(
                Math.min(speed / RISE, FULL_SHARE * SpeedChange.of(robot).least()),
                Math.min(turn / RISE, FULL_SHARE * drive.turnChange()));
    }

    private static SmallMatrix weights(double... scales) {
        return SmallMatrix.diagonal(
                Arrays.stream(scales).map(scale -> 1 / (scale * scale)).toArray());
    }

    /** Returns the rates at which the two corrections should change in a state. */
    double[] rates(double time, double... state) {
        if (time >= begin + (WINDOW - 1) * STEP || version != reference.version()) {
            solve(time);
        }
        SmallMatrix feedback = gains[Math.max(0, (int) ((time - begin) / STEP))].times(SmallMatrix.column(state));
        return new double[] {-feedback.get(0, 0), -feedback.get(1, 0)};
    }

    /** The steps at the window's end are kept as far as their controls are the same, as they are behind a short plan. */
    private void solve(double time) {
        boolean same = Double.isFinite(begin);
        begin = time;
        version = reference.version();
        for (int k = 2 * WINDOW - 1; k >= 0; k--) {
            Command plan = reference.controls(begin + k * STEP, begin + (k + 1) * STEP);
            same &= Math.abs(plan.meanSpeed() - speeds[k]) + Math.abs(plan.meanTurn() - turns[k]) < 1e-12;
            if (!same) {
                speeds[k] = plan.meanSpeed();
                turns[k] = plan.meanTurn();
                step(k, dynamics(plan).times(STEP), k + 1 < costs.length ? costs[k + 1] : stateCost);
            }
        }
    }

    private void step(int k, SmallMatrix dynamics, SmallMatrix cost) {
        SmallMatrix halfway = SmallMatrix.identity(5).plus(dynamics.times(0.5));
        SmallMatrix a = SmallMatrix.identity(5).plus(dynamics.times(halfway));
        SmallMatrix b = halfway.times(new SmallMatrix(5, 2).set(3, 0, STEP).set(4, 1, STEP));
        SmallMatrix bTransposedP = b.transposed().times(cost);
        SmallMatrix gain = inputCost.plus(bTransposedP.times(b)).solve(bTransposedP.times(a));
        SmallMatrix closed = a.plus(b.times(gain).times(-1));
        gains[k] = gain;
        costs[k] = stateCost
                .plus(gain.transposed().times(inputCost).times(gain))
                .plus(closed.transposed().times(cost).times(closed));
    }

    /** Returns the state's derivative by time, linearised about the plan's controls. */
    private SmallMatrix dynamics(Command plan) {
        double speed = plan.meanSpeed();
        double turnRate = model.turnRate(speed, plan.meanTurn());
        return new SmallMatrix(5, 5)
                .set(0, 1, turnRate)
                .set(0, 3, 1)
                .set(1, 0, -turnRate)
                .set(1, 2, speed)
                .set(2, 3, model.turnRateBySpeed(plan.meanTurn()))
                .set(2, 4, model.turnRateByTurn(speed, plan.meanTurn()));
    }
}
