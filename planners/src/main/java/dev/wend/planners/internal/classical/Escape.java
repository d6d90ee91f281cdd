package dev.wend.planners.internal.classical;

import dev.wend.model.Deadline;
import dev.wend.model.Pose;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.hybridastar.MinHeap;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.ArcLimits;
import dev.wend.planners.internal.steering.Route;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds a few short moves of the true footprint between a tight place and the nearest one where a disc fits. */
final class Escape {
    private static final int MOST_POSES = 6000;
    private static final int HEADINGS = 72;
    private static final int EASINGS = 6;

    /** Each step of the logarithm of the room is worth so many moves. */
    private static final double GREED = 10;

    private final Query query;
    private final Collisions collisions;
    private final double radius;
    private final double step;
    private final Deadline deadline;
    private final List<Arc> moves = new ArrayList<>();

    private record Reached(Pose pose, int parent, Arc move, double cost) {}

    Escape(Query query, double radius, Deadline deadline) {
        this.query = query;
        this.radius = radius;
        this.deadline = deadline;
        collisions = query.collisions();
        step = query.body().reach() / 4;
        ArcLimits limits = ArcLimits.of(query.robot());
        for (double gear : new double[] {1, -1}) {
            if (limits.speed(gear) != 0) {
                moves.add(new Arc(gear * step, 0));
                for (double side : new double[] {1, -1}) {
                    double turn = Math.min(0.4, step / limits.radius(side, gear * Math.abs(limits.speed(gear))));
                    moves.add(new Arc(gear * step, side * turn));
                }
            }
            if (limits.canSpin()) {
                moves.add(new Arc(0, gear * 0.25));
            }
        }
        moves.removeIf(move -> Double.isInfinite(limits.seconds(move.distance(), move.angle())));
    }

    /** Returns a route from the pose to where the disc fits; it has no arcs if the disc fits already. */
    Optional<Route> leave(Pose pose) {
        return search(List.of(pose), moves);
    }

    /** Returns a route from where the disc fits to one of the poses. */
    Optional<Route> arrive(List<Pose> poses) {
        return search(poses, moves.stream().map(Arc::undone).toList()).map(out -> {
            List<Arc> arcs = new ArrayList<>();
            out.arcs().forEach(arc -> arcs.add(0, arc.undone()));
            return new Route(out.end(), arcs);
        });
    }

    private Optional<Route> search(List<Pose> roots, List<Arc> arcs) {
        List<Reached> reached = new ArrayList<>();
        MinHeap open = new MinHeap();
        Set<List<Long>> seen = new HashSet<>();
        for (Pose root : roots) {
            open.add(-GREED * step * room(root), reached.size());
            reached.add(new Reached(root, -1, new Arc(0, 0), 0));
        }
        while (!open.isEmpty() && reached.size() < MOST_POSES && !deadline.hasPassed()) {
            int index = (int) open.poll();
            Reached here = reached.get(index);
            if (collisions.pointGap(here.pose.x(), here.pose.y(), radius) >= radius) {
                List<Arc> route = new ArrayList<>();
                for (; here.parent >= 0; here = reached.get(here.parent)) {
                    route.add(0, here.move);
                }
                return Optional.of(new Route(here.pose, route));
            }
            for (Arc wish : arcs) {
                Arc move = eased(here.pose, wish);
                Pose next = move.motion().apply(here.pose);
                double room = room(next);
                if (seen.add(key(next, room))) {
                    double cost = here.cost + (move.equals(here.move) ? step : 1.5 * step);
                    open.add(cost - GREED * step * room, reached.size());
                    reached.add(new Reached(next, index, move, cost));
                }
            }
        }
        return Optional.empty();
    }

    /** Returns the move if it is clear, or else a gentler or shorter one, or else none at all. */
    private Arc eased(Pose pose, Arc wish) {
        Arc move = wish;
        for (int i = 0; i < EASINGS; i++) {
            if (collisions.isClear(pose, move.motion(), query.margin())) {
                return move;
            }
            move = move.angle() == 0 ? new Arc(move.distance() / 2, 0) : new Arc(move.distance(), move.angle() / 3);
        }
        return new Arc(0, 0);
    }

    /** Returns the logarithm of the room about the body's middle: beside a wall, the first millimetres are the hardest. */
    private double room(Pose pose) {
        return Math.log(Math.max(
                1e-4,
                collisions.pointGap(pose.x(), pose.y(), radius) - query.body().inradius()));
    }

    private List<Long> key(Pose pose, double room) {
        return List.of(
                Math.round(16 * room),
                Math.round(4 * pose.x() / step),
                Math.round(4 * pose.y() / step),
                Math.round(HEADINGS * Angles.wrap(pose.heading()) / Angles.FULL_TURN));
    }
}
