package dev.wend.decomposition.internal.bound;

import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.math.Trapezoid;
import dev.wend.model.internal.robot.RobotModel;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The time of a car that must stop to change gear. A stretch of length L in one gear takes at least the
 * {@link Trapezoid}'s f(L). That is concave, so a path with F metres forwards and B in reverse takes at least f(F) + f(B).
 * Bounds on weighted lengths αF + βB confine (F, B) to a convex polygon, and a concave function is least at a vertex.
 */
final class GearedTime implements TravelMeasure {
    /** The weights of one gear against the other. A large one shows that a path cannot do without that gear. */
    private static final List<Double> RATIOS = List.of(1.0, 2.0, 0.5, 5.0, 0.2, 16.0, 1 / 16.0, 100.0, 0.01);

    private static final double ROUNDING = 1e-9;

    private final List<PathCosts> costs;
    private final Trapezoid forward;
    private final Trapezoid reverse;

    /** A path's metres in each gear. */
    private record Split(double forward, double reverse) {}

    GearedTime(Problem problem) {
        Robot robot = problem.robot();
        double speed = problem.start().speed();
        SpeedChange change = SpeedChange.of(robot);
        costs = RATIOS.stream()
                .map(ratio -> PathCosts.metres(robot, Math.max(1, 1 / ratio), Math.max(1, ratio)))
                .toList();
        forward = new Trapezoid(robot.speed().max(), change.rising(), change.falling(), Math.max(0, speed));
        reverse = new Trapezoid(-robot.speed().min(), change.rising(), change.falling(), Math.max(0, -speed));
    }

    static boolean suits(Robot robot) {
        return Double.isFinite(robot.acceleration())
                && robot.speed().min() < 0
                && robot.speed().max() > 0
                && RobotModel.of(robot.drive()).curvatures().isPresent();
    }

    @Override
    public List<PathCosts> costs() {
        return costs;
    }

    @Override
    public double least(double length, double[] bounds) {
        return seconds(quickest(length, bounds));
    }

    private double seconds(Split split) {
        return forward.seconds(split.forward) + reverse.seconds(split.reverse);
    }

    /** Looks at the polygon's vertices: where two of its lines meet, or one meets the least that a gear must drive. */
    private Split quickest(double length, double[] bounds) {
        double[] values = bounds.clone();
        values[0] = Math.max(values[0], length);
        double leastForward = forward.braking();
        Split best = new Split(leastForward, leastReverse(leastForward, values));
        for (int i = 0; i < values.length; i++) {
            PathCosts line = costs.get(i);
            for (int j = 0; j <= i; j++) {
                PathCosts other = costs.get(j);
                double ahead = j == i
                        ? (values[i] - line.reverse() * reverse.braking()) / line.forward()
                        : (values[i] * other.reverse() - values[j] * line.reverse())
                                / (line.forward() * other.reverse() - other.forward() * line.reverse());
                if (ahead > leastForward) {
                    Split split = new Split(ahead, leastReverse(ahead, values));
                    best = seconds(split) < seconds(best) ? split : best;
                }
            }
        }
        return best;
    }

    private double leastReverse(double ahead, double[] values) {
        double back = reverse.braking();
        for (int i = 0; i < values.length; i++) {
            // A square root would magnify the rounding of a length that is really 0.
            back = Math.max(
                    back,
                    (values[i] - costs.get(i).forward() * ahead) / costs.get(i).reverse() - ROUNDING);
        }
        return back;
    }

    /** Those are the lines through the quickest vertex, and the one that lies most like the time's contour there. */
    @Override
    public List<Integer> binding(double length, double[] bounds) {
        Split split = quickest(length, bounds);
        double contour = Math.log(
                Math.max(forward.peak(split.forward), ROUNDING) / Math.max(reverse.peak(split.reverse), ROUNDING));
        int alike = IntStream.range(0, costs.size())
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(Math.log(RATIOS.get(i)) - contour)))
                .orElseThrow();
        return IntStream.range(0, costs.size())
                .filter(i -> i == alike
                        || costs.get(i).forward() * split.forward + costs.get(i).reverse() * split.reverse
                                <= Math.max(bounds[i], length) * (1 + 1e-6) + 1e-6)
                .boxed()
                .toList();
    }

    @Override
    public double longest(double most) {
        return ceiling(0, most);
    }

    @Override
    public double ceiling(int cost, double most) {
        PathCosts weights = costs.get(cost);
        double onlyForwards =
                weights.forward() * forward.distance(most - reverse.seconds(0)) + weights.reverse() * reverse.braking();
        double onlyBack =
                weights.reverse() * reverse.distance(most - forward.seconds(0)) + weights.forward() * forward.braking();
        return Math.max(onlyForwards, onlyBack);
    }
}
