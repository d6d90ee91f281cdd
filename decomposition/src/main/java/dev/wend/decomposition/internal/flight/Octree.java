package dev.wend.decomposition.internal.flight;

import dev.wend.decomposition.internal.CObstacles.Label;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The cells of one airspace for one robot, and which of them share a face. Cells that are larger than {@code
 * resolution} metres are cut at faces as soon as a search meets them. For one thread at a time.
 */
record Octree(OctreeCell root, double resolution) {
    private static final int CELLS_ACROSS = 64; // by default; finer cells are cut only if a path needs them

    static Octree of(FlightQuery query) {
        Solid.Box room = room(query);
        return new Octree(
                new OctreeCell(room, query.solids().near(room, query.reach()), query.reach()), resolution(query));
    }

    /** The padding gives a volume to a room that the robot only just fits. */
    static Solid.Box room(FlightQuery query) {
        return Geometry3d.inset(query.room(), -OctreeCell.ROUNDING, 0);
    }

    static double resolution(FlightQuery query) {
        double automatic = Math.max(query.reach(), query.room().size().norm() / CELLS_ACROSS);
        return query.problem().program().resolution().orElse(automatic);
    }

    /** Returns the leaves within a distance of a point, without the full ones. */
    List<OctreeCell> leavesAt(Vector3 point, double distance) {
        List<OctreeCell> found = new ArrayList<>();
        collect(root, box -> Geometry3d.distance(box, point) <= distance + FlightQuery.TOUCH, found);
        return found;
    }

    /** Returns the leaves that share some area with a face of this one, without the full ones. */
    List<OctreeCell> neighbours(OctreeCell leaf) {
        List<OctreeCell> known = leaf.neighbours;
        if (known != null && known.stream().allMatch(other -> other.children.isEmpty())) {
            return known;
        }
        List<OctreeCell> found = new ArrayList<>();
        for (OctreeCell from : known == null ? List.of(root) : known) {
            collect(from, box -> sharesArea(box, leaf.box), found);
        }
        found.remove(leaf);
        leaf.neighbours = found;
        return found;
    }

    private static boolean sharesArea(Solid.Box a, Solid.Box b) {
        Vector3 sides = Geometry3d.overlap(a, b);
        return Geometry3d.least(sides) >= 0
                && (sides.x() > 0 ? 1 : 0) + (sides.y() > 0 ? 1 : 0) + (sides.z() > 0 ? 1 : 0) >= 2;
    }

    private void collect(OctreeCell cell, Predicate<Solid.Box> wanted, List<OctreeCell> found) {
        if (cell.label == Label.FULL || !wanted.test(cell.box)) {
            return;
        }
        if (!cell.children.isEmpty() || (cell.longestSide() > resolution && cell.splitAtFaces())) {
            cell.children.forEach(child -> collect(child, wanted, found));
        } else {
            found.add(cell);
        }
    }
}
