package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Deadline;
import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.planners.internal.hybridastar.SearchContext.RouteCandidate;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.Route;
import dev.wend.planners.internal.steering.RouteTiming;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Random shortcutting: replaces the part of a route between two of its poses by a steering curve that is clear and
 * cheaper. The span between the poses is log-uniform, and the pseudo-random pairs are always the same.
 */
final class RandomShortcuts {
    /** The room that a shortcut keeps if its ends have it, as a share of the body's size. */
    private static final double ROOM = 0.03;

    private static final int MOST_TRIES = 400; // refinement follows, so only the coarse gains are wanted

    /** Each try prices the whole route, so the tries times the arcs are bounded too. */
    private static final int MOST_WORK = 200_000;

    private static final int BASE_TRIES = 60; // for the shortest route
    private static final int TRIES_PER_ARC = 5; // a longer route has more pairs worth trying
    private static final double MOST_RATIO = 1.1; // a curve that costs more alone may still save at its joints

    private final SearchContext context;
    private final SplittableRandom random = new SplittableRandom(0);
    private final RouteTiming timing;
    private Route route;
    private List<Pose> poses;
    private double cost;

    private RandomShortcuts(SearchContext context, RouteCandidate candidate) {
        this.context = context;
        timing = candidate.timing();
        route = candidate.route();
        poses = route.poses();
        cost = context.cost(route);
    }

    static RouteCandidate apply(SearchContext context, RouteCandidate candidate, Deadline deadline) {
        int arcs = candidate.route().arcs().size();
        int tries = Math.min(Math.min(MOST_TRIES, BASE_TRIES + TRIES_PER_ARC * arcs), MOST_WORK / (arcs + 1));
        RandomShortcuts shortcuts = new RandomShortcuts(context, candidate);
        for (int i = 0; i < tries && !shortcuts.route.arcs().isEmpty() && !deadline.hasPassed(); i++) {
            shortcuts.attempt();
        }
        return new RouteCandidate(shortcuts.timing, shortcuts.route, shortcuts.cost);
    }

    private void attempt() {
        List<Arc> arcs = route.arcs();
        int count = arcs.size();
        int span = (int) Math.pow(count + 1.0, random.nextDouble());
        int from = random.nextInt(-span / 2 - 1, count);
        int first = Math.max(0, from);
        int last = Math.min(count - 1, from + span);
        double begin = from < 0 || random.nextInt(4) == 0 ? 0 : random.nextDouble();
        double end = from + span >= count || random.nextInt(4) == 0 ? 1 : random.nextDouble();
        if (last <= first) {
            return;
        }
        Pose a = arcs.get(first).motion().advance(poses.get(first), 0, begin);
        Pose b = arcs.get(last).motion().advance(poses.get(last), 0, end);
        boolean anyHeading =
                last == count - 1 && end == 1 && context.goal().heading().isEmpty();
        double old = context.steering().cost(new Route(a, arcs.subList(first, last + 1)));
        List<Route> routes =
                context.steering().routes(a, anyHeading ? context.anyHeadingAt(b) : Goal.at(b), MOST_RATIO * old, 3);
        double margin = Double.NaN;
        for (Route shortcut : routes) {
            List<Arc> spliced = new ArrayList<>(arcs.subList(0, first));
            spliced.add(arcs.get(first).part(begin));
            spliced.addAll(shortcut.arcs());
            spliced.add(arcs.get(last).rest(end));
            spliced.addAll(arcs.subList(last + 1, count));
            Route whole = new Route(route.start(), spliced).merged();
            double price = context.cost(whole);
            // Each added arc must save a twentieth of a cusp's penalty, or the route would crumble.
            if (price + context.cuspPenalty() / 20 * (whole.arcs().size() - count + 0.1) < cost) {
                margin = Double.isNaN(margin) ? context.marginBetween(a, b, ROOM) : margin;
                if (context.isClear(shortcut, margin, false)) {
                    route = whole;
                    poses = whole.poses();
                    cost = price;
                    return;
                }
            }
        }
    }
}
