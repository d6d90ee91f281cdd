package dev.wend.decomposition.internal.flight;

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

/**
 * The connectivity tree of an octree, for one flight.
 *
 * <p>The search may pass through mixed cells, at a price. Those on its way are split and it runs again (Zhu and Latombe),
 * until a way is all empty, or none is left even through mixed cells, which proves that there is no flight.
 */
public final class FlightConnectivityTree {
    private static final int POCKET = 3000;
    private static final double DETOUR_PRICE = 0.3;

    private final FlightQuery query;
    private final Vector3 start;
    private final Vector3 goal;
    private final Deadline deadline;
    private final Octree tree;
    private final double comfort;
    private final Map<Octant, Integer> uses = new HashMap<>();
    private final Set<Octant> unsplittable = new HashSet<>();
    private long work;
    private Vector3 tightest;

    /** What a search came to. */
    public sealed interface Outcome {}

    /** There is a way through empty cells. */
    public record Found(FlightCorridor tunnel) implements Outcome {}

    /** It is proved that no motion leads to the goal's tolerance; the sides come closest about {@code nearest}. */
    public record Disconnected(Vector3 nearest) implements Outcome {}

    /** The work or the time ran out; {@code tightest} is where cells were split last. */
    public record Undecided(Vector3 tightest) implements Outcome {}

    /**
     * Both points must be free, and the goal within the tolerance of the problem's. A cache, if one is given, must have
     * been told of every change to the query's obstacles.
     */
    public FlightConnectivityTree(FlightQuery query, Optional<OctreeCache> kept, Vector3 start, Vector3 goal, Deadline deadline) {
        this.query = query;
        this.start = start;
        this.goal = goal;
        this.deadline = deadline;
        tree = kept.isPresent() ? kept.get().of(query) : Octree.of(query);
        comfort = query.reach() / 3;
        tightest = start;
    }

    /** Searches until the cells settled in all reach {@code budget}. It can be called again with more. */
    public Outcome search(long budget) {
        sharpen(start);
        sharpen(goal);
        for (int round = 0; ; round++) {
            // Early rounds look for short cuts; later ones settle for what is known to be empty.
            double mixed = Math.min(1.5 + 0.5 * round, 30);
            OctantSearch search =
                    begin(cell -> cell.kind == Octant.Kind.EMPTY ? 1 : unsplittable.contains(cell) ? 1e6 : mixed);
            OctantSearch.Visit visit = search.next();
            for (; visit != null && !holdsGoal(visit); visit = search.next()) {
                if (isSpent(budget)) {
                    return new Undecided(tightest);
                }
                Optional<Outcome> shutIn = search.settled().size() == POCKET ? pocket() : Optional.empty();
                if (shutIn.isPresent()) {
                    return shutIn.get();
                }
            }
            if (visit == null) {
                return exhausted(search, query.problem().goal(), query.problem().tolerance());
            }
            List<Octant> unsure = visit.path().stream()
                    .map(step -> step.cell)
                    .filter(cell -> cell.kind == Octant.Kind.MIXED)
                    .toList();
            if (unsure.isEmpty()) {
                return new Found(tunnel(visit));
            }
            if (unsplittable.containsAll(unsure) || isSpent(budget)) {
                return new Undecided(tightest);
            }
            refine(unsure);
        }
    }

    /** Returns a way through empty cells that shuns those of the earlier ways, if so many settled cells find one. */
    public Optional<FlightCorridor> another(long cells) {
        long budget = work + cells;
        OctantSearch search = begin(cell -> cell.kind == Octant.Kind.EMPTY
                ? 1 + DETOUR_PRICE * uses.getOrDefault(cell, 0)
                : Double.POSITIVE_INFINITY);
        for (OctantSearch.Visit visit = search.next(); visit != null && !isSpent(budget); visit = search.next()) {
            if (holdsGoal(visit)) {
                return Optional.of(tunnel(visit));
            }
        }
        return Optional.empty();
    }

    private OctantSearch begin(ToDoubleFunction<Octant> price) {
        return new OctantSearch(tree, tree.leavesAt(start, 0), start, goal, comfort, price);
    }

    private boolean holdsGoal(OctantSearch.Visit visit) {
        return Geometry3d.distance(visit.cell.box, goal) <= FlightQuery.TOUCH;
    }

    private boolean isSpent(long budget) {
        return ++work > budget || (work % 64 == 0 && deadline.hasPassed());
    }

    /** Splits the cells at an end until one is empty, which saves a whole search for each level. */
    private void sharpen(Vector3 end) {
        List<Octant> leaves = tree.leavesAt(end, 0);
        while (leaves.stream().noneMatch(cell -> cell.kind == Octant.Kind.EMPTY)
                && leaves.stream().anyMatch(cell -> cell.split(FlightQuery.TOUCH))) {
            leaves = tree.leavesAt(end, 0);
        }
    }

    /** Splits the mixed cells of a way, and those beside them that are about as coarse. */
    private void refine(List<Octant> unsure) {
        List<Octant> chosen = new ArrayList<>(unsure);
        for (Octant cell : unsure) {
            tree.neighbours(cell).stream()
                    .filter(other -> other.kind == Octant.Kind.MIXED && other.longestSide() > cell.longestSide() / 2)
                    .forEach(chosen::add);
        }
        tightest = Collections.min(unsure, Comparator.comparingDouble(Octant::longestSide))
                .box
                .center();
        for (Octant cell : chosen) {
            if (!cell.split(query.reach() / 1000)) {
                unsplittable.add(cell);
            }
        }
    }

    /** Floods from the goal for a while, so that a shut-in goal is not proved by flooding all the rest. */
    private Optional<Outcome> pocket() {
        List<Octant> first =
                tree.leavesAt(query.problem().goal(), query.problem().tolerance());
        OctantSearch flood = new OctantSearch(tree, first, goal, start, comfort, cell -> 1);
        while (flood.next() != null) {
            if (flood.settled().size() > POCKET / 2) {
                return Optional.empty();
            }
        }
        return Optional.of(exhausted(flood, start, 0)).filter(Disconnected.class::isInstance);
    }

    private Outcome exhausted(OctantSearch search, Vector3 other, double tolerance) {
        return search.settled().stream()
                .map(visit -> Geometry3d.clamp(visit.cell.box, other))
                .min(Comparator.comparingDouble(other::distanceTo))
                .filter(nearest -> nearest.distanceTo(other) > tolerance + FlightQuery.TOUCH)
                .<Outcome>map(Disconnected::new)
                .orElse(new Undecided(tightest));
    }

    /** Between two cells goes the box that reaches through their door into both, so that the boxes overlap. */
    private FlightCorridor tunnel(OctantSearch.Visit arrival) {
        List<Solid.Box> seeds = new ArrayList<>();
        List<Vector3> way = new ArrayList<>();
        for (OctantSearch.Visit visit : arrival.path()) {
            uses.merge(visit.cell, 1, Integer::sum);
            Solid.Box cell = visit.cell.box;
            if (!seeds.isEmpty()) {
                Solid.Box last = seeds.get(seeds.size() - 1);
                Solid.Box door = Geometry3d.common(last, cell);
                int axis = door.size().x() == 0 ? 0 : door.size().y() == 0 ? 1 : 2;
                seeds.add(Geometry3d.with(
                        door,
                        axis,
                        Math.min(last.min().get(axis), cell.min().get(axis)),
                        Math.max(last.max().get(axis), cell.max().get(axis))));
                way.add(visit.entry);
            }
            seeds.add(cell);
            way.add(visit.entry);
        }
        way.add(goal);
        return FlightCorridors.through(query, seeds, way);
    }
}
