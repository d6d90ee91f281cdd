package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Deadline;
import dev.wend.model.Goal;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Trajectory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gathers, round by round, cheap collision-free trajectories that differ in their gears or in the sides on which they
 * pass obstacles, in the query's local frame. The work is bounded and deterministic. For one thread at a time.
 */
public final class AlternativeRoutes {
    private static final int CELLS = 256;
    private static final int PATHS = 6;
    private static final int MOST = 10;

    /** Of two alike candidates the later is handed over too, if it costs less than this share of the earlier. */
    private static final double CLEARLY_BETTER = 0.98;

    private final SearchContext setting;
    private final RouteCandidate first;
    private final Consumer<Trajectory> improved;
    private final List<RouteCandidate> waiting = new ArrayList<>();
    private final List<RouteCandidate> handed = new ArrayList<>();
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
        /** All of that again with patience, for more and for dearer ones. */
        THOROUGH
    }

    /** {@code improved} hears at once of each trajectory that is estimated to be the best so far. */
    AlternativeRoutes(SearchContext setting, RouteCandidate first, Consumer<Trajectory> improved) {
        this.setting = setting;
        this.first = first;
        this.improved = improved;
        best = first.cost();
        bestRaw = best;
    }

    /** Returns the first trajectory with its corners cut, unless the robot cannot be shown to follow that. */
    public Optional<Trajectory> shortened(Deadline deadline) {
        RouteCandidate shorter = shorten(setting, first, deadline);
        handed.add(shorter);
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
        return handOver(round == Round.THOROUGH ? 1.1 * BidirectionalSearch.DOUBT : isEstimateSharp() ? 1.04 : 1.12);
    }

    /** Returns whether the controls may jump, so that smoothing changes a route's cost by little. */
    private boolean isEstimateSharp() {
        return Double.isInfinite(setting.limits().acceleration())
                && Double.isInfinite(setting.limits().turnChange());
    }

    /** Returns whether the best so far is as good as the best curve without obstacles. */
    private boolean isDirect() {
        Goal goal = setting.query().goal();
        double least = setting.steering()
                .leastSteadyCost(
                        first.route().start(),
                        goal.x(),
                        goal.y(),
                        goal.heading().orElse(Double.NaN));
        return isEstimateSharp() && best <= 1.0005 * least;
    }

    private Survey survey(Deadline deadline) {
        HolonomicGuide guide = HolonomicGuide.of(setting, CELLS, 1, 0.05, deadline);
        if (!guide.isConnected()) {
            return new Survey(guide, List.of(), false, 2000);
        }
        double steps = guide.length()
                / Math.max(setting.step(), guide.field(false).grid().spacing());
        double longest = 1.15 * guide.length()
                + 4 * Math.max(setting.radius(), setting.figure().size());
        List<HolonomicGuide> detours = ViaPaths.of(setting, guide, PATHS, longest, deadline).stream()
                .map(path -> guide.along(setting, path))
                .toList();
        return new Survey(guide, detours, steps > 60, (int) Math.min(40_000, 2000 + 30 * steps));
    }

    private void searchFreely(Survey known, boolean thorough, Deadline deadline) {
        // A long way takes a greedy search; a short one is a manoeuvre, and gets a broad one.
        boolean spins = setting.limits().canSpin();
        int broad = known.far ? known.nodes : spins ? 8000 : 20_000;
        BidirectionalSearch.Work ahead = BidirectionalSearch.Work.patient(broad);
        BidirectionalSearch.Work back = ahead;
        if (!thorough && !known.far && setting.limits().hasTurningCircle()) {
            ahead = new BidirectionalSearch.Work(broad, broad, broad / 6);
            back = ahead;
        } else if (!thorough) {
            back = known.far
                    ? BidirectionalSearch.Work.first(broad)
                    : new BidirectionalSearch.Work(broad, broad / 3, broad / 10);
            ahead = known.far || spins ? back : new BidirectionalSearch.Work(broad, broad / 3, broad / 3);
        }
        int count = thorough ? 3 : isEstimateSharp() ? 1 : 2;
        search(new BidirectionalSearch(setting, known.guide, known.far ? 1.25 : 1.1, false), ahead, count, deadline);
        search(new BidirectionalSearch(setting, known.guide, known.far ? 1.4 : 1.7, true), back, count, deadline);
        BidirectionalSearch.Work along = thorough || !spins
                ? BidirectionalSearch.Work.patient(known.nodes)
                : BidirectionalSearch.Work.first(known.nodes);
        for (HolonomicGuide detour : known.detours) {
            search(
                    new BidirectionalSearch(setting, detour, 1.5, false),
                    along,
                    thorough && !known.far ? 2 : 1,
                    deadline);
        }
    }

    private void searchInOneGear(Survey known, boolean thorough, Deadline deadline) {
        Robot robot = setting.query().robot();
        if (robot.speed().min() < 0 && robot.speed().max() > 0) {
            BidirectionalSearch.Work work = thorough
                    ? BidirectionalSearch.Work.patient(known.nodes + 3000)
                    : BidirectionalSearch.Work.first(known.nodes + 1000);
            for (Range gear : List.of(
                    new Range(0, robot.speed().max()), new Range(robot.speed().min(), 0))) {
                search(
                        new BidirectionalSearch(setting.with(robot.withSpeed(gear)), known.guide, 1.3, false),
                        work,
                        1,
                        deadline);
            }
        }
    }

    /** Keeps the best {@code count} manoeuvres of a search. A hasty one's must be nearly as good as the best. */
    private void search(BidirectionalSearch search, BidirectionalSearch.Work work, int count, Deadline deadline) {
        List<RouteCandidate> found = deadline.hasPassed()
                ? List.of()
                : search.all(work, 1.1 * BidirectionalSearch.DOUBT * bestRaw, deadline);
        double dearest = work.patience() == 0 && isEstimateSharp() ? 1.12 : 1.2 * BidirectionalSearch.DOUBT;
        for (RouteCandidate raw : found.subList(0, Math.min(count, found.size()))) {
            bestRaw = Math.min(bestRaw, raw.cost());
            if (raw.cost() <= dearest * bestRaw) {
                waiting.add(shorten(search.setting(), raw, deadline));
            }
        }
    }

    private RouteCandidate shorten(SearchContext with, RouteCandidate raw, Deadline deadline) {
        RouteCandidate shorter = Shortcuts.apply(with, raw, deadline);
        if (shorter.cost() < best) {
            best = shorter.cost();
            shorter.trajectory().ifPresent(improved);
        }
        return shorter;
    }

    /** Returns the waiting candidates that are new, and cost at most so many times the best. */
    private List<Trajectory> handOver(double dearest) {
        waiting.sort(Comparator.comparingDouble(RouteCandidate::cost));
        RouteSimilarity likeness = new RouteSimilarity(setting);
        List<Trajectory> trajectories = new ArrayList<>();
        while (!waiting.isEmpty()
                && trajectories.size() < MOST
                && waiting.get(0).cost() <= dearest * best) {
            RouteCandidate next = waiting.remove(0);
            if (handed.stream()
                    .noneMatch(old -> next.cost() > CLEARLY_BETTER * old.cost() && likeness.isAlike(next, old))) {
                handed.add(next);
                next.trajectory().ifPresent(trajectories::add);
            }
        }
        return trajectories;
    }
}
