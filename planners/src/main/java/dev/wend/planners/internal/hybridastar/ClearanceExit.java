package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Deadline;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.collections.ObjectHeap;
import dev.wend.planners.internal.steering.CostEstimate;
import dev.wend.planners.internal.steering.Route;
import dev.wend.planners.internal.steering.RouteTiming;
import dev.wend.planners.internal.steering.Steering;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A best-first search over motion primitives, from a start inside the clearance to a near pose that keeps it. */
public final class ClearanceExit {
    private static final int MOST_NODES = 100_000; // the way out is short, so more would only delay a failure

    /** The lengths of the primitives, as shares of the body's reach. States within half the shorter count as one. */
    private static final List<Double> STEPS = List.of(0.5, 0.125);

    private static final int HEADINGS = 256; // fine, since a slight turn can decide beside a wall

    /** The way ends this share of the body's reach beyond the clearance, which leaves the planner room to begin. */
    private static final double ROOM = 0.03;

    /** What a metre of missing room, and one of distance from the goal, count as in metres driven. */
    private static final double SHORTFALL_WEIGHT = 3;

    private static final double GOAL_WEIGHT = 0.5;

    private final Query query;
    private final Query inside;
    private final Collisions full;
    private final CostEstimate estimate;
    private final double reach;

    private ClearanceExit(Query query, Robot leaving) {
        this.query = query;
        Problem problem = query.problem();
        inside = Query.of(Problem.of(problem.world(), leaving, problem.start(), problem.goal()), query.scene());
        full = query.collisions();
        estimate = Steering.of(inside).estimate();
        reach = inside.body().reach();
    }

    /** Returns the way out in the local frame, for the robot with the clearance that it must keep on it. */
    public static Optional<Trajectory> find(Query query, Robot leaving, Deadline deadline) {
        return new ClearanceExit(query, leaving).search(deadline);
    }

    private Optional<Trajectory> search(Deadline deadline) {
        List<RouteTiming> timings = RouteTiming.alternatives(inside);
        List<MotionPrimitive> moves = new ArrayList<>();
        STEPS.forEach(step -> moves.addAll(MotionPrimitive.all(estimate, step * reach, false)));
        ObjectHeap<SearchNode> open = new ObjectHeap<>();
        for (int i = 0; i < timings.size(); i++) {
            SearchNode root = new SearchNode(i, timings.get(i).departure());
            open.add(rank(root), root);
        }
        Collisions collisions = inside.collisions();
        Set<List<Long>> closed = new HashSet<>();
        while (!open.isEmpty() && closed.size() < MOST_NODES && !deadline.hasPassed()) {
            SearchNode node = open.poll();
            if ((node.parent != null && !collisions.isClear(node.parent.pose(), node.move.motion(), inside.margin()))
                    || !closed.add(key(node))) {
                continue;
            }
            RouteTiming timing = timings.get(node.root);
            Optional<Trajectory> way =
                    shortfall(node) > 0 ? Optional.empty() : timing.time(new Route(timing.departure(), node.moves()));
            if (way.isPresent()) {
                return way;
            }
            for (MotionPrimitive move : moves) {
                SearchNode child = new SearchNode(node, move);
                child.cost = node.cost + move.cost() + (move.arc().isContinuedBy(node.move) ? 0 : switchPenalty());
                open.add(rank(child), child);
            }
        }
        return Optional.empty();
    }

    private double rank(SearchNode node) {
        double toGoal =
                Numbers.norm(node.x - query.goal().x(), node.y - query.goal().y());
        return node.cost + seconds(SHORTFALL_WEIGHT * shortfall(node) + GOAL_WEIGHT * toGoal);
    }

    /** Returns what it costs to change from one primitive to another: as much as the shortest one does. */
    private double switchPenalty() {
        return seconds(Collections.min(STEPS) * reach);
    }

    private double seconds(double metres) {
        return metres / estimate.limits().topSpeed();
    }

    private double shortfall(SearchNode node) {
        return ROOM * reach - full.gap(node.pose(), ROOM * reach);
    }

    private List<Long> key(SearchNode node) {
        double grain = Collections.min(STEPS) * reach / 2;
        return List.of(
                Math.round(node.x / grain),
                Math.round(node.y / grain),
                Math.round(Angles.wrap(node.heading) / Angles.FULL_TURN * HEADINGS),
                Math.round(node.hitch / Angles.FULL_TURN * HEADINGS));
    }
}
