package dev.wend.decomposition.internal.flight;

import dev.wend.decomposition.internal.CellSearch;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.Geometry3d;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The search over the leaves of an octree. Each is entered at the point of the shared face that is nearest to the line
 * from the last entry to the target. A move of length d costs the leaf's weight times d, and n·(n/b − 1) more if the
 * face's width b is below the narrow width n.
 */
final class OctreeSearch extends CellSearch<OctreeSearch.Visit> {
    private static final double HEURISTIC_WEIGHT = 1.1; // gives up a little length for fewer expansions
    private static final double MOST_NARROWNESS = 100; // finite, so that a failed search is still a proof

    private final Octree tree;
    private final Vector3 target;
    private final double narrow;
    private final ToDoubleFunction<OctreeCell> weight;

    private final Map<OctreeCell, Double> ranks = new HashMap<>();

    /** How a leaf was reached. */
    record Visit(
            OctreeCell cell,
            Vector3 entry,
            double cost,
            double rank,
            @Nullable Visit before) implements Ranked<Visit> {}

    /**
     * Begins in the given leaves.
     *
     * @param narrow the width in metres below which an opening costs extra
     * @param weight what a metre in a leaf costs, from 1 up to infinity for one that is barred
     */
    OctreeSearch(
            Octree tree,
            List<OctreeCell> first,
            Vector3 from,
            Vector3 target,
            double narrow,
            ToDoubleFunction<OctreeCell> weight) {
        this.tree = tree;
        this.target = target;
        this.narrow = narrow;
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
