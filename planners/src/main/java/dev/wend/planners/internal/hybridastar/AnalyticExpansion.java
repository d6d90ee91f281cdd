package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Tolerance;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Goals;
import dev.wend.planners.internal.collections.LongMap;
import dev.wend.planners.internal.hybridastar.DiscGrid.DiscCell;
import dev.wend.planners.internal.hybridastar.SearchContext.RouteCandidate;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.Route;
import dev.wend.planners.internal.steering.RouteTiming;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One tree's analytic expansions (Dolgov and others, 2010): steering curves from its nodes to the other end, to the
 * other tree, and through narrow passages. They cost far more than a move, so they are tried more seldom far from the
 * end.
 */
final class AnalyticExpansion {
    private static final int ROUTES = 3; // the cheapest few curves, since each needs a collision check
    /** Expansions without an attempt after one that succeeded, as the next would be much the same. */
    private static final int SKIP_AFTER_HIT = 4;

    /** The same after a long run of misses. */
    private static final int MOST_SKIP_AFTER_MISS = 10;

    private static final int HEADINGS = 12; // coarse, so that the two trees meet in a cell early
    /** Turns without progress after which narrow passages are tried. */
    private static final int STALL_TURNS = 6;

    private static final double IN_SIGHT = 1.25; // with a longer detour than this, a curve would be blocked
    private static final int MOST_SKIPPED = 8; // expansions between backoffs, however far the end is
    private static final int SKIP_DISTANCE = 6; // one more is skipped for so many moves or turning radii
    private static final int MISSES_PER_SKIP = 24; // and one more for so many failures in a row

    private final SearchContext context;
    final SearchTree tree;
    private final NarrowPassages passages;
    private final Consumer<RouteCandidate> found;
    private final boolean backwards;
    private final List<Pose> targets;
    private final LongMap<SearchNode> meetingCells = new LongMap<>();
    private final Map<NarrowPassages.Pass, Backoff> backoffs = new HashMap<>();
    private int untilAttempt;
    private int attempts;
    private int misses;

    private static final class Backoff {
        double cost = Double.POSITIVE_INFINITY;
        int made;
        int untilNext;
    }

    AnalyticExpansion(SearchContext context, SearchTree tree, NarrowPassages passages, Consumer<RouteCandidate> found) {
        this.context = context;
        this.tree = tree;
        this.passages = passages;
        this.found = found;
        backwards = tree.backwards;
        targets = backwards ? context.ends().departures() : context.ends().goals();
    }

    /** Tries what is due from a node that has just been expanded, for routes that cost less than a limit in all. */
    void from(SearchNode node, @Nullable AnalyticExpansion other, double limit) {
        double distance = tree.heuristics.straight(node);
        boolean inSight = node.metres < IN_SIGHT * distance + 2 * context.body().size();
        if (node.parent == null || (inSight && --untilAttempt < 0)) {
            untilAttempt = (int)
                    Math.min(MOST_SKIPPED, distance / (SKIP_DISTANCE * Math.max(context.step(), context.radius())));
            toEnd(node, limit);
        }
        long key = meetingCell(node);
        if (meetingCells.putIfAbsent(key, node)) {
            SearchNode met = other == null ? null : other.meetingCells.get(key);
            if (met != null) {
                toOtherTree(node, met, limit);
            }
        }
        if (tree.stalled() > STALL_TURNS) {
            toPassage(node);
        }
    }

    private void toEnd(SearchNode node, double limit) {
        if (!backwards && node.parent != null && hasArrived(node)) {
            report(node, new Route(node.pose(), List.of()), null);
        }
        int index = attempts++ % 2 == 0 ? 0 : attempts / 2 % targets.size();
        Pose target = targets.get(index);
        boolean anyHeading =
                !backwards && index == 0 && context.goal().heading().isEmpty();
        int tries = node.parent == null ? 4 * ROUTES : ROUTES;
        List<Route> routes = anyHeading
                ? context.steering().routes(node.pose(), context.anyHeadingAt(target), limit - node.cost, tries)
                : steer(node, target, limit - node.cost, tries);
        if (join(node, routes, new SearchNode(index, target))) {
            untilAttempt += SKIP_AFTER_HIT;
            misses = 0;
        } else {
            untilAttempt += Math.min(MOST_SKIP_AFTER_MISS, ++misses / MISSES_PER_SKIP);
        }
    }

    /** Aims a few moves beyond the meeting place, since a curve between close poses is full of cusps or loops. */
    private void toOtherTree(SearchNode node, SearchNode met, double limit) {
        SearchNode target = met;
        for (double left = 2 * context.radius(); left > 0 && target.parent != null; target = target.parent) {
            left -= Math.abs(target.move.distance());
        }
        if (!join(node, steer(node, target.pose(), limit - node.cost - target.cost, ROUTES - 1), target)) {
            join(node, steer(node, met.pose(), limit - node.cost - met.cost, ROUTES), met);
        }
    }

    private boolean join(SearchNode node, List<Route> routes, SearchNode target) {
        Route route = firstClear(routes);
        if (route != null) {
            report(backwards ? target : node, route, backwards ? node : target);
        }
        return route != null;
    }

    private void toPassage(SearchNode node) {
        DiscCell cell = node.via;
        double cells = 1 + 3 * context.body().reach() / tree.field.grid.spacing;
        for (int i = 0; cell != null && i < cells; i++, cell = tree.field.next(cell)) {
            for (NarrowPassages.Pass pass : passages.at(cell)) {
                Pose pose = node.pose();
                if (pose.distanceTo(pass.entry()) < pose.distanceTo(pass.exit())
                        && context.limits()
                                        .speed((backwards ? -1 : 1)
                                                * pass.move().distance())
                                > 0) {
                    through(node, pass, backoffs.computeIfAbsent(pass, key -> new Backoff()));
                }
            }
        }
    }

    private void through(SearchNode node, NarrowPassages.Pass pass, Backoff tried) {
        if (--tried.untilNext >= 0) {
            return;
        }
        tried.untilNext = 2 * ++tried.made;
        Route route = firstClear(steer(node, pass.entry(), tried.cost - node.cost - context.cuspPenalty(), 2 * ROUTES));
        if (route != null) {
            tried.cost = node.cost + context.steering().cost(route);
            List<Arc> arcs = backwards ? Arc.undone(route.arcs()) : new ArrayList<>(route.arcs());
            arcs.add(pass.move());
            tree.graft(node, arcs);
        }
    }

    /** Returns routes, as the robot drives them, that would let the tree grow from a node to a pose. */
    private List<Route> steer(SearchNode node, Pose pose, double limit, int most) {
        return backwards
                ? context.steering().routes(pose, Goal.at(node.pose()), limit, most)
                : context.steering().routes(node.pose(), Goal.at(pose), limit, most);
    }

    private @Nullable Route firstClear(List<Route> routes) {
        for (Route route : routes) {
            if (context.isClear(route, context.ends().margin(), !backwards)) {
                return route;
            }
        }
        return null;
    }

    private void report(SearchNode early, Route middle, @Nullable SearchNode late) {
        List<Arc> arcs = early.moves();
        arcs.addAll(middle.arcs());
        if (late != null) {
            arcs.addAll(Arc.undone(late.moves()));
        }
        RouteTiming timing = context.ends().timings().get(early.root);
        Route route = new Route(timing.departure(), arcs).merged();
        found.accept(new RouteCandidate(timing, route, context.cost(route)));
    }

    private boolean hasArrived(SearchNode node) {
        Goal goal = context.goal();
        Tolerance tolerance = context.query().problem().tolerance();
        return Numbers.norm(node.x - goal.x(), node.y - goal.y()) < tolerance.position()
                && Goals.twist(goal, node.heading) <= tolerance.heading()
                && Goals.trailerTwist(goal, node.pose()) <= tolerance.heading();
    }

    private long meetingCell(SearchNode node) {
        double size = Math.max(2 * context.step(), tree.field.grid.spacing);
        // A holonomic robot can turn on its way to the other tree.
        long heading = context.model().isHolonomic()
                ? 0
                : Math.floorMod(Math.round(node.heading / Angles.FULL_TURN * HEADINGS), HEADINGS);
        return (Math.round(node.x / size) * 0x1_0000_0001L + Math.round(node.y / size)) * HEADINGS + heading;
    }
}
