package dev.wend.planners.internal.tour;

import dev.wend.decomposition.internal.bound.PathLengths;
import dev.wend.model.Deadline;
import dev.wend.model.Itinerary;
import dev.wend.model.Objective;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Via;
import dev.wend.model.internal.collision.TrafficSweep;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Goals;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Vias;
import dev.wend.model.internal.robot.Motion;
import dev.wend.planners.internal.run.Parallel;
import dev.wend.planners.internal.run.PlanningRun;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What is proved of a problem with places and moving obstacles: a bound on the objective, or that it has no solution.
 *
 * <p>Each leg is at least as long as the shortest path of a disc that the robot holds, and takes at least the time to drive that at
 * full speed, with the ramps of the ends at which it rests. The legs add up with the waits and the windows; in any order, the order's
 * program bounds that sum. Nor can the robot arrive until the last moving obstacle has left its goal. Turning is left out.
 */
public final class TourBound {
    /** The units of work for the shortest path of one leg, and for those of all pairs of places together. */
    private static final long LEG_WORK = 200_000;

    private static final long PAIRS_WORK = 4_000_000;

    /** Covers what the verifier forgives in times and ends, in seconds or metres, and the solvers' tolerance. */
    private static final double SLACK = 1e-4;

    private final PlanningRun run;
    private final Query query;
    private final Problem problem;
    private final LegTimes times;
    private final int goal;
    private final boolean ordered;
    private final Map<List<Integer>, Double> lengths = new HashMap<>();

    public TourBound(PlanningRun run) {
        this.run = run;
        query = run.whole();
        problem = query.problem();
        times = new LegTimes(query);
        goal = problem.itinerary().vias().size() + 1;
        ordered = problem.itinerary().order() == Itinerary.Order.GIVEN || goal <= 2;
    }

    /** Returns whether the problem may have a solution, as far as is known; if not, the run has been told why. */
    public boolean isPossible() {
        return isStartFree() && isGoalLeft() && canWait() && (ordered ? keepsWindowsInOrder() : keepsWindowsInPairs());
    }

    private boolean isStartFree() {
        Optional<TrafficSweep.Hit> hit = query.trafficSweep().firstHit(query.start(), Motion.arc(0, 0), 0, 0, 0);
        hit.ifPresent(it -> refute(
                0,
                "at the start the robot is in the way of the moving obstacle " + it.mover().name + "; move the start"));
        return hit.isEmpty();
    }

    private boolean isGoalLeft() {
        Optional<TrafficSweep.Occupation> stays = lastAtGoal().filter(last -> Double.isInfinite(last.end()));
        stays.ifPresent(it -> refute(
                goal,
                "the moving obstacle " + it.mover().name
                        + " comes to rest on the goal; move the goal, or make the obstacle transient"));
        return stays.isEmpty();
    }

    /** Wherever it is within the tolerance, the robot covers a disc about the goal that is so much smaller than its own. */
    private Optional<TrafficSweep.Occupation> lastAtGoal() {
        double radius = query.body().inradius() - problem.tolerance().position() - SLACK;
        return query.body().inradius() <= 0
                ? Optional.empty()
                : TrafficSweep.lastCovering(
                        query.traffic(), query.goal().x(), query.goal().y(), radius);
    }

    private boolean canWait() {
        for (int node = 1; node < goal; node++) {
            if (times.dwell(node) > SLACK && Math.abs(query.robot().speed().clamp(0)) > SLACK) {
                return refute(
                        node,
                        name(node) + " has a wait, but the robot's least speed does not let it stop; remove the wait");
            }
            if (query.robot().topTurnRate() == 0
                    && Goals.twist(Vias.goal(query.via(node - 1)), query.start().heading())
                            > problem.tolerance().heading() + SLACK) {
                return refute(
                        node,
                        name(node)
                                + " has another heading than the start, but the robot cannot turn; leave the heading out");
            }
        }
        return true;
    }

    private boolean keepsWindowsInOrder() {
        double time = 0;
        for (int node = 1; node < goal; node++) {
            time = begin(node - 1, time, node);
            if (isLate(node, time)) {
                return refuteWindow(node, time);
            }
        }
        return true;
    }

    private boolean keepsWindowsInPairs() {
        for (int node = 1; node < goal; node++) {
            double time = begin(0, 0, node);
            if (isLate(node, time)) {
                return refuteWindow(node, time);
            }
            for (int other = 1; other < node; other++) {
                if (isLate(other, begin(node, time, other)) && isLate(node, begin(other, begin(0, 0, other), node))) {
                    return refute(
                            node,
                            "the windows of " + name(other) + " and " + name(node)
                                    + " cannot both be met, in either order; widen one of them");
                }
            }
        }
        return true;
    }

    private boolean refuteWindow(int node, double time) {
        return refute(
                node,
                "the window of " + name(node) + " closes at "
                        + Numbers.text(times.window(node).orElseThrow().max()) + " s, and nothing can be there before "
                        + Numbers.text(Math.floor(1e3 * time) / 1e3) + " s; widen the window");
    }

    private boolean refute(int node, String reason) {
        run.proveInfeasible(reason, disc(node).x(), disc(node).y());
        return false;
    }

    private String name(int node) {
        return Vias.name(problem, node - 1);
    }

    private boolean isLate(int node, double time) {
        return times.window(node)
                .filter(window -> time > window.max() + SLACK * (1 + time))
                .isPresent();
    }

    /** Returns the earliest that a visit can begin, after one that began at a time. */
    private double begin(int from, double time, int to) {
        return Math.max(
                time + times.least(from, to, length(from, to)),
                times.window(to).map(Range::min).orElse(0.0));
    }

    private double length(int from, int to) {
        Double known = lengths.get(List.of(Math.min(from, to), Math.max(from, to)));
        return known != null ? known : PathLengths.straight(disc(from), disc(to));
    }

    private PathLengths.Disc disc(int node) {
        if (node == 0 || node == goal) {
            return node == 0
                    ? new PathLengths.Disc(query.start().x(), query.start().y(), 0)
                    : new PathLengths.Disc(
                            query.goal().x(),
                            query.goal().y(),
                            problem.tolerance().position());
        }
        Via via = query.via(node - 1);
        return new PathLengths.Disc(via.x(), via.y(), Vias.radius(problem, via));
    }

    /** Raises the legs' lengths from the straight lines to the paths among the obstacles, once. */
    public void findLengths(Deadline deadline) {
        if (!lengths.isEmpty() || goal == 1 || (!ordered && goal > OrderChoice.MOST_PLACES + 1)) {
            return;
        }
        List<List<Integer>> pairs = IntStream.rangeClosed(1, goal)
                .boxed()
                .flatMap(to -> IntStream.range(ordered ? to - 1 : 0, to).mapToObj(from -> List.of(from, to)))
                .toList();
        long work = ordered ? LEG_WORK : Math.min(LEG_WORK, PAIRS_WORK / pairs.size());
        PathLengths paths = new PathLengths(query);
        List<Double> found =
                Parallel.map(pairs, pair -> paths.between(disc(pair.get(0)), disc(pair.get(1)), work, deadline));
        IntStream.range(0, pairs.size()).forEach(i -> lengths.put(pairs.get(i), found.get(i)));
    }

    /** Puts the bound into the plan. */
    public void prove(Deadline deadline) {
        findLengths(deadline.within(deadline.remainingSeconds() / 2));
        Objective.Kind kind = problem.objective().kind();
        double time = 0;
        double metres = 0;
        for (int node = 1; node <= goal && ordered; node++) {
            time = begin(node - 1, time, node);
            metres += length(node - 1, node);
        }
        double bound = !ordered ? inAnyOrder(deadline) : kind == Objective.Kind.TIME ? time : metres;
        double left = kind == Objective.Kind.TIME
                ? lastAtGoal().map(TrafficSweep.Occupation::end).orElse(0.0)
                : 0;
        run.prove(kind, Math.max(0, Math.max(bound, left) * (1 - SLACK / 10)));
    }

    /** If the solver has no time, each node is still left by its shortest leg. */
    private double inAnyOrder(Deadline deadline) {
        double[][] metres = new double[goal + 1][goal + 1];
        double[][] seconds = new double[goal + 1][goal + 1];
        double simple = 0;
        for (int node = 0; node < goal; node++) {
            int from = node;
            Arrays.setAll(metres[from], to -> length(from, to));
            Arrays.setAll(seconds[from], to -> times.least(from, to, metres[from][to]));
            double[] costs = problem.objective().kind() == Objective.Kind.TIME ? seconds[from] : metres[from];
            simple += IntStream.rangeClosed(1, goal)
                    .filter(to -> to != from)
                    .mapToDouble(to -> costs[to])
                    .min()
                    .orElseThrow();
        }
        return deadline.hasPassed()
                ? simple
                : Math.max(simple, new OrderChoice(run, times.tour(seconds, metres), deadline).bound(deadline));
    }
}
