package dev.wend.decomposition.internal.flight;

import dev.wend.decomposition.internal.CObstacles.Label;
import dev.wend.decomposition.internal.CellSearch;
import dev.wend.model.Deadline;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The connectivity tree of an octree, for one flight. As in the plane, the mixed cells on a path are split and the
 * search runs again (Zhu and Latombe, 1991), until a path is all empty, or none is left even through mixed cells, which
 * proves that there is no flight.
 */
public final class FlightConnectivityTree {
    private static final double HEURISTIC_WEIGHT = 1.1; // gives up a little length for fewer expansions
    private static final double MOST_NARROWNESS = 100; // finite, so that a failed search is still a proof
    private static final double FIRST_MIXED_WEIGHT = 1.5; // low, so that early rounds look for short cuts
    private static final double MIXED_WEIGHT_STEP = 0.5; // later rounds settle for what is known to be empty
    private static final double MOST_MIXED_WEIGHT = 30; // any higher, and each round floods all empty cells first
    private static final double LAST_RESORT = 1e6; // for a cell too small to split; finite, so that proofs hold
    private static final double REUSE_WEIGHT = 0.3; // for each earlier path through a cell; more gives longer detours
    private static final double REACH_OVER_NARROW = 3; // a narrower opening leaves the boxes little room
    private static final double REACH_OVER_FINEST = 1000; // splitting must end where the robot only just touches
    private static final int LONG_SEARCH = 3000; // entries, after which the goal may well be shut in
    private static final int CLOCK_PERIOD = 64; // entries; reading the clock at each would slow the search

    private final FlightQuery query;
    private final Vector3 start;
    private final Vector3 goal;
    private final Deadline deadline;
    private final Octree tree;
    private final double narrow;
    private final Map<OctreeCell, Integer> uses = new HashMap<>();
    private final Set<OctreeCell> unsplittable = new HashSet<>();
    private long work;
    private Vector3 tightest;

    /** How a leaf was reached. */
    private record Visit(
            OctreeCell cell,
            Vector3 entry,
            double cost,
            double rank,
            @Nullable Visit before) implements CellSearch.Ranked<Visit> {}

    /** What a search came to. */
    public sealed interface Outcome {}

    /** There is a path through empty cells. */
    public record Found(FlightCorridor corridor) implements Outcome {}

    /** It is proved that no motion leads to the goal's tolerance; the sides come closest about {@code nearest}. */
    public record Disconnected(Vector3 nearest) implements Outcome {}

    /** The work or the time ran out; {@code tightest} is where cells were split last. */
    public record Undecided(Vector3 tightest) implements Outcome {}

    /**
     * Both points must be free, and the goal within the tolerance of the problem's. A cache, if one is given, must have
     * been told of every change to the query's obstacles.
     */
    public FlightConnectivityTree(
            FlightQuery query, Optional<OctreeCache> kept, Vector3 start, Vector3 goal, Deadline deadline) {
        this.query = query;
        this.start = start;
        this.goal = goal;
        this.deadline = deadline;
        tree = kept.isPresent() ? kept.get().of(query) : Octree.of(query);
        narrow = query.reach() / REACH_OVER_NARROW;
        tightest = start;
    }

    /** Searches until the cells settled in all reach {@code budget}. It can be called again with more. */
    public Outcome search(long budget) {
        splitAt(start);
        splitAt(goal);
        for (int round = 0; ; round++) {
            double mixed = Math.min(FIRST_MIXED_WEIGHT + MIXED_WEIGHT_STEP * round, MOST_MIXED_WEIGHT);
            OctreeSearch search =
                    begin(cell -> cell.label == Label.EMPTY ? 1 : unsplittable.contains(cell) ? LAST_RESORT : mixed);
            Visit visit = search.next();
            for (; visit != null && !holdsGoal(visit); visit = search.next()) {
                if (isSpent(budget)) {
                    return new Undecided(tightest);
                }
                Optional<Outcome> enclosed = search.settled().size() == LONG_SEARCH ? enclosedGoal() : Optional.empty();
                if (enclosed.isPresent()) {
                    return enclosed.get();
                }
            }
            if (visit == null) {
                return exhausted(search, query.problem().goal(), query.problem().tolerance());
            }
            List<OctreeCell> unsure = CellSearch.path(visit).stream()
                    .map(Visit::cell)
                    .filter(cell -> cell.label == Label.MIXED)
                    .toList();
            if (unsure.isEmpty()) {
                return new Found(corridor(visit));
            }
            if (unsplittable.containsAll(unsure) || isSpent(budget)) {
                return new Undecided(tightest);
            }
            refine(unsure);
        }
    }

    /** Returns a path through empty cells that shuns those of the earlier paths, if so many settled cells find one. */
    public Optional<FlightCorridor> another(long cells) {
        long budget = work + cells;
        OctreeSearch search = begin(cell ->
                cell.label == Label.EMPTY ? 1 + REUSE_WEIGHT * uses.getOrDefault(cell, 0) : Double.POSITIVE_INFINITY);
        for (Visit visit = search.next(); visit != null && !isSpent(budget); visit = search.next()) {
            if (holdsGoal(visit)) {
                return Optional.of(corridor(visit));
            }
        }
        return Optional.empty();
    }

    private OctreeSearch begin(ToDoubleFunction<OctreeCell> weight) {
        return new OctreeSearch(tree.leavesAt(start, 0), start, goal, weight);
    }

    private boolean holdsGoal(Visit visit) {
        return Geometry3d.distance(visit.cell.box, goal) <= FlightQuery.TOUCH;
    }

    private boolean isSpent(long budget) {
        return ++work > budget || (work % CLOCK_PERIOD == 0 && deadline.hasPassed());
    }

    /** Splits the cells at an end until one is empty, which saves a whole search for each level. */
    private void splitAt(Vector3 end) {
        List<OctreeCell> leaves = tree.leavesAt(end, 0);
        while (leaves.stream().noneMatch(cell -> cell.label == Label.EMPTY)
                && leaves.stream().anyMatch(cell -> cell.split(FlightQuery.TOUCH))) {
            leaves = tree.leavesAt(end, 0);
        }
    }

    /** Splits the mixed cells of a path, and those beside them that are about as coarse. */
    private void refine(List<OctreeCell> unsure) {
        List<OctreeCell> chosen = new ArrayList<>(unsure);
        for (OctreeCell cell : unsure) {
            tree.neighbours(cell).stream()
                    .filter(other -> other.label == Label.MIXED && other.longestSide() > cell.longestSide() / 2)
                    .forEach(chosen::add);
        }
        OctreeCell finest = Collections.min(unsure, Comparator.comparingDouble(OctreeCell::longestSide));
        tightest = finest.box.center();
        for (OctreeCell cell : chosen) {
            if (!cell.split(query.reach() / REACH_OVER_FINEST)) {
                unsplittable.add(cell);
            }
        }
    }

    /** Floods from the goal for a while, so that a shut-in goal is not proved by flooding all the rest. */
    private Optional<Outcome> enclosedGoal() {
        List<OctreeCell> first =
                tree.leavesAt(query.problem().goal(), query.problem().tolerance());
        OctreeSearch flood = new OctreeSearch(first, goal, start, cell -> 1);
        boolean escapes = flood.settleUntil(visit -> flood.settled().size() > LONG_SEARCH / 2);
        return !escapes && exhausted(flood, start, 0) instanceof Disconnected cut ? Optional.of(cut) : Optional.empty();
    }

    private Outcome exhausted(OctreeSearch search, Vector3 other, double tolerance) {
        return search.settled().stream()
                .map(visit -> Geometry3d.clamp(visit.cell.box, other))
                .min(Comparator.comparingDouble(other::distanceTo))
                .filter(nearest -> nearest.distanceTo(other) > tolerance + FlightQuery.TOUCH)
                .<Outcome>map(Disconnected::new)
                .orElse(new Undecided(tightest));
    }

    /** Between two cells goes the box that reaches through their portal into both, so that the boxes overlap. */
    private FlightCorridor corridor(Visit arrival) {
        List<Solid.Box> seeds = new ArrayList<>();
        List<Vector3> path = new ArrayList<>();
        for (Visit visit : CellSearch.path(arrival)) {
            uses.merge(visit.cell, 1, Integer::sum);
            Solid.Box cell = visit.cell.box;
            if (!seeds.isEmpty()) {
                Solid.Box last = seeds.get(seeds.size() - 1);
                Solid.Box portal = Geometry3d.common(last, cell);
                int axis = portal.size().x() == 0 ? 0 : portal.size().y() == 0 ? 1 : 2;
                double low = Math.min(last.min().get(axis), cell.min().get(axis));
                double high = Math.max(last.max().get(axis), cell.max().get(axis));
                seeds.add(Geometry3d.with(portal, axis, low, high));
                path.add(visit.entry);
            }
            seeds.add(cell);
            path.add(visit.entry);
        }
        path.add(goal);
        return FlightCorridor.through(query, seeds, path);
    }

    /**
     * The search over the leaves of an octree. Each is entered at the point of the shared face that is nearest to the
     * line from the last entry to the target. A move of length d costs the leaf's weight times d, and n·(n/b − 1) more
     * if the face's width b is below the narrow width n.
     */
    private final class OctreeSearch extends CellSearch<Visit> {
        private final Vector3 target;
        private final ToDoubleFunction<OctreeCell> weight;
        private final Map<OctreeCell, Double> ranks = new HashMap<>();

        /** Begins in the given leaves. The weight is the cost of a metre in a leaf, from 1 up to infinity. */
        OctreeSearch(List<OctreeCell> first, Vector3 from, Vector3 target, ToDoubleFunction<OctreeCell> weight) {
            this.target = target;
            this.weight = weight;
            first.forEach(cell -> reach(cell, from, 0, null));
        }

        @Override
        protected boolean isBest(Visit visit) {
            return ranks.getOrDefault(visit.cell, 0.0) >= visit.rank;
        }

        @Override
        protected void expand(Visit visit) {
            ranks.put(visit.cell, Double.NEGATIVE_INFINITY);
            double rate = weight.applyAsDouble(visit.cell);
            for (OctreeCell cell : tree.neighbours(visit.cell)) {
                if (ranks.getOrDefault(cell, 0.0) > Double.NEGATIVE_INFINITY) {
                    Solid.Box portal = Geometry3d.common(visit.cell.box, cell.box);
                    Vector3 entry = Geometry3d.clamp(portal, Geometry3d.nearest(portal, visit.entry, target));
                    reach(cell, entry, visit.cost + rate * entry.distanceTo(visit.entry) + narrowness(portal), visit);
                }
            }
        }

        private double narrowness(Solid.Box portal) {
            Vector3 sides = portal.size();
            double width = sides.x() + sides.y() + sides.z() - Geometry3d.magnitude(sides);
            return width >= narrow ? 0 : narrow * (narrow / Math.max(width, narrow / MOST_NARROWNESS) - 1);
        }

        private void reach(OctreeCell cell, Vector3 entry, double cost, @Nullable Visit before) {
            // The toll keeps a path from slipping through heavy leaves by their corners for nothing.
            double toll = (weight.applyAsDouble(cell) - 1) * narrow;
            double rank = cost + toll + HEURISTIC_WEIGHT * entry.distanceTo(target);
            if (rank < ranks.getOrDefault(cell, Double.POSITIVE_INFINITY)) {
                ranks.put(cell, rank);
                open.add(new Visit(cell, entry, cost + toll, rank, before));
            }
        }
    }
}
