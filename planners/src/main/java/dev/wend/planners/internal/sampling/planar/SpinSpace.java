package dev.wend.planners.internal.sampling.planar;

import dev.wend.model.Pose;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.Motion;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.CostEstimate;
import dev.wend.planners.internal.steering.Route;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The space of a robot that turns on the spot. An edge is a turn, a straight line in either gear and a turn, all checked
 * with the true footprint, and it costs its length.
 */
final class SpinSpace extends PlanarSpace {
    private static final double SAME_PLACE = 1e-9;

    /** A step that is cut shorter than this share of the robot's size only crowds nodes against the obstacle. */
    private static final double LEAST_STEP = 0.3;

    private final int[] gears;
    private final double size;
    private final boolean symmetric;

    /** A way to have driven the first lines of a path. */
    private record GearChoice(@Nullable GearChoice before, double turn, double distance, double heading, double cost) {}

    SpinSpace(Query query) {
        super(query, query.body().reach());
        size = query.body().reach();
        gears = limits.forward() == 0 ? new int[] {-1} : limits.backward() == 0 ? new int[] {1} : new int[] {1, -1};
        symmetric = isSymmetric(query.body());
    }

    @Override
    public double cost(double[] from, double[] to) {
        return axes().travel(from, to);
    }

    @Override
    public boolean connects(double[] from, double[] to) {
        Pose start = pose(from);
        Pose end = pose(to);
        double length = start.distanceTo(end);
        if (length <= SAME_PLACE) {
            return !Double.isNaN(spin(start, end.heading(), margin));
        }
        double bearing = Math.atan2(end.y() - start.y(), end.x() - start.x());
        for (int gear : gears) {
            double heading = gear > 0 ? bearing : bearing + Math.PI;
            if (!(symmetric && gear != gears[0])
                    && !isClear(facing(start, heading), new Arc(gear * length, 0), margin)) {
                if (symmetric) {
                    return false;
                }
            } else if (!Double.isNaN(spin(start, heading, margin))
                    && !Double.isNaN(spin(facing(end, heading), end.heading(), margin))) {
                return true;
            }
        }
        return false;
    }

    /** Turns towards the target's position as far as there is room, and drives as near to it as that heading leads. */
    @Override
    public double @Nullable [] advance(double[] from, double[] target, double reach, boolean backwards) {
        Pose start = pose(from);
        double dx = target[0] - from[0];
        double dy = target[1] - from[1];
        double turn = Angles.wrap(Math.atan2(dy, dx) - start.heading());
        int only = gears.length == 2 ? 0 : backwards ? -gears[0] : gears[0];
        if (only < 0 || (only == 0 && Math.abs(turn) > Math.PI / 2)) {
            turn = Angles.wrap(turn + Math.PI);
        }
        Pose turned = facing(start, start.heading() + turn * clearShare(start, new Arc(0, turn)));
        double ahead = dx * Math.cos(turned.heading()) + dy * Math.sin(turned.heading());
        double distance = Numbers.clamp(ahead, only > 0 ? 0 : -reach, only < 0 ? 0 : reach);
        if (Math.abs(distance) < 1e-3 * size) {
            return null;
        }
        distance *= clearShare(turned, new Arc(distance, 0));
        if (Math.abs(distance) < LEAST_STEP * Math.min(size, Math.abs(ahead))) {
            return null;
        }
        return configuration(Motion.arc(distance, 0).apply(turned));
    }

    /**
     * The headings of the inner nodes only show that there is a way: this takes the cheapest gears and turns along the
     * same lines. A waypoint lies halfway through its turn, where the heading is the mean of its two lines'.
     */
    @Override
    public Optional<WaypointRoute> routeAlong(List<double[]> path) {
        Pose start = pose(path.get(0));
        Pose at = start;
        List<GearChoice> ways = List.of(new GearChoice(null, 0, 0, start.heading(), 0));
        for (double[] node : path) {
            Pose next = pose(node);
            if (at.distanceTo(next) > SAME_PLACE) {
                List<GearChoice> longer = new ArrayList<>();
                double bearing = Math.atan2(next.y() - at.y(), next.x() - at.x());
                for (int gear : gears) {
                    double heading = gear > 0 ? bearing : bearing + Math.PI;
                    double distance = gear * at.distanceTo(next);
                    if (isClear(facing(at, heading), new Arc(distance, 0), margin / 2)) {
                        cheapest(ways, at, heading, distance).ifPresent(longer::add);
                    }
                }
                ways = longer;
                at = next;
            }
        }
        Optional<GearChoice> whole = query.goal().heading().isPresent()
                ? cheapest(ways, at, pose(path.get(path.size() - 1)).heading(), 0)
                : ways.stream().min(Comparator.comparingDouble(GearChoice::cost));
        return whole.map(way -> unwind(start, way));
    }

    private Optional<GearChoice> cheapest(List<GearChoice> ways, Pose at, double heading, double distance) {
        CostEstimate estimate = steering.estimate();
        GearChoice best = null;
        for (GearChoice way : ways) {
            double turn = spin(facing(at, way.heading), heading, margin / 2);
            double cost = way.cost + estimate.steady(0, turn) + estimate.steady(distance, 0);
            if (!Double.isNaN(turn) && (best == null || cost < best.cost)) {
                best = new GearChoice(way, turn, distance, heading, cost);
            }
        }
        return Optional.ofNullable(best);
    }

    private static WaypointRoute unwind(Pose start, GearChoice last) {
        Deque<GearChoice> steps = new ArrayDeque<>();
        for (GearChoice way = last; way.before != null; way = way.before) {
            steps.push(way);
        }
        List<Arc> arcs = new ArrayList<>();
        List<Integer> waypoints = new ArrayList<>();
        for (GearChoice way : steps) {
            if (!arcs.isEmpty() && way.distance != 0) {
                waypoints.add(arcs.size() + 1);
            }
            arcs.add(new Arc(0, way.turn / 2));
            arcs.add(new Arc(0, way.turn / 2));
            arcs.add(new Arc(way.distance, 0));
        }
        return new WaypointRoute(new Route(start, arcs), waypoints);
    }

    /** Returns the clear turn to a heading, the short way round if possible, or NaN if neither way is clear. */
    private double spin(Pose from, double heading, double room) {
        double turn = Angles.wrap(heading - from.heading());
        if (isClear(from, new Arc(0, turn), room)) {
            return turn;
        }
        // A symmetric body that cannot make less than half a turn one way cannot make more the other way.
        double other = turn - Math.copySign(Angles.FULL_TURN, turn);
        return !symmetric && isClear(from, new Arc(0, other), room) ? other : Double.NaN;
    }

    private static Pose facing(Pose pose, double heading) {
        return new Pose(pose.x(), pose.y(), heading);
    }

    /** Returns whether half a turn leaves the body as it was. */
    private static boolean isSymmetric(Body body) {
        ConvexPiece piece = body.pieces().get(0);
        boolean symmetric = body.pieces().size() == 1;
        for (int i = 0; i < piece.size; i++) {
            int opposite = (i + piece.size / 2) % piece.size;
            symmetric &= Numbers.norm(piece.x[i] + piece.x[opposite], piece.y[i] + piece.y[opposite]) < 1e-12;
        }
        return symmetric;
    }
}
