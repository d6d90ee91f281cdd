package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Deadline;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.hybridastar.SearchContext.RouteCandidate;
import dev.wend.planners.internal.steering.Steering;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The greedy search for any trajectory, with what it leaves for a better one. */
final class FirstSearch {
    private static final int CELLS = 96; // across the heuristic's grid: coarse, for an early answer
    private static final double INFLATION = 2; // of the heuristic: high, since any route will do
    private static final int MOST_NODES = 500_000; // bounds the memory, and the time to give up
    /** The grid can miss a way, so a search is made even when it shows none. */
    private static final int UNGUIDED_NODES = 10_000;

    /** Where the run has a trajectory already, there may be no other, and the search is not worth more than this. */
    private static final int NODES_IF_SOLVED = 20_000;

    private static final int MOST_REJECTED = 12; // routes that may fail timing or the verifier
    private static final double GRID_INFLATION = 1.2; // keeps the grid's search near the line between the ends
    private static final double WALL_PENALTY = 0.5; // high, since a route with room is found sooner

    /** Shares of the turning and of the body's size that a route may use and must keep clear, the likeliest first. */
    private static final double[][] RESERVES = {{0.6, 0.25}, {0.35, 0.5}, {0.8, 0.1}, {0.2, 0.25}};

    final SearchContext context;
    final HolonomicGuide guide;
    final BidirectionalSearch search;
    final Optional<RouteCandidate> found;

    private FirstSearch(SearchContext context, int nodes, Deadline deadline, Predicate<Trajectory> accepts) {
        this.context = context;
        guide = HolonomicGuide.of(context, CELLS, GRID_INFLATION, WALL_PENALTY, deadline);
        search = new BidirectionalSearch(context, guide, INFLATION, false);
        Optional<RouteCandidate> accepted = Optional.empty();
        for (int i = 0; i < MOST_REJECTED && accepted.isEmpty() && (i == 0 || !deadline.hasPassed()); i++) {
            accepted = search.next(guide.isConnected() ? nodes : UNGUIDED_NODES, deadline)
                    .filter(candidate -> candidate.trajectory().filter(accepts).isPresent());
        }
        found = accepted;
    }

    /** Searches until a trajectory is accepted, or the work is used up. */
    static FirstSearch run(
            Query query, SearchEnds ends, boolean solved, Deadline deadline, Predicate<Trajectory> accepts) {
        int nodes = solved ? NODES_IF_SOLVED : MOST_NODES;
        SearchContext context = SearchContext.of(query, ends);
        if (!context.limits().needsRamps()) {
            return new FirstSearch(context, nodes, deadline, accepts);
        }
        // This robot only comes near a route, so the route must leave it some turning and some room to spare.
        FirstSearch search;
        int tried = 0;
        do {
            search =
                    new FirstSearch(gentler(context, RESERVES[tried][0], RESERVES[tried][1]), nodes, deadline, accepts);
        } while (++tried < RESERVES.length && search.found.isEmpty() && !deadline.hasPassed());
        return search;
    }

    private static SearchContext gentler(SearchContext context, double turnShare, double roomShare) {
        Robot robot = Steering.withTurnShare(context.query().robot(), turnShare);
        double speed = robot.speed().clamp(0);
        SearchEnds ends = context.ends();
        double room = 2 * roomShare * context.body().size();
        for (Pose pose : List.of(ends.departures().get(0), ends.goals().get(0))) {
            room = context.collisions().gap(pose.x(), pose.y(), pose.heading(), room);
        }
        return SearchContext.of(
                        context.query(),
                        new SearchEnds(ends.timings(), ends.goals(), Math.max(ends.margin(), room / 2)))
                .with(robot.withSpeed(new Range(speed, speed)));
    }
}
