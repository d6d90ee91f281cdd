package dev.wend.planners.internal.steering;

import dev.wend.model.Pose;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.query.Query;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Ways to bring a robot that starts in motion to rest.
 *
 * <p>All of them brake as hard as they may, since a slower robot can follow any path that a faster one can. They differ
 * in where the turning control heads during each third of the braking time.
 */
final class BrakingManoeuvres {
    private static final int PARTS = 3; // enough to swerve out, back and straighten; 5³ manoeuvres in all
    private static final double[] SHARES = {0, 0.4, -0.4, 1, -1}; // of the turning limit: none, gentle, full

    private static final int MOST_NEAR_MISSES = 4; // each costs a refinement

    /** The depth of a near miss is judged from so many poses. */
    private static final int DEPTH_SAMPLES = 24;

    private static final int LEAST_APART = 64; // ends within reach / this would refine alike

    private final Query query;
    private final ArcLimits limits;
    private final Collisions collisions;
    private final double speed;

    /** Whether manoeuvres that collide are kept too. */
    private final boolean keepsColliding;

    private final List<TrajectoryBuilder> found = new ArrayList<>();

    private BrakingManoeuvres(Query query, boolean keepsColliding) {
        this.keepsColliding = keepsColliding;
        this.query = query;
        limits = ArcLimits.of(query.robot());
        collisions = query.collisions();
        speed = startSpeed(query);
    }

    /** Returns the speed that binds at the start: for a holonomic robot, the length of its velocity. */
    static double startSpeed(Query query) {
        Vector2 velocity = HolonomicStops.startVelocity(query);
        return query.model().isHolonomic() ? velocity.norm() : velocity.x();
    }

    /** Returns the turning control that binds at the start, or 0. */
    static double startTurn(Query query) {
        return Double.isFinite(query.robot().drive().turnChange())
                ? query.problem().start().turn().orElse(0)
                : 0;
    }

    /** Returns the manoeuvres that are clear, the plainest first. */
    static List<TrajectoryBuilder> clear(Query query) {
        return all(query, false);
    }

    /** Returns the manoeuvres that collide least deeply, of those that end well apart. */
    static List<Trajectory> nearMisses(Query query) {
        Collisions collisions = query.collisions();
        Map<Trajectory, Double> depths = new LinkedHashMap<>();
        for (TrajectoryBuilder builder : all(query, true)) {
            if (!builder.isClear(collisions, query.margin(), 0)) {
                depths.computeIfAbsent(builder.finish(0, builder.turn()), stop -> depth(stop, collisions));
            }
        }
        List<Trajectory> chosen = new ArrayList<>();
        depths.keySet().stream().sorted(Comparator.comparing(depths::get)).forEachOrdered(stop -> {
            if (chosen.size() < MOST_NEAR_MISSES
                    && chosen.stream()
                            .allMatch(other ->
                                    areApart(stop.end().pose(), other.end().pose(), query))) {
                chosen.add(stop);
            }
        });
        return chosen;
    }

    private static double depth(Trajectory stop, Collisions collisions) {
        double depth = 0;
        for (int i = 1; i <= DEPTH_SAMPLES; i++) {
            Pose pose = stop.sample(stop.duration() * i / DEPTH_SAMPLES).pose();
            depth = Math.max(depth, -collisions.gap(pose, 0));
        }
        return depth;
    }

    private static boolean areApart(Pose a, Pose b, Query query) {
        double reach = query.body().reach();
        return a.distanceTo(b) + reach * Math.abs(a.heading() - b.heading()) > reach / LEAST_APART;
    }

    private static List<TrajectoryBuilder> all(Query query, boolean keepsColliding) {
        BrakingManoeuvres search = new BrakingManoeuvres(query, keepsColliding);
        if (query.model().isHolonomic()) {
            TrajectoryBuilder empty = new TrajectoryBuilder(query, 0, 0);
            HolonomicStops.all(query).stream()
                    .filter(stop -> search.isKept(stop, empty))
                    .forEach(search.found::add);
        } else if (search.speed != 0) {
            search.brake(new TrajectoryBuilder(query, search.speed, startTurn(query)), 0);
        } else {
            search.unwind();
        }
        return search.found;
    }

    private void brake(TrajectoryBuilder before, int part) {
        if (part == PARTS) {
            settle(before, 0);
            return;
        }
        double seconds = Math.abs(speed) / limits.speedChange().falling() / PARTS;
        boolean free = part == 0
                && limits.model().steersAtRest()
                && query.problem().start().turn().isEmpty();
        for (double share : SHARES) {
            double target = share * limits.turnLimit(share);
            if (share != 0 && target == 0) {
                continue;
            }
            TrajectoryBuilder builder = free ? new TrajectoryBuilder(query, speed, target) : before.copy();
            builder.steer(seconds, target, -Math.copySign(limits.speedChange().falling(), speed));
            if (isKept(builder, before)) {
                brake(builder, part + 1);
            }
        }
    }

    /** A unicycle that only turns may also drive while the turn dies down, if its speed can jump. */
    private void unwind() {
        TrajectoryBuilder start = new TrajectoryBuilder(query, 0, startTurn(query));
        settle(start, 0);
        for (double share : SHARES) {
            if (Double.isInfinite(limits.acceleration()) && share * limits.speed(share) != 0) {
                settle(start, share * limits.speed(share));
            }
        }
    }

    private void settle(TrajectoryBuilder before, double atSpeed) {
        TrajectoryBuilder builder = before.copy();
        builder.steerTo(limits.model().atRest(builder.turn()), atSpeed);
        if (isKept(builder, before)) {
            found.add(builder);
        }
    }

    private boolean isKept(TrajectoryBuilder builder, TrajectoryBuilder before) {
        return builder.keeps(limits.coupled(), before.intervals())
                && (keepsColliding || builder.isClear(collisions, query.margin(), before.intervals()));
    }
}
