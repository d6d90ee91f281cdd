package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Deadline;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.hybridastar.AlternativeRoutes.Round;
import dev.wend.planners.internal.hybridastar.SearchContext.RouteCandidate;
import dev.wend.planners.internal.run.PlanningMethod;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.steering.Steering;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Hybrid A* (Dolgov, Thrun, Montemerlo and Diebel, 2010), for every planar robot: a search over continuous states with
 * an obstacle-blind nonholonomic heuristic, a holonomic one among the obstacles, and analytic expansions.
 *
 * <p>A greedy first search gives a trajectory early, and {@link AlternativeRoutes} better ones. Both run a {@link
 * BidirectionalSearch} of two {@link SearchTree}s.
 */
public final class HybridAStar implements PlanningMethod {
    public static final String NAME = "hybrid-a-star";

    private static final int MOST_MARKS = 4000; // more lines would only swell the picture

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean servesEveryModel() {
        return true;
    }

    @Override
    public void search(PlanningRun run) {
        findFirst(run, run::offer).filter(alternatives -> !run.isOver()).ifPresent(alternatives -> {
            alternatives.shortened(run.deadline());
            alternatives.gather(Round.THOROUGH, run.deadline()).forEach(run::offer);
        });
    }

    /**
     * Offers the run a first trajectory, or tells it why there is none.
     *
     * @param improved hears of the better ones that the alternatives come to
     * @return the means to find others, if there is a first
     */
    public static Optional<AlternativeRoutes> findFirst(PlanningRun run, Consumer<Trajectory> improved) {
        return findFirst(run, improved, false);
    }

    /** Does the same. A {@code brief} search gives up early, for a caller that has other things to try. */
    public static Optional<AlternativeRoutes> findFirst(PlanningRun run, Consumer<Trajectory> improved, boolean brief) {
        SearchEnds ends = SearchEnds.of(run.query());
        if (ends.timings().isEmpty()) {
            run.giveUp(
                    run.query().collisions().isFree(run.query().start())
                            ? "every tried way of braking from the start's speed hits something; try a slower start"
                            : "the robot collides at the start; move the start");
            return Optional.empty();
        }
        if (ends.goals().isEmpty()) {
            run.giveUp("no free pose was found at the goal; move it or widen the tolerance");
            return Optional.empty();
        }
        FirstSearch first = FirstSearch.run(run.query(), ends, brief || run.isSolved(), run.deadline(), run::offer);
        run.draw("Hybrid A* search", () -> first.search.marks(MOST_MARKS));
        if (first.found.isEmpty()) {
            run.giveUp(
                    first.guide.isConnected()
                            ? "Hybrid A* found no manoeuvre among " + first.search.size()
                                    + " states; try a smaller clearance, a wider tolerance or another planner"
                            : "Hybrid A* found no passage to the goal wide enough for the robot; try a smaller"
                                    + " clearance, or the default planner for a proof");
        }
        return first.found.map(found -> new AlternativeRoutes(first.context, found, improved));
    }

    /** The greedy search for any trajectory, with what it leaves for a better one. */
    private static final class FirstSearch {
        private static final int CELLS = 96; // across the heuristic's grid: coarse, for an early answer
        private static final double INFLATION = 2; // of the heuristic: high, since any route will do
        private static final int MOST_NODES = 500_000; // bounds the memory, and the time to give up
        /** The grid can miss a way, so a search is made even when it shows none. */
        private static final int UNGUIDED_NODES = 10_000;

        /** Where the run has a trajectory already, there may be no other, and the search is not worth more than this. */
        private static final int BRIEF_NODES = 20_000;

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
                        .filter(candidate ->
                                candidate.trajectory().filter(accepts).isPresent());
            }
            found = accepted;
        }

        /** Searches until a trajectory is accepted, or the work is used up. */
        static FirstSearch run(
                Query query, SearchEnds ends, boolean brief, Deadline deadline, Predicate<Trajectory> accepts) {
            int nodes = brief ? BRIEF_NODES : MOST_NODES;
            SearchContext context = SearchContext.of(query, ends);
            if (!context.limits().needsRamps()) {
                return new FirstSearch(context, nodes, deadline, accepts);
            }
            // This robot only comes near a route, so the route must leave it some turning and some room to spare.
            FirstSearch search = new FirstSearch(gentler(context, RESERVES[0]), nodes, deadline, accepts);
            for (int i = 1; i < RESERVES.length; i++) {
                if (search.found.isEmpty() && !deadline.hasPassed()) {
                    search = new FirstSearch(gentler(context, RESERVES[i]), nodes, deadline, accepts);
                }
            }
            return search;
        }

        private static SearchContext gentler(SearchContext context, double[] shares) {
            Robot robot = Steering.withTurnShare(context.query().robot(), shares[0]);
            double speed = robot.speed().clamp(0);
            SearchEnds ends = context.ends();
            double margin =
                    context.marginBetween(ends.departures().get(0), ends.goals().get(0), shares[1]);
            return SearchContext.of(context.query(), new SearchEnds(ends.timings(), ends.goals(), margin))
                    .with(robot.withSpeed(new Range(speed, speed)));
        }
    }
}
