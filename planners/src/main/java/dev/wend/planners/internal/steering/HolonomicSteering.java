package dev.wend.planners.internal.steering;

import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.query.Query;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The curves of a holonomic robot: the straight line, with the turn either way round. The robot turns all along the line, which
 * is quickest, or on the spot at one end, which needs less room.
 */
final class HolonomicSteering extends Steering {
    /** A smaller turn, in radians, is rounding. */
    private static final double TINY = 1e-10;

    HolonomicSteering(Query query) {
        super(query);
    }

    @Override
    public List<Route> routes(Pose from, Goal to, double limit, int most) {
        Vector2 line = new Vector2(to.x() - from.x(), to.y() - from.y());
        double bearing = line.direction() - from.heading();
        List<Route> routes = new ArrayList<>();
        for (double angle : turns(from, to)) {
            Arc spin = limits.arc(0, angle);
            routes.add(new Route(from, List.of(limits.line(line.norm(), angle, bearing))));
            routes.add(new Route(from, List.of(limits.line(line.norm(), 0, bearing), spin)));
            routes.add(new Route(from, List.of(spin, limits.line(line.norm(), 0, bearing - angle))));
        }
        return routes.stream()
                .map(Route::merged)
                .distinct()
                .filter(route -> cost(route) < limit)
                .sorted(Comparator.comparingDouble(this::cost))
                .limit(most)
                .toList();
    }

    @Override
    public double leastSteadyCost(Pose from, Goal to) {
        double distance = Numbers.norm(to.x() - from.x(), to.y() - from.y());
        return Arrays.stream(turns(from, to))
                .filter(angle -> Double.isFinite(limits.seconds(distance, angle)))
                .map(angle -> estimate.steady(distance, angle))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static double[] turns(Pose from, Goal to) {
        double angle = Angles.wrap(to.heading().orElse(from.heading()) - from.heading());
        return Math.abs(angle) < TINY
                ? new double[] {0}
                : new double[] {angle, angle - Math.copySign(Angles.FULL_TURN, angle)};
    }
}
