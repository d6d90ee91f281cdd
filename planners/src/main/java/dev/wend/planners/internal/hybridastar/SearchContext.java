package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Robot;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.ArcLimits;
import dev.wend.planners.internal.steering.CostEstimate;
import dev.wend.planners.internal.steering.Route;
import dev.wend.planners.internal.steering.RouteTiming;
import dev.wend.planners.internal.steering.Steering;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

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
        BodyMeasures body,
        Steering steering,
        Collisions collisions,
        double radius,
        double step,
        double perMetre) {
    private static final double STEP_ANGLE = 0.45; // radians of a move at full lock: over a cell of heading
    private static final double LEAST_STEP_ANGLE = 0.2; // or a small body on a wide circle would barely turn
    private static final double CUSP_PENALTY = 0.25; // in moves: enough to break ties, too little to bar a cusp
    private static final double SPIN_SEGMENT = 0.7; // in turning radii: a shorter shunt only replaces a spin

    static SearchContext of(Query query, SearchEnds ends) {
        BodyMeasures body = BodyMeasures.of(query.body(), query.model().isHolonomic());
        Steering steering = Steering.of(query);
        CostEstimate estimate = steering.estimate();
        ArcLimits limits = estimate.limits();
        double radius = limits.turningRadius();
        double step = Numbers.clamp(STEP_ANGLE * radius, body.size() / 2, body.size());
        if (!limits.canSpin()) {
            double slowShare = limits.hasTurningCircle() ? 1 : limits.slowest() / limits.topSpeed();
            step = Math.max(step, LEAST_STEP_ANGLE * radius * slowShare);
        }
        double perMetre = Double.POSITIVE_INFINITY;
        for (int gear = 1; gear >= -1; gear -= 2) {
            perMetre = limits.speed(gear) > 0 ? Math.min(perMetre, estimate.steady(gear, 0)) : perMetre;
        }
        return new SearchContext(query, ends, body, steering, query.collisions(), radius, step, perMetre);
    }

    /** Returns the context for the same request with a robot that is limited further. */
    SearchContext with(Robot robot) {
        return of(Steering.restricted(query, robot), ends);
    }

    CostEstimate estimate() {
        return steering.estimate();
    }

    ArcLimits limits() {
        return steering.estimate().limits();
    }

    RobotModel model() {
        return limits().model();
    }

    Goal goal() {
        return query.goal();
    }

    /** Returns the goal, which has no heading, at the position of a pose. */
    Goal anyHeadingAt(Pose pose) {
        return Goal.at(pose.x(), pose.y()).withHitch(goal().hitch());
    }

    /** Returns whether a motion keeps the search's margin. */
    boolean isClear(Pose from, Motion motion) {
        return collisions.isClear(from, motion, ends.margin());
    }

    /** Returns a margin of up to a share of the body's size, as far as both poses have twice that room. */
    double marginBetween(Pose a, Pose b, double share) {
        double room = collisions.gap(a, 2 * share * body.size());
        return Math.max(ends.margin(), collisions.gap(b, room) / 2);
    }

    /** Returns what a change of gear costs beyond its time, so that none is made for nothing. */
    double cuspPenalty() {
        return CUSP_PENALTY * step * perMetre;
    }

    /** Returns a route's estimated cost with the penalties for its cusps. */
    double cost(Route route) {
        return steering.cost(route)
                + cuspPenalty() * Math.max(0, GearSegment.of(route, 0).size() - 1);
    }

    /** Returns a route's gear segments, without those that are only another way of turning on the spot. */
    List<GearSegment> gearSegments(Route route) {
        return GearSegment.of(route, limits().canSpin() ? SPIN_SEGMENT * radius : 0);
    }

    /** Returns what sets a manoeuvre apart: its gears in order, and how often it winds round. */
    String manoeuvre(Route route) {
        double turned = 0;
        for (Arc arc : route.arcs()) {
            turned += arc.angle();
        }
        StringBuilder gears = new StringBuilder();
        gearSegments(route).forEach(segment -> gears.append(segment.distance() > 0 ? 'F' : 'R'));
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

    /** A part of a route in one gear: the index of its first arc, and its signed length in metres. */
    record GearSegment(int firstArc, double distance) {
        /** Returns a route's segments, which alternate in gear; those no longer than {@code least} do not count. */
        static List<GearSegment> of(Route route, double least) {
            List<GearSegment> segments = new ArrayList<>();
            List<Arc> arcs = route.arcs();
            for (int i = 0; i < arcs.size(); ) {
                int first = i;
                double distance = 0;
                while (i < arcs.size() && arcs.get(i).distance() * distance >= 0) {
                    distance += arcs.get(i++).distance();
                }
                int last = segments.size() - 1;
                if (last >= 0 && segments.get(last).distance * distance > 0) {
                    GearSegment before = segments.get(last);
                    segments.set(last, new GearSegment(before.firstArc, before.distance + distance));
                } else if (Math.abs(distance) > least) {
                    segments.add(new GearSegment(first, distance));
                }
            }
            return segments;
        }
    }

    /** A clear route from a timing's departure to the goal, with its estimated cost. */
    record RouteCandidate(RouteTiming timing, Route route, double cost) {
        Optional<Trajectory> trajectory() {
            return timing.time(route);
        }
    }
}
