package dev.wend.planners.internal.classical;

import dev.wend.model.Deadline;
import dev.wend.model.Goal;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.collision.SignedDistance;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.ArcLimits;
import dev.wend.planners.internal.steering.Route;
import dev.wend.planners.internal.steering.RouteTiming;
import dev.wend.planners.internal.steering.Steering;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A planning query reduced to a disc. An end that is too near a wall for the disc is replaced by a pose close by, to
 * which a manoeuvre of the true footprint leads. For one thread.
 *
 * @param radius the disc's, in metres
 * @param leaving from the robot's departure to {@code from}, where the disc's path begins
 * @param arriving from where that path ends to the goal
 */
public record DiscQuery(
        PlanningRun run,
        RouteTiming timing,
        Steering steering,
        Collisions collisions,
        double radius,
        Route leaving,
        Pose from,
        Route arriving) {
    private static final int MOST_ROUTES = 6; // the cheapest few curves, since each needs a collision check
    private static final int RINGS = 16; // about a point that is snapped, closest together near it
    private static final int SPOKES = 24; // 15° apart, to find the way out of a corner

    /** Returns the query, unless an end cannot be brought to where the disc fits. */
    static Optional<DiscQuery> of(PlanningRun run, RouteTiming timing, List<Pose> goals, double radius) {
        EscapeManoeuvre escape = new EscapeManoeuvre(run.query(), radius, run.deadline());
        Steering steering = Steering.of(run.query());
        Collisions collisions = run.query().collisions();
        return escape.leave(timing.departure())
                .flatMap(out -> escape.arrive(goals)
                        .map(in -> new DiscQuery(run, timing, steering, collisions, radius, out, out.end(), in)));
    }

    public Query query() {
        return run.query();
    }

    public Deadline deadline() {
        return run.deadline();
    }

    /** Returns where the path ends. */
    public Point to() {
        return arriving.start().position();
    }

    public ArcLimits limits() {
        return steering.estimate().limits();
    }

    /** Returns the gear in which the path is driven, as ±1. */
    public double gear() {
        return limits().fasterGear();
    }

    /** Returns the radius of the robot's wider turn at top speed, in metres. */
    public double turningRadius() {
        double speed = gear() * limits().topSpeed();
        return Math.max(limits().radius(1, speed), limits().radius(-1, speed));
    }

    /** Returns how far the borders move inwards when obstacles grow by so much and the disc makes up the rest. */
    public double inset(double growth) {
        return query().scene().confinesFootprint() ? growth : growth - radius;
    }

    /** Returns the distance from a position to the nearest thing that the disc must avoid, up to a cap. */
    public double gap(double x, double y, double cap) {
        return collisions.pointGap(x, y, cap);
    }

    /** Returns whether the true footprint can drive an arc. */
    public boolean isClear(Pose pose, Arc arc) {
        return collisions.isClear(pose, arc.motion(), query().margin());
    }

    /** Returns the cheapest clear steering curve to a pose; a heading of NaN stands for any. */
    public Optional<Route> steer(Pose pose, double x, double y, double heading) {
        return steering
                .routes(
                        pose,
                        Double.isNaN(heading) ? Goal.at(x, y) : Goal.at(new Pose(x, y, heading)),
                        Double.POSITIVE_INFINITY,
                        MOST_ROUTES)
                .stream()
                .filter(route -> route.isClear(collisions, query().margin()))
                .findFirst();
    }

    /** Returns the cheapest clear steering curve to the end of the path. */
    public Optional<Route> finish(Pose pose) {
        boolean anyHeading =
                arriving.arcs().isEmpty() && query().goal().heading().isEmpty();
        Pose end = arriving.start();
        return steer(pose, end.x(), end.y(), anyHeading ? Double.NaN : end.heading());
    }

    /** Returns a few moves from a pose at which the disc does not fit to one at which it does. */
    public Optional<Route> escape(Pose pose) {
        return new EscapeManoeuvre(query(), radius, deadline())
                .leave(pose)
                .filter(route -> !route.arcs().isEmpty());
    }

    /** Returns whether the disc can slide along a segment. */
    boolean isOpen(Point a, Point b) {
        Scene scene = query().scene();
        for (Scene.Border border : scene.borders()) {
            if (Math.min(border.gap(a.x(), a.y()), border.gap(b.x(), b.y())) < inset(radius)) {
                return false;
            }
        }
        SignedDistance separation = new SignedDistance();
        return !scene.anyNear(
                Math.min(a.x(), b.x()) - radius,
                Math.min(a.y(), b.y()) - radius,
                Math.max(a.x(), b.x()) + radius,
                Math.max(a.y(), b.y()) + radius,
                piece -> separation.ofSegment(a.x(), a.y(), b.x(), b.y(), piece) < radius - 1e-9);
    }

    /** Returns the point itself if it passes the test, or else a near one that does and to which the disc can slide. */
    Optional<Point> snap(Point point, double within, Predicate<Point> test) {
        if (test.test(point)) {
            return Optional.of(point);
        }
        for (int ring = 1; ring <= RINGS; ring++) {
            for (int spoke = 0; spoke < SPOKES; spoke++) {
                double angle = Angles.FULL_TURN * spoke / SPOKES;
                Point near = Polylines.ahead(point, angle, within * ring * ring / (RINGS * RINGS));
                if (test.test(near) && isOpen(point, near)) {
                    return Optional.of(near);
                }
            }
        }
        return Optional.empty();
    }

    /** Returns a polyline with the path's ends before and after it, or no points if it has none. */
    List<Point> between(List<Point> middle) {
        if (middle.isEmpty()) {
            return middle;
        }
        List<Point> path = new ArrayList<>(List.of(from.position()));
        path.addAll(middle);
        path.add(to());
        return path;
    }
}
