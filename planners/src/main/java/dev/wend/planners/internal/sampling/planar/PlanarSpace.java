package dev.wend.planners.internal.sampling.planar;

import dev.wend.model.Bounds;
import dev.wend.model.Pose;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.sampling.space.Axes;
import dev.wend.planners.internal.sampling.space.ConfigurationSpace;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.ArcLimits;
import dev.wend.planners.internal.steering.Route;
import dev.wend.planners.internal.steering.Steering;
import java.util.List;
import java.util.Optional;

/** The poses of a planar robot in a query's local frame, as x, y and the heading times a lever. */
public abstract sealed class PlanarSpace implements ConfigurationSpace permits SpinSpace, SteeredSpace {
    private static final int MOST_PARTS = 64; // of an arc that are checked one by one, however long it is
    private static final double TURN_SHARE = 0.5; // for a robot that only comes near its curves, and needs the rest
    private static final int SWEEP_WORK = 4; // an arc's check, in checks of one pose

    final Query query;
    final Steering steering;
    final ArcLimits limits;
    final double margin;
    private final Collisions collisions;

    private final double lever;
    private final Axes axes;
    private long work;

    PlanarSpace(Query query, double lever) {
        this.query = query;
        this.lever = lever;
        limits = ArcLimits.of(query.robot());
        steering = Steering.of(
                limits.needsRamps()
                        ? Steering.restricted(query, Steering.withTurnShare(query.robot(), TURN_SHARE))
                        : query);
        margin = query.margin();
        collisions = query.collisions();

        Bounds bounds = query.scene().bounds();
        axes = Axes.box(new double[] {bounds.minX(), bounds.minY()}, new double[] {bounds.maxX(), bounds.maxY()})
                .withAngle(lever);
    }

    /**
     * Returns the space that suits the query's robot.
     *
     * @param cheapestOnly whether a steered edge is always the cheapest curve, so that its cost is exact, or may be one
     *     of the next few where that collides
     */
    public static PlanarSpace of(Query query, boolean cheapestOnly) {
        ArcLimits limits = ArcLimits.of(query.robot());
        boolean spins = limits.canSpin() && limits.turnLimit(1) > 0 && limits.turnLimit(-1) > 0;
        return spins ? new SpinSpace(query) : new SteeredSpace(query, cheapestOnly);
    }

    /** Returns whether edges are straight lines, with turns on the spot between them. */
    public boolean hasLines() {
        return this instanceof SpinSpace;
    }

    /** Returns a clear route along a path that ends at the goal, with the last heading free if the goal's is. */
    public abstract Optional<WaypointRoute> routeAlong(List<double[]> path);

    @Override
    public Axes axes() {
        return axes;
    }

    @Override
    public double clearance(double[] q, double cap) {
        work++;
        return collisions.gap(q[0], q[1], q[2] / lever, cap + margin) - margin;
    }

    public double[] configuration(Pose pose) {
        return new double[] {pose.x(), pose.y(), lever * Angles.wrap(pose.heading())};
    }

    public Pose pose(double[] q) {
        return new Pose(q[0], q[1], q[2] / lever);
    }

    /** Returns a measure of the effort spent so far that does not depend on the clock, in checks of one pose. */
    public long work() {
        return work;
    }

    void spend(int checks) {
        work += checks;
    }

    boolean isClear(Pose from, Arc arc, double room) {
        work += SWEEP_WORK;
        return collisions.isClear(from, arc.motion(), room);
    }

    /**
     * Returns a share of an arc that is clear from its beginning: 1 for all of it, and otherwise one that ends within
     * about the robot's size of the contact. Finding the contact itself would cost several times as much.
     */
    double clearShare(Pose from, Arc arc) {
        double size = query.body().reach();
        int parts = (int) Math.min(MOST_PARTS, Math.ceil(Math.abs(arc.distance()) / (3 * size) + 1e-9));
        double share = 0;
        double step = 1.0 / parts;
        Pose pose = from;
        int halvings = 0;
        for (int done = 0; done < parts; ) {
            Arc part = arc.part(step);
            if (isClear(pose, part, margin)) {
                share += step;
                if (halvings > 0) {
                    return share;
                }
                pose = part.motion().apply(pose);
                done++;
            } else if (++halvings > (done > 0 ? 1 : arc.distance() == 0 ? 5 : 3)) {
                return share;
            } else {
                step /= done == 0 ? 3 : 2;
            }
        }
        return 1;
    }

    /**
     * A path as a route.
     *
     * @param waypoints for each inner node of the path, the number of arcs that lead up to it
     */
    public record WaypointRoute(Route route, List<Integer> waypoints) {
        public WaypointRoute {
            waypoints = List.copyOf(waypoints);
        }
    }
}
