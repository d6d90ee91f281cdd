package dev.wend.planners.internal.classical;

import dev.wend.model.Deadline;
import dev.wend.model.Pose;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.collections.ObjectHeap;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.ArcLimits;
import dev.wend.planners.internal.steering.Route;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds a few short moves of the true footprint between a tight place and the nearest one where a disc fits. It is a
 * best-first search by g − w·log(room).
 */
final class EscapeManoeuvre {
    private static final int MOST_POSES = 6000; // an escape is short, so more would only delay the next disc
    private static final int HEADINGS = 72; // poses within 5° may count as one
    private static final int MOST_REDUCTIONS = 6; // of a blocked move, each of which costs a collision check

    /** Each step of the logarithm of the room is worth so many moves. */
    private static final double ROOM_WEIGHT = 10;

    private static final double WIDEST_ANGLE = 0.4; // radians of a move, so that a tight turn is not overshot
    private static final double SPIN_ANGLE = 0.25; // radians on the spot, which move the rim as far as a step
    private static final double SWITCH_COST = 1.5; // in steps, for another move than the last: fewer joints
    private static final double LEAST_ROOM = 1e-4; // metres: keeps the logarithm finite

    private final Query query;
    private final Collisions collisions;
    private final double radius;
    private final double step;
    private final Deadline deadline;
    private final List<Arc> moves = new ArrayList<>();

    private record Reached(Pose pose, @Nullable Reached parent, Arc move, double cost) {}

    EscapeManoeuvre(Query query, double radius, Deadline deadline) {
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
                    double turn =
                            Math.min(WIDEST_ANGLE, step / limits.radius(side, gear * Math.abs(limits.speed(gear))));
                    moves.add(new Arc(gear * step, side * turn));
                }
            }
            if (limits.canSpin()) {
                moves.add(new Arc(0, gear * SPIN_ANGLE));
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
        return search(poses, moves.stream().map(Arc::undone).toList())
                .map(out -> new Route(out.end(), Arc.undone(out.arcs())));
    }

    private Optional<Route> search(List<Pose> roots, List<Arc> arcs) {
        ObjectHeap<Reached> open = new ObjectHeap<>();
        Set<List<Long>> seen = new HashSet<>();
        for (Pose root : roots) {
            open.add(-ROOM_WEIGHT * step * room(root), new Reached(root, null, new Arc(0, 0), 0));
        }
        while (!open.isEmpty() && open.added() < MOST_POSES && !deadline.hasPassed()) {
            Reached here = open.poll();
            if (collisions.pointGap(here.pose.x(), here.pose.y(), radius) >= radius) {
                List<Arc> route = new ArrayList<>();
                for (; here.parent != null; here = here.parent) {
                    route.add(0, here.move);
                }
                return Optional.of(new Route(here.pose, route));
            }
            for (Arc wish : arcs) {
                Arc move = reduced(here.pose, wish);
                Pose next = move.motion().apply(here.pose);
                double room = room(next);
                if (seen.add(key(next, room))) {
                    double cost = here.cost + (move.equals(here.move) ? step : SWITCH_COST * step);
                    open.add(cost - ROOM_WEIGHT * step * room, new Reached(next, here, move, cost));
                }
            }
        }
        return Optional.empty();
    }

    /** Returns the move if it is clear, or else a gentler or shorter one, or else none at all. */
    private Arc reduced(Pose pose, Arc wish) {
        Arc move = wish;
        for (int i = 0; i < MOST_REDUCTIONS; i++) {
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
                LEAST_ROOM,
                collisions.pointGap(pose.x(), pose.y(), radius) - query.body().inradius()));
    }

    /** Poses count as one within a quarter step, a cell of heading and 6% of the room. */
    private List<Long> key(Pose pose, double room) {
        return List.of(
                Math.round(16 * room),
                Math.round(4 * pose.x() / step),
                Math.round(4 * pose.y() / step),
                Math.round(HEADINGS * Angles.wrap(pose.heading()) / Angles.FULL_TURN));
    }
}
