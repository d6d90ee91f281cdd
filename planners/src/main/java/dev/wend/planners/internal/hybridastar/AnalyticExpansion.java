package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Tolerance;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.planners.internal.hybridastar.DiscGrid.Cell;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.Route;
import dev.wend.planners.internal.steering.RouteTiming;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One tree's analytic expansions: steered routes from its nodes to the other end, to the other tree, and to gates. */
final class AnalyticExpansion {
    private static final int ROUTES = 3;
    /** Expansions without a shot after one that hit, as the next would be much the same. */
    private static final int REST = 4;

    /** The same after a long run of misses. */
    private static final int MOST_REST = 10;

    private static final int HEADINGS = 12;
    /** Turns without progress after which gates are tried. */
    private static final int PATIENCE = 6;

    private final SearchContext setting;
    private final SearchTree tree;
    private final NarrowPassages gates;
    private final Consumer<RouteCandidate> found;
    private final boolean backwards;
    private final List<Pose> targets;
    private final LongMap<SearchNode> landmarks = new LongMap<>();
    private final Map<NarrowPassages.Pass, Attempts> attempts = new HashMap<>();
    private int untilShot;
    private int shots;
    private int misses;

    private static final class Attempts {
        double cost = Double.POSITIVE_INFINITY;
        int made;
        int untilNext;
    }

    AnalyticExpansion(SearchContext setting, SearchTree tree, NarrowPassages gates, Consumer<RouteCandidate> found) {
        this.setting = setting;
        this.tree = tree;
        this.gates = gates;
        this.found = found;
        backwards = tree.isBackwards();
        targets = backwards ? setting.ends().departures() : setting.ends().goals();
    }

    SearchTree tree() {
        return tree;
    }

    /** Tries what is due from a node that has just been expanded, for routes that cost less than a limit in all. */
    void from(SearchNode node, @Nullable AnalyticExpansion other, double limit) {
        double distance = tree.heuristics().straight(node);
        boolean inSight = node.metres < 1.25 * distance + 2 * setting.figure().size();
        if (node.parent == null || (inSight && --untilShot < 0)) {
            untilShot = (int) Math.min(8, distance / (6 * Math.max(setting.step(), setting.radius())));
            toEnd(node, limit);
        }
        long key = landmark(node);
        if (!landmarks.has(key)) {
            landmarks.putIfAbsent(key, node);
            SearchNode met = other == null ? null : other.landmarks.get(key);
            if (met != null) {
                toOtherTree(node, met, limit);
            }
        }
        if (tree.stalled() > PATIENCE) {
            toGate(node);
        }
    }

    private void toEnd(SearchNode node, double limit) {
        if (!backwards && node.parent != null && hasArrived(node)) {
            report(node, new Route(node.pose(), List.of()), null);
        }
        int index = shots++ % 2 == 0 ? 0 : shots / 2 % targets.size();
        Pose target = targets.get(index);
        boolean anyHeading =
                !backwards && index == 0 && setting.query().goal().heading().isEmpty();
        int tries = node.parent == null ? 4 * ROUTES : ROUTES;
        List<Route> routes = anyHeading
                ? setting.steering().routes(node.pose(), target.x(), target.y(), Double.NaN, limit - node.cost, tries)
                : steer(node, target, limit - node.cost, tries);
        if (join(node, routes, new SearchNode(index, target))) {
            untilShot += REST;
            misses = 0;
        } else {
            untilShot += Math.min(MOST_REST, ++misses / 24);
        }
    }

    /** Aims a few moves beyond the meeting place, since a curve between close poses is full of cusps or loops. */
    private void toOtherTree(SearchNode node, SearchNode met, double limit) {
        SearchNode target = met;
        for (double left = 2 * setting.radius(); left > 0 && target.parent != null; target = target.parent) {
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

    private void toGate(SearchNode node) {
        Cell cell = node.via;
        double cells = 1 + 3 * setting.figure().reach() / tree.field().grid().spacing();
        for (int i = 0; cell != null && i < cells; i++, cell = tree.field().next(cell)) {
            for (NarrowPassages.Pass pass : gates.at(cell)) {
                Pose pose = node.pose();
                if (pose.distanceTo(pass.entry()) < pose.distanceTo(pass.exit())
                        && setting.limits().speed(backwards ? -pass.distance() : pass.distance()) > 0) {
                    through(node, pass, attempts.computeIfAbsent(pass, key -> new Attempts()));
                }
            }
        }
    }

    private void through(SearchNode node, NarrowPassages.Pass pass, Attempts tried) {
        if (--tried.untilNext >= 0) {
            return;
        }
        tried.untilNext = 2 * ++tried.made;
        Route route = firstClear(steer(node, pass.entry(), tried.cost - node.cost - setting.cuspToll(), 2 * ROUTES));
        if (route != null) {
            tried.cost = node.cost + setting.steering().cost(route);
            List<Arc> arcs = new ArrayList<>(route.arcs());
            if (backwards) {
                Collections.reverse(arcs);
                arcs.replaceAll(Arc::undone);
            }
            arcs.add(new Arc(pass.distance(), 0));
            tree.graft(node, arcs);
        }
    }

    /** Returns routes, as the robot drives them, that would let the tree grow from a node to a pose. */
    private List<Route> steer(SearchNode node, Pose pose, double limit, int most) {
        return backwards
                ? setting.steering().routes(pose, node.x, node.y, node.heading, limit, most)
                : setting.steering().routes(node.pose(), pose.x(), pose.y(), pose.heading(), limit, most);
    }

    private @Nullable Route firstClear(List<Route> routes) {
        for (Route route : routes) {
            if (setting.isClear(route, setting.ends().margin(), !backwards)) {
                return route;
            }
        }
        return null;
    }

    private void report(SearchNode early, Route middle, @Nullable SearchNode late) {
        List<Arc> arcs = early.movesBack();
        Collections.reverse(arcs);
        arcs.addAll(middle.arcs());
        if (late != null) {
            late.movesBack().forEach(move -> arcs.add(move.undone()));
        }
        RouteTiming timing = setting.ends().timings().get(early.root);
        Route route = new Route(timing.departure(), arcs).merged();
        found.accept(new RouteCandidate(timing, route, setting.cost(route)));
    }

    private boolean hasArrived(SearchNode node) {
        Goal goal = setting.query().goal();
        Tolerance tolerance = setting.query().problem().tolerance();
        return Numbers.norm(node.x - goal.x(), node.y - goal.y()) < tolerance.position()
                && Math.abs(Angles.wrap(node.heading - goal.heading().orElse(node.heading))) <= tolerance.heading();
    }

    private long landmark(SearchNode node) {
        double size = Math.max(2 * setting.step(), tree.field().grid().spacing());
        long heading = Math.floorMod(Math.round(node.heading / Angles.FULL_TURN * HEADINGS), HEADINGS);
        return (Math.round(node.x / size) * 0x1_0000_0001L + Math.round(node.y / size)) * HEADINGS + heading;
    }
}
