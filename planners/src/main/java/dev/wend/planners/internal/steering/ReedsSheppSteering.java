package dev.wend.planners.internal.steering;

import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Query;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The curves of a robot that rolls along its heading, without regard to a trailer. A car gets those of Reeds and Shepp, or of
 * Dubins if it has one gear. A unicycle gets the same on the circle that it drives at full speed, and also on its tightest: turn,
 * straight, turn if it can stop.
 */
final class ReedsSheppSteering extends Steering {
    /** Pairs of a left and a right radius. */
    private final double[] radii;

    private record Priced(Route route, double cost) {}

    ReedsSheppSteering(Query query) {
        super(query);
        double gear = limits.fasterGear();
        double left = limits.radius(1, gear * limits.topSpeed());
        double right = limits.radius(-1, gear * limits.topSpeed());
        double share = limits.slowest() / limits.topSpeed();
        if (limits.hasTurningCircle() || share == 1) {
            radii = new double[] {left, right};
        } else {
            radii = new double[] {
                left,
                right,
                share == 0 ? 0 : limits.radius(1, gear * limits.slowest()),
                share == 0 ? 0 : limits.radius(-1, gear * limits.slowest())
            };
        }
    }

    @Override
    public List<Route> routes(Pose from, Goal to, double limit, int most) {
        List<Priced> found = new ArrayList<>();
        words(from, to, (distances, angles, count, steady) -> {
            double bound = found.size() < most ? limit : found.get(most - 1).cost;
            double cost = steady < bound ? estimate.of(distances, angles, count) : bound;
            if (cost < bound) {
                Arc[] arcs = new Arc[count];
                Arrays.setAll(arcs, i -> new Arc(distances[i], angles[i]));
                insert(found, new Priced(new Route(from, List.of(arcs)), cost));
            }
        });

        List<Route> routes = new ArrayList<>(found.size());
        for (int i = 0; i < Math.min(most, found.size()); i++) {
            routes.add(found.get(i).route);
        }
        return routes;
    }

    @Override
    public double leastSteadyCost(Pose from, Goal to) {
        double[] least = {Double.POSITIVE_INFINITY};
        words(from, to, (distances, angles, count, steady) -> least[0] = Math.min(least[0], steady));
        return least[0];
    }

    private void words(Pose from, Goal to, ReedsSheppCurves.Sink sink) {
        double cos = Math.cos(from.heading());
        double sin = Math.sin(from.heading());
        double ahead = cos * (to.x() - from.x()) + sin * (to.y() - from.y());
        double aside = cos * (to.y() - from.y()) - sin * (to.x() - from.x());
        double turn = Angles.wrap(to.heading().orElse(from.heading()) - from.heading());
        if (Numbers.norm(ahead, aside) < 1e-10 && Math.abs(turn) < 1e-10) {
            sink.accept(new double[0], new double[0], 0, 0);
            return;
        }
        for (int i = 0; i < radii.length; i += 2) {
            ReedsSheppCurves words = new ReedsSheppCurves(estimate, radii[i], radii[i + 1], sink);
            if (to.heading().isEmpty()) {
                words.toPoint(ahead, aside);
            } else {
                words.toPose(ahead, aside, turn);
            }
        }
    }

    private static void insert(List<Priced> sorted, Priced priced) {
        int at = 0;
        for (Priced other : sorted) {
            if (Math.abs(other.cost - priced.cost) < 1e-6 && isSame(other.route, priced.route)) {
                return;
            }
            at += other.cost <= priced.cost ? 1 : 0;
        }
        sorted.add(at, priced);
    }

    private static boolean isSame(Route a, Route b) {
        boolean same = a.arcs().size() == b.arcs().size();
        for (int i = 0; same && i < a.arcs().size(); i++) {
            same = Math.abs(a.arcs().get(i).distance() - b.arcs().get(i).distance()) < 1e-9
                    && Math.abs(a.arcs().get(i).angle() - b.arcs().get(i).angle()) < 1e-9;
        }
        return same;
    }
}
