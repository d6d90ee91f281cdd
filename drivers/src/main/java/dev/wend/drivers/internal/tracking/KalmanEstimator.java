package dev.wend.drivers.internal.tracking;

import dev.wend.drivers.Command;
import dev.wend.drivers.Fix;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.RobotModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An extended Kalman filter (after Kalman, 1960) of a robot's pose, its actuators, its slip and its lag:
 *
 * <pre>P ← FPFᵀ + Q Δt,   K = PHᵀ (HPHᵀ + R)⁻¹,   x ← x + K (z − Hx),   P ← P − KHP</pre>
 *
 * It begins by trusting the model, and an exact robot never gives it cause to change its mind. The filter stays at the
 * time of the newest fix, and the commands since then carry its estimate to the present.
 */
final class KalmanEstimator {

    private static final int HEADING = 2;
    private static final int SPEED = 3;
    private static final int TURN = 4;
    private static final int SPEED_GAIN = 5;
    private static final int TURN_GAIN = 6;
    private static final int LAG = 7;

    /** The index of a trailer's hitch angle or of a holonomic robot's sideways speed, which other robots do not have. */
    private static final int EXTRA = 8;

    /** The assumed standard deviation of a fix, in metres and radians. */
    private static final double NOISE = 0.01;

    private static final double[] FIRST_DEVIATIONS = {NOISE, NOISE, NOISE, 0, 0, 0.1, 0.1, 0.1};

    /** How far each value wanders in a second, unknown to the model. */
    private static final double[] WANDERING = {0.008, 0.008, 0.008, 0, 0, 0.005, 0.005, 0.003};

    /** The step of the forward differences that give F: above rounding, and within the linear range. */
    private static final double DIFFERENCE = 1e-6;

    /** The slip and the lag in seconds that are believed, so that a robot that is held up is not driven ever harder. */
    private static final Range GAINS = new Range(0.6, 1.5);

    private static final double MAX_LAG = 0.5;

    private final RobotModel model;
    private final boolean tows;
    private final SmallMatrix processNoise;
    private final SmallMatrix observation;
    private final SmallMatrix fixNoise;
    private final List<Sent> sent = new ArrayList<>();
    private double[] state;
    private SmallMatrix covariance;

    /** Positions count from the first fix, so that survey coordinates keep their precision. */
    private Point origin = new Point(0, 0);

    private double stateTime = Double.NaN;
    private double lastCall;

    private record Sent(double from, double to, Command command) {}

    KalmanEstimator(RobotModel model, Command initial) {
        this.model = model;
        tows = model.towing().isPresent();
        int size = model.isSimple() ? EXTRA : EXTRA + 1;
        state = Arrays.copyOf(
                new double[] {0, 0, 0, initial.speed(), initial.turn(), 1, 1, 0, initial.sideways()}, size);
        covariance = variances(withExtra(FIRST_DEVIATIONS));
        processNoise = variances(withExtra(WANDERING));
        observation =
                new SmallMatrix(tows ? 4 : 3, size).set(0, 0, 1).set(1, 1, 1).set(2, HEADING, 1);
        if (tows) {
            observation.set(3, EXTRA, 1);
        }
        fixNoise = SmallMatrix.identity(tows ? 4 : 3).times(NOISE * NOISE);
    }

    /** A hitch angle is as uncertain as the heading, and a sideways speed as the speed. */
    private double[] withExtra(double[] deviations) {
        return IntStream.range(0, state.length)
                .mapToDouble(i -> deviations[i < EXTRA ? i : tows ? HEADING : SPEED])
                .toArray();
    }

    private static SmallMatrix variances(double... deviations) {
        return SmallMatrix.diagonal(
                Arrays.stream(deviations).map(value -> value * value).toArray());
    }

    double speedGain() {
        return state[SPEED_GAIN];
    }

    double turnGain() {
        return state[TURN_GAIN];
    }

    double lag() {
        return state[LAG];
    }

    /** Takes in a fix and the command in force since the last call, and returns where a stop now would end. */
    Pose restingPose(double time, Fix fix, Command last) {
        if (Double.isNaN(stateTime)) {
            origin = fix.pose().position();
            state[HEADING] = fix.pose().heading();
            if (tows) {
                state[EXTRA] = fix.pose().hitch();
            }
            stateTime = time;
        } else {
            sent.add(new Sent(lastCall, time, last));
        }
        lastCall = time;
        if (fix.time() > stateTime + GroundReference.INSTANT) {
            predict(fix.time());
            correct(fix.pose());
            sent.removeIf(old -> old.to <= stateTime);
        }
        double[] now = advance(state, time);
        return actuators(now)
                .coast()
                .apply(new Pose(origin.x() + now[0], origin.y() + now[1], now[HEADING], hitch(now)));
    }

    private void predict(double time) {
        double[] next = advance(state, time);
        SmallMatrix jacobian = SmallMatrix.identity(state.length);
        for (int column = HEADING; column < state.length; column++) {
            double[] nudged = state.clone();
            nudged[column] += DIFFERENCE;
            double[] moved = advance(nudged, time);
            for (int row = 0; row < state.length; row++) {
                jacobian.set(row, column, (moved[row] - next[row]) / DIFFERENCE);
            }
        }
        covariance = jacobian.times(covariance).times(jacobian.transposed()).plus(processNoise.times(time - stateTime));
        state = next;
        stateTime = time;
    }

    private void correct(Pose measured) {
        double[] misses = {
            measured.x() - origin.x() - state[0],
            measured.y() - origin.y() - state[1],
            Angles.wrap(measured.heading() - state[HEADING]),
            Angles.wrap(measured.hitch() - hitch(state))
        };
        SmallMatrix innovation = SmallMatrix.column(Arrays.copyOf(misses, tows ? 4 : 3));
        SmallMatrix cross = observation.times(covariance);
        SmallMatrix innovationCovariance = cross.times(observation.transposed()).plus(fixNoise);
        SmallMatrix gain = innovationCovariance.solve(cross).transposed();
        SmallMatrix change = gain.times(innovation);
        for (int i = 0; i < state.length; i++) {
            state[i] += change.get(i, 0);
        }
        state[SPEED_GAIN] = GAINS.clamp(state[SPEED_GAIN]);
        state[TURN_GAIN] = GAINS.clamp(state[TURN_GAIN]);
        state[LAG] = Numbers.clamp(state[LAG], 0, MAX_LAG);
        covariance = covariance.plus(gain.times(cross).times(-1));
        covariance = covariance.plus(covariance.transposed()).times(0.5);
    }

    /** Carries a state from the filter's time to a later one. */
    private double[] advance(double[] from, double until) {
        ActuatorModel actuators = actuators(from);
        Pose pose = new Pose(from[0], from[1], from[HEADING], hitch(from));
        for (Sent each : sent) {
            double begin = Math.max(each.from, stateTime) - each.from;
            double end = Math.min(each.to, until) - each.from;
            for (double stop : new double[] {Math.min(end, each.command.duration()), end}) {
                if (stop - begin > GroundReference.INSTANT) {
                    pose = actuators.follow(each.command, begin, stop).apply(pose);
                    begin = stop;
                }
            }
        }
        double[] next = from.clone();
        next[0] = pose.x();
        next[1] = pose.y();
        next[HEADING] = pose.heading();
        next[SPEED] = actuators.speed();
        next[TURN] = actuators.turn();
        if (!model.isSimple()) {
            next[EXTRA] = tows ? pose.hitch() : actuators.sideways();
        }
        return next;
    }

    private double hitch(double[] of) {
        return tows ? of[EXTRA] : 0;
    }

    private ActuatorModel actuators(double[] of) {
        double sideways = model.isHolonomic() ? of[EXTRA] : 0;
        Command present = Command.steady(1, of[SPEED], of[TURN]).withSideways(sideways, sideways);
        return new ActuatorModel(model, of[SPEED_GAIN], of[TURN_GAIN], of[LAG], present);
    }
}
