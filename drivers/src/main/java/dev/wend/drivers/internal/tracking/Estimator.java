package dev.wend.drivers.internal.tracking;

import dev.wend.drivers.Command;
import dev.wend.drivers.Fix;
import dev.wend.drivers.internal.Actuators;
import dev.wend.model.Drive;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An extended Kalman filter of a robot's pose, its actuators, its slip and its lag. It begins by trusting the model,
 * and an exact robot never gives it cause to change its mind. The filter stays at the time of the newest fix, and the
 * commands since then carry its estimate to the present.
 */
final class Estimator {
    private static final int SIZE = 8;
    private static final int HEADING = 2;
    private static final int SPEED = 3;
    private static final int TURN = 4;
    private static final int SPEED_GAIN = 5;
    private static final int TURN_GAIN = 6;
    private static final int LAG = 7;

    /** The assumed standard deviation of a fix, in metres and radians. */
    private static final double NOISE = 0.01;

    private static final Matrix AT_FIRST = variances(NOISE, NOISE, NOISE, 0, 0, 0.1, 0.1, 0.1);

    /** How far each value wanders in a second, unknown to the model. */
    private static final Matrix DRIFT = variances(0.008, 0.008, 0.008, 0, 0, 0.005, 0.005, 0.003);

    private static final Matrix SEEN =
            new Matrix(3, SIZE).set(0, 0, 1).set(1, 1, 1).set(2, 2, 1);
    private static final double NUDGE = 1e-6;

    private final Drive drive;
    private final List<Sent> sent = new ArrayList<>();
    private double[] state;
    private Matrix covariance = AT_FIRST;

    /** Positions count from the first fix, so that survey coordinates keep their precision. */
    private Point origin = new Point(0, 0);

    private double stateTime = Double.NaN;
    private double lastCall;

    private record Sent(double from, double to, Command command) {}

    Estimator(Drive drive, Command initial) {
        this.drive = drive;
        state = new double[] {0, 0, 0, initial.speed(), initial.turn(), 1, 1, 0};
    }

    private static Matrix variances(double... deviations) {
        return Matrix.diagonal(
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
            stateTime = time;
        } else {
            sent.add(new Sent(lastCall, time, last));
        }
        lastCall = time;
        if (fix.time() > stateTime + Reference.INSTANT) {
            predict(fix.time());
            correct(fix.pose());
            sent.removeIf(old -> old.to <= stateTime);
        }
        double[] now = advance(state, time);
        return actuators(now).coast().apply(new Pose(origin.x() + now[0], origin.y() + now[1], now[HEADING]));
    }

    private void predict(double time) {
        double[] next = advance(state, time);
        Matrix jacobian = Matrix.identity(SIZE);
        for (int column = HEADING; column < SIZE; column++) {
            double[] nudged = state.clone();
            nudged[column] += NUDGE;
            double[] moved = advance(nudged, time);
            for (int row = 0; row < SIZE; row++) {
                jacobian.set(row, column, (moved[row] - next[row]) / NUDGE);
            }
        }
        covariance = jacobian.times(covariance).times(jacobian.transposed()).plus(DRIFT.times(time - stateTime));
        state = next;
        stateTime = time;
    }

    private void correct(Pose seen) {
        Matrix surprise = Matrix.column(
                seen.x() - origin.x() - state[0],
                seen.y() - origin.y() - state[1],
                Angles.wrap(seen.heading() - state[HEADING]));
        Matrix shared = SEEN.times(covariance);
        Matrix spread = shared.times(SEEN.transposed()).plus(variances(NOISE, NOISE, NOISE));
        Matrix gain = spread.solve(shared).transposed();
        Matrix change = gain.times(surprise);
        for (int i = 0; i < SIZE; i++) {
            state[i] += change.get(i, 0);
        }
        state[SPEED_GAIN] = Numbers.clamp(state[SPEED_GAIN], 0.6, 1.5);
        state[TURN_GAIN] = Numbers.clamp(state[TURN_GAIN], 0.6, 1.5);
        state[LAG] = Numbers.clamp(state[LAG], 0, 0.5);
        covariance = covariance.plus(gain.times(shared).times(-1));
        covariance = covariance.plus(covariance.transposed()).times(0.5);
    }

    /** Carries a state from the filter's time to a later one. */
    private double[] advance(double[] from, double until) {
        Actuators actuators = actuators(from);
        Pose pose = new Pose(from[0], from[1], from[HEADING]);
        for (Sent each : sent) {
            double begin = Math.max(each.from, stateTime) - each.from;
            double end = Math.min(each.to, until) - each.from;
            for (double stop : new double[] {Math.min(end, each.command.duration()), end}) {
                if (stop - begin > Reference.INSTANT) {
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
        return next;
    }

    private Actuators actuators(double[] of) {
        return new Actuators(drive, of[SPEED_GAIN], of[TURN_GAIN], of[LAG], of[SPEED], of[TURN]);
    }
}
