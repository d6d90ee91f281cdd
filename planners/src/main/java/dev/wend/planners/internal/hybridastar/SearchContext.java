package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Start;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.ArcLimits;
import dev.wend.planners.internal.steering.CostEstimate;
import dev.wend.planners.internal.steering.Route;
import dev.wend.planners.internal.steering.Steering;
import java.util.List;

/**
 * What the searches for one robot share. For one thread.
 *
 * @param query with the robot as the search may use it, which can be more limited than the real one
 * @param radius of the tightest turn at full speed, in metres
 * @param step the length of a move near obstacles, in metres
 * @param perMetre the cost of a metre in the cheaper gear
 */
record SearchContext(
        Query query,
        SearchEnds ends,
        BodyMeasures figure,
        Steering steering,
        Collisions collisions,
        double radius,
        double step,
        double perMetre) {
    static SearchContext of(Query query, SearchEnds ends) {
        BodyMeasures figure = BodyMeasures.of(query.body());
        Steering steering = Steering.of(query);
        CostEstimate estimate = steering.estimate();
        ArcLimits limits = estimate.limits();
        double radius = Math.min(limits.radius(1, limits.topSpeed()), limits.radius(-1, limits.topSpeed()));
        double step = Numbers.clamp(0.45 * radius, figure.size() / 2, figure.size());
        if (!limits.canSpin()) {
            step = Math.max(
                    step, 0.2 * radius * (limits.hasTurningCircle() ? 1 : limits.slowest() / limits.topSpeed()));
        }
        double perMetre = Double.POSITIVE_INFINITY;
        for (int gear = 1; gear >= -1; gear -= 2) {
            perMetre = limits.speed(gear) > 0 ? Math.min(perMetre, estimate.steady(gear, 0)) : perMetre;
        }
        return new SearchContext(query, ends, figure, steering, query.collisions(), radius, step, perMetre);
    }

    /** Returns the setting for the same request with a robot that is limited further. */
    SearchContext with(Robot robot) {
        Problem problem = query.problem();
        Problem limited = Problem.of(
                        problem.world(), robot, Start.at(problem.start().pose()), problem.goal())
                .withTolerance(problem.tolerance())
                .withObjective(problem.objective());
        return of(new Query(limited, query.scene(), query.body(), query.start(), query.goal(), query.margin()), ends);
    }

    CostEstimate estimate() {
        return steering.estimate();
    }

    ArcLimits limits() {
        return steering.estimate().limits();
    }

    /** Returns what a change of gear costs beyond its time, so that none is made for nothing. */
    double cuspToll() {
        return 0.25 * step * perMetre;
    }

    /** Returns a route's estimated cost with the tolls for its cusps. */
    double cost(Route route) {
        return steering.cost(route)
                + cuspToll() * Math.max(0, GearSegment.of(route, 0).size() - 1);
    }

    /** Returns a route's stretches, without those that are only another way of turning on the spot. */
    List<GearSegment> stretches(Route route) {
        return GearSegment.of(route, limits().canSpin() ? 0.7 * radius : 0);
    }

    /** Returns what sets a manoeuvre apart: its gears in order, and how often it winds round. */
    String manoeuvre(Route route) {
        double turned = 0;
        for (Arc arc : route.arcs()) {
            turned += arc.angle();
        }
        StringBuilder gears = new StringBuilder();
        stretches(route).forEach(stretch -> gears.append(stretch.distance() > 0 ? 'F' : 'R'));
        return gears.append(Math.round(turned / Math.PI)).toString();
    }

    /** Returns whether a route keeps a margin; it looks first at the end where a collision is likelier. */
    boolean isClear(Route route, double margin, boolean endFirst) {
        List<Pose> poses = route.poses();
        int count = route.arcs().size();
        for (int n = 0; n < count; n++) {
            int i = endFirst ? count - 1 - n : n;
            if (!collisions.isClear(poses.get(i), route.arcs().get(i).motion(), margin)) {
                return false;
            }
        }
        return true;
    }
}
