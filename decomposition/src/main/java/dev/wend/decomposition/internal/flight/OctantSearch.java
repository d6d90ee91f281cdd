package dev.wend.decomposition.internal.flight;

import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.Geometry3d;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A* over the leaves of an octree. Each is entered at one point, on the way from the last entry to the target. */
final class OctantSearch {
    private static final double GREED = 1.1;

    private final Octree tree;
    private final Vector3 target;
    private final double comfort;
    private final ToDoubleFunction<Octant> price;
    private final PriorityQueue<Visit> open = new PriorityQueue<>(Comparator.comparingDouble(Visit::rank));
    private final Map<Octant, Double> ranks = new HashMap<>();
    private final List<Visit> settled = new ArrayList<>();

    /** How a leaf was reached. */
    static final class Visit {
        final Octant cell;
        final Vector3 entry;
        private final double cost;
        private final double rank;
        private final @Nullable Visit before;

        private Visit(Octant cell, Vector3 entry, double cost, double rank, @Nullable Visit before) {
            this.cell = cell;
            this.entry = entry;
            this.cost = cost;
            this.rank = rank;
            this.before = before;
        }

        private double rank() {
            return rank;
        }

        List<Visit> path() {
            List<Visit> path = new ArrayList<>();
            for (Visit visit = this; visit != null; visit = visit.before) {
                path.add(visit);
            }
            Collections.reverse(path);
            return path;
        }
    }

    /**
     * Begins in the given leaves.
     *
     * @param comfort the width in metres below which an opening costs extra
     * @param price what a metre in a leaf costs, from 1 up to infinity for one that is barred
     */
    OctantSearch(
            Octree tree,
            List<Octant> first,
            Vector3 from,
            Vector3 target,
            double comfort,
            ToDoubleFunction<Octant> price) {
        this.tree = tree;
        this.target = target;
        this.comfort = comfort;
        this.price = price;
        first.forEach(cell -> reach(cell, from, 0, null));
    }

    /** Settles another leaf and returns it, or null if all that can be reached are settled. */
    @Nullable
    Visit next() {
        Visit visit = open.poll();
        while (visit != null && ranks.getOrDefault(visit.cell, 0.0) < visit.rank) {
            visit = open.poll();
        }
        if (visit != null) {
            ranks.put(visit.cell, Double.NEGATIVE_INFINITY);
            settled.add(visit);
            double rate = price.applyAsDouble(visit.cell);
            for (Octant cell : tree.neighbours(visit.cell)) {
                if (ranks.getOrDefault(cell, 0.0) > Double.NEGATIVE_INFINITY) {
                    Solid.Box door = Geometry3d.common(visit.cell.box, cell.box);
                    Vector3 entry = Geometry3d.clamp(door, Geometry3d.nearest(door, visit.entry, target));
                    reach(cell, entry, visit.cost + rate * entry.distanceTo(visit.entry) + squeeze(door), visit);
                }
            }
        }
        return visit;
    }

    List<Visit> settled() {
        return settled;
    }

    private double squeeze(Solid.Box door) {
        Vector3 sides = door.size();
        double width = sides.x() + sides.y() + sides.z() - Geometry3d.magnitude(sides);
        return width >= comfort ? 0 : comfort * (comfort / Math.max(width, comfort / 100) - 1);
    }

    private void reach(Octant cell, Vector3 entry, double cost, @Nullable Visit before) {
        // The toll keeps a way from slipping through dear leaves by their corners for nothing.
        double toll = (price.applyAsDouble(cell) - 1) * comfort;
        double rank = cost + toll + GREED * entry.distanceTo(target);
        if (rank < ranks.getOrDefault(cell, Double.POSITIVE_INFINITY)) {
            ranks.put(cell, rank);
            open.add(new Visit(cell, entry, cost + toll, rank, before));
        }
    }
}
