package dev.wend.planners.internal.flight;

import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.ThrustLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A flight as a uniform cubic B-spline, from the query's start to a hover. Stretch k has the control points k to k + 3,
 * of which the first three follow from the start and the last three lie at the goal.
 *
 * <p>The velocity lies in the hull of the points' first differences, and the acceleration in that of their second ones,
 * so limits on those hold at every instant.
 */
final class FlightSpline {
    /** Rows of weights on a stretch's four points: the corners of the hull that holds it, and the differences. */
    static final double[][] HULL = {
        {1 / 6.0, 4 / 6.0, 1 / 6.0, 0},
        {0, 2 / 3.0, 1 / 3.0, 0},
        {0, 1 / 3.0, 2 / 3.0, 0},
        {0, 1 / 6.0, 4 / 6.0, 1 / 6.0}
    };

    static final double[] LAST = {0, 0, 0, 1};
    static final double[] FIRST_DIFFERENCE = {0, 0, -1, 1};
    static final double[] SECOND_DIFFERENCE = {0, 1, -2, 1};
    static final double[] THIRD_DIFFERENCE = {-1, 3, -3, 1};

    final int stretches;

    /** The seconds that each stretch takes. */
    final double step;

    private final FlightQuery query;
    private final Vector3[] points;

    /** Takes over the array, and sets its first three points. */
    private FlightSpline(FlightQuery query, Vector3[] points, double step) {
        this.query = query;
        this.points = points;
        this.step = step;
        stretches = points.length - 3;
        FlightSample start = query.start();
        for (int i = 0; i < 3; i++) {
            points[i] = start.position()
                    .plus((i - 1) * step, start.velocity())
                    .plus(accelerationWeight(i) * step * step, start.acceleration());
        }
    }

    private static double accelerationWeight(int point) {
        return point == 1 ? -1 / 6.0 : 1 / 3.0;
    }

    /** Returns a spline that runs close to a flight. */
    static FlightSpline near(FlightQuery query, FlightTrajectory flight, Vector3 goal, int stretches) {
        double step = flight.duration() / stretches;
        Solid.Box room = query.room();
        Vector3[] points = new Vector3[stretches + 3];
        Arrays.setAll(points, i -> {
            FlightSample at = flight.sample((i - 1) * step);
            return i >= stretches
                    ? goal
                    : Geometry3d.clamp(room, at.position().plus(-step * step / 6, at.acceleration()));
        });
        return new FlightSpline(query, points, step);
    }

    boolean isFree(int point) {
        return point >= 3 && point < stretches;
    }

    /** Returns how one of the first three points moves as the square of the step grows by a share of itself. */
    Vector3 drift(int point) {
        FlightSample start = query.start();
        return start.velocity()
                .times((point - 1) * step / 2)
                .plus(accelerationWeight(point) * step * step, start.acceleration());
    }

    /** Returns a weighted sum of the points of a stretch. */
    Vector3 combine(int stretch, double[] weights) {
        Vector3 base = points[stretch + 1];
        Vector3 sum = Vector3.ZERO;
        double total = 0;
        for (int i = 0; i < 4; i++) {
            sum = sum.plus(weights[i], points[stretch + i].minus(base));
            total += weights[i];
        }
        return sum.plus(Math.rint(total), base);
    }

    /** Returns the spline with its free points moved, within the room, and another step. */
    FlightSpline moved(IntFunction<Vector3> by, double newStep) {
        Solid.Box room = query.room();
        Vector3[] next = new Vector3[points.length];
        Arrays.setAll(next, i -> isFree(i) ? Geometry3d.clamp(room, points[i].plus(by.apply(i))) : points[i]);
        return new FlightSpline(query, next, newStep);
    }

    /** Returns the same curve at the pace at which it just keeps the limits. The start must be at rest. */
    FlightSpline timeScaled(ThrustLimits thrusts) {
        Quadrotor robot = query.robot();
        double least = 1e-6;
        for (int k = 0; k < stretches; k++) {
            Vector3 second = combine(k, SECOND_DIFFERENCE);
            least = Math.max(least, combine(k, FIRST_DIFFERENCE).norm() / robot.speed());
            least = Math.max(least, Math.sqrt(second.norm() / thrusts.along(Geometry3d.unit(second))));
            least = Math.max(least, Math.cbrt(combine(k, THIRD_DIFFERENCE).norm() / robot.jerk()));
        }
        return new FlightSpline(query, points.clone(), least);
    }

    /** Returns the length of the control polygon, in metres. */
    double length() {
        return IntStream.range(0, stretches)
                .mapToDouble(k -> combine(k, FIRST_DIFFERENCE).norm())
                .sum();
    }

    FlightTrajectory flight() {
        List<FlightSample> samples = new ArrayList<>();
        for (int k = 0; k < stretches; k++) {
            Vector3 velocity = points[k + 2].minus(points[k]).times(0.5 / step);
            Vector3 second = points[k + 2].minus(points[k + 1]).minus(points[k + 1].minus(points[k]));
            Vector3 jerk = combine(k, THIRD_DIFFERENCE).times(1 / (step * step * step));
            samples.add(
                    new FlightSample(k * step, combine(k, HULL[0]), velocity, second.times(1 / (step * step)), jerk));
        }
        samples.add(FlightSample.atRest(stretches * step, points[stretches]));
        return new FlightTrajectory(samples);
    }
}
