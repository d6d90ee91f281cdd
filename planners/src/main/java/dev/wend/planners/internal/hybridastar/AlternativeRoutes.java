package dev.wend.planners.internal.hybridastar;

import static dev.wend.planners.internal.hybridastar.BidirectionalSearch.ESTIMATE_ERROR;

import dev.wend.model.Deadline;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Trajectory;
import dev.wend.planners.internal.hybridastar.BidirectionalSearch.NodeBudget;
import dev.wend.planners.internal.hybridastar.SearchContext.RouteCandidate;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.Route;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers, round by round, cheap collision-free trajectories that differ in their gears or in the sides on which they
 * pass obstacles, in the query's local frame. The work is bounded and deterministic. For one thread at a time.
 *
 * <p>Each is found by a weighted search, f = g + ε·h. A larger ε finds a route sooner, and a dearer one.
 */
public final class AlternativeRoutes {
    private static final int CELLS = 256; // across the heuristic's grid: fine enough to tell the ways round apart
    private static final int PATHS = 6; // ways round the obstacles, each of which costs a search
    private static final int MOST = 10; // routes from one round, each of which costs a refinement

    /** Of two alike candidates the later is handed over too, if it costs less than this share of the earlier. */
    private static final double CLEARLY_BETTER = 0.98;

    private static final double FORWARD_NEAR = 1.1; // ε from the start of a manoeuvre: nearly exact, as it is short
    private static final double FORWARD_FAR = 1.25; // ε from the start of a long way, too long for a broad search

    private static final double BACKWARD_NEAR = 1.7; // ε from the goal: greedier, to come upon other manoeuvres
    private static final double BACKWARD_FAR = 1.4; // ε from the goal of a long way, where greed costs more
    private static final double ALONG_DETOUR = 1.5; // ε along a given way round, which leaves little to choose
    private static final double ONE_GEAR = 1.3; // ε in one gear, which has fewer moves to try
    private static final double WALL_PENALTY = 0.05; // low, so that a tight short way is not passed over
    private static final double DIRECT = 1.0005; // of the best curve without obstacles: nothing is left to gain
    private static final double SHARP_MARGIN = 1.04; // of the best cost: kept for refinement, if estimates are sharp
    private static final double LOOSE_MARGIN = 1.12; // the same if smoothing or shortcuts may change the order
    private static final double THOROUGH_MARGIN = 1.1 * ESTIMATE_ERROR; // the same as a last resort
    private static final double RAW_MARGIN = 1.2 * ESTIMATE_ERROR; // wider, since shortcuts are still to come
    private static final double LONGEST_DETOUR = 1.15; // of the shortest way; a longer one seldom wins by its turns
    private static final int FAR_STEPS = 60; // moves from which a route is a long way, and no manoeuvre
    private static final int BASE_NODES = 2000; // a search's budget: for the manoeuvres at its ends,
    private static final int NODES_PER_STEP = 30; // and for each move between them,
    private static final int MOST_NODES = 40_000; // up to this, which bounds the time
    private static final int SPIN_NODES = 8000; // for a manoeuvre of a robot that turns on the spot
    private static final int SHUNT_NODES = 20_000; // for one that must shunt, which has more to try

    private final SearchContext context;
    private final RouteCandidate first;
    private final Consumer<Trajectory> improved;
    private final List<RouteCandidate> waiting = new ArrayList<>();
    private final List<RouteCandidate> returned = new ArrayList<>();
    private double best;

    /** The least cost before shortcuts, which is what a search's costs compare with. */
    private double bestRaw;

    private @Nullable Survey survey;

    /** The guide and the other ways round the obstacles, and how many nodes a search along one may make. */
    private record Survey(HolonomicGuide guide, List<HolonomicGuide> detours, boolean far, int nodes) {}

    /** How far to look. */
    public enum Round {
        /** From each end, and along each way round the obstacles. */
        QUICK,
        /** In one gear only, for a robot that loses time where it changes gear. */
        GEARS,
        /** All of that again with larger budgets, for more and for dearer ones. */
        THOROUGH
    }

    /** {@code improved} hears at once of each trajectory that is estimated to be the best so far. */
    AlternativeRoutes(SearchContext context, RouteCandidate first, Consumer<Trajectory> improved) {
        this.context = context;
        this.first = first;
        this.improved = improved;
        best = first.cost();
        bestRaw = best;
    }

    /** Returns the first trajectory with its corners cut, unless the robot cannot be shown to follow that. */
    public Optional<Trajectory> shortened(Deadline deadline) {
        RouteCandidate shorter = shorten(context, first, deadline);
        returned.add(shorter);
        return shorter.trajectory();
    }

    /**
     * Returns what a round adds to all before it, by the estimated cost once smoothed, least first. If the deadline
     * cuts it short, what has been found by then is still returned.
     */
    public List<Trajectory> gather(Round round, Deadline deadline) {
        if (!first.route().arcs().isEmpty() && !deadline.hasPassed() && (round == Round.THOROUGH || !isDirect())) {
            survey = survey == null ? survey(deadline) : survey;
            boolean thorough = round == Round.THOROUGH;
            if (round != Round.GEARS) {
                searchFreely(survey, thorough, deadline);
            }
            if (thorough || (round == Round.GEARS && !isEstimateSharp())) {
                searchInOneGear(survey, thorough, deadline);
            }
        }
        return takeNew(round == Round.THOROUGH ? THOROUGH_MARGIN : isEstimateSharp() ? SHARP_MARGIN : LOOSE_MARGIN);
    }

    /** Returns whether the controls may jump, so that smoothing changes a route's cost by little. */
    private boolean isEstimateSharp() {
        return Double.isInfinite(context.limits().acceleration())
                && Double.isInfinite(context.limits().turnChange());
    }

    /** Returns whether the best so far is as good as the best curve without obstacles. */
    private boolean isDirect() {
        double least = context.steering().leastSteadyCost(first.route().start(), context.goal());
        return isEstimateSharp() && best <= DIRECT * least;
    }

    private Survey survey(Deadline deadline) {
        HolonomicGuide guide = HolonomicGuide.of(context, CELLS, 1, WALL_PENALTY, deadline);
        if (!guide.isConnected()) {
            return new Survey(guide, List.of(), false, BASE_NODES);
        }
        double steps = guide.length() / Math.max(context.step(), guide.field(false).grid.spacing);
        double longest = LONGEST_DETOUR * guide.length()
                + 4 * Math.max(context.radius(), context.body().size());
        List<HolonomicGuide> detours = ViaPaths.of(context, guide, PATHS, longest, deadline).stream()
                .map(path -> guide.along(context, path))
                .toList();
        return new Survey(
                guide, detours, steps > FAR_STEPS, (int) Math.min(MOST_NODES, BASE_NODES + NODES_PER_STEP * steps));
    }

    private void searchFreely(Survey known, boolean thorough, Deadline deadline) {
        // A long way takes a greedy search; a short one is a manoeuvre, and gets a broad one.
        boolean spins = context.limits().canSpin();
        int broad = known.far ? known.nodes : spins ? SPIN_NODES : SHUNT_NODES;
        // Before the thorough round, searches get only a part of their nodes to find a route and to better it.
        NodeBudget ahead = NodeBudget.patient(broad);
        NodeBudget back = ahead;
        if (!thorough && !known.far && context.limits().hasTurningCircle()) {
            ahead = new NodeBudget(broad, broad, broad / 6);
            back = ahead;
        } else if (!thorough) {
            back = known.far ? NodeBudget.first(broad) : new NodeBudget(broad, broad / 3, broad / 10);
            ahead = known.far || spins ? back : new NodeBudget(broad, broad / 3, broad / 3);
        }
        int count = thorough ? 3 : isEstimateSharp() ? 1 : 2;
        search(context, known.guide, known.far ? FORWARD_FAR : FORWARD_NEAR, false, ahead, count, deadline);
        search(context, known.guide, known.far ? BACKWARD_FAR : BACKWARD_NEAR, true, back, count, deadline);
        NodeBudget along = thorough || !spins ? NodeBudget.patient(known.nodes) : NodeBudget.first(known.nodes);
        for (HolonomicGuide detour : known.detours) {
            search(context, detour, ALONG_DETOUR, false, along, thorough && !known.far ? 2 : 1, deadline);
        }
    }

    private void searchInOneGear(Survey known, boolean thorough, Deadline deadline) {
        Robot robot = context.query().robot();
        if (robot.speed().min() < 0
                && robot.speed().max() > 0
                && !context.model().isHolonomic()) {
            // One gear needs wide loops at the ends, and so some more nodes.
            NodeBudget budget =
                    thorough ? NodeBudget.patient(known.nodes + 3000) : NodeBudget.first(known.nodes + 1000);
            for (Range gear : List.of(
                    new Range(0, robot.speed().max()), new Range(robot.speed().min(), 0))) {
                search(context.with(robot.withSpeed(gear)), known.guide, ONE_GEAR, false, budget, 1, deadline);
            }
        }
    }

    /** Keeps the best {@code count} manoeuvres of a search. A hasty one's must be nearly as good as the best. */
    private void search(
            SearchContext with,
            HolonomicGuide guide,
            double inflation,
            boolean backwards,
            NodeBudget budget,
            int count,
            Deadline deadline) {
        BidirectionalSearch search = new BidirectionalSearch(with, guide, inflation, backwards);
        List<RouteCandidate> found =
                deadline.hasPassed() ? List.of() : search.all(budget, THOROUGH_MARGIN * bestRaw, deadline);
        double mostRatio = budget.afterBest() == 0 && isEstimateSharp() ? LOOSE_MARGIN : RAW_MARGIN;
        for (RouteCandidate raw : found.subList(0, Math.min(count, found.size()))) {
            bestRaw = Math.min(bestRaw, raw.cost());
            if (raw.cost() <= mostRatio * bestRaw) {
                waiting.add(shorten(with, raw, deadline));
            }
        }
    }

    private RouteCandidate shorten(SearchContext with, RouteCandidate raw, Deadline deadline) {
        RouteCandidate shorter = RandomShortcuts.apply(with, raw, deadline);
        if (shorter.cost() < best) {
            best = shorter.cost();
            shorter.trajectory().ifPresent(improved);
        }
        return shorter;
    }

    /** Returns the waiting candidates that are new, and cost at most so many times the best. */
    private List<Trajectory> takeNew(double mostRatio) {
        waiting.sort(Comparator.comparingDouble(RouteCandidate::cost));
        RouteSimilarity similarity = new RouteSimilarity(context);
        List<Trajectory> trajectories = new ArrayList<>();
        while (!waiting.isEmpty()
                && trajectories.size() < MOST
                && waiting.get(0).cost() <= mostRatio * best) {
            RouteCandidate next = waiting.remove(0);
            if (returned.stream()
                    .noneMatch(old -> next.cost() > CLEARLY_BETTER * old.cost() && similarity.isAlike(next, old))) {
                returned.add(next);
                next.trajectory().ifPresent(trajectories::add);
            }
        }
        return trajectories;
    }

    /** Tells which candidates would refine to the same trajectory. */
    private record RouteSimilarity(SearchContext context) {
        private static final int POINTS = 48; // along a route; an obstacle between two of them may be missed

        /** Returns whether two candidates are one manoeuvre: each point of one is near the other and sees it. */
        boolean isAlike(RouteCandidate a, RouteCandidate b) {
            if (!context.manoeuvre(a.route()).equals(context.manoeuvre(b.route()))) {
                return false;
            }
            List<Pose> others = outline(b.route(), 4 * POINTS);
            for (Pose pose : outline(a.route(), POINTS)) {
                Pose nearest = Collections.min(others, Comparator.comparingDouble(pose::distanceTo));
                if (context.query().scene().isCrossed(pose.x(), pose.y(), nearest.x(), nearest.y())) {
                    return false;
                }
            }
            List<Pose> cusps = cusps(a.route());
            List<Pose> otherCusps = cusps(b.route());
            return IntStream.range(0, cusps.size())
                    .allMatch(i -> cusps.get(i).distanceTo(otherCusps.get(i))
                            < 2 * context.body().size());
        }

        private List<Pose> cusps(Route route) {
            List<Pose> poses = route.poses();
            return context.gearSegments(route).stream()
                    .skip(1)
                    .map(segment -> poses.get(segment.firstArc()))
                    .toList();
        }

        private static List<Pose> outline(Route route, int points) {
            double length = route.arcs().stream()
                    .mapToDouble(arc -> Math.abs(arc.distance()))
                    .sum();
            List<Pose> outline = new ArrayList<>(List.of(route.start()));
            for (Arc arc : route.arcs()) {
                Pose from = outline.get(outline.size() - 1);
                int parts = 1 + (int) (points * Math.abs(arc.distance()) / length);
                for (int i = 1; i <= parts; i++) {
                    outline.add(arc.motion().advance(from, 0, (double) i / parts));
                }
            }
            return outline;
        }
    }
}
