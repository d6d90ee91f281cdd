package dev.wend.decomposition.internal.flight;

import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The cells of one airspace for one robot, and which of them share a face. For one thread at a time. */
final class Octree {
    final Octant root;
    private final double resolution;

    /** Cells that are larger than {@code resolution} metres are cut at faces as soon as a search meets them. */
    Octree(Octant root, double resolution) {
        this.root = root;
        this.resolution = resolution;
    }

    static Octree of(FlightQuery query) {
        Solid.Box room = room(query);
        return new Octree(new Octant(room, query.solids().near(room, query.reach()), query.reach()), resolution(query));
    }

    /** The padding gives a volume to a room that the robot only just fits. */
    static Solid.Box room(FlightQuery query) {
        return Geometry3d.inset(query.room(), -Octant.ROUNDING, 0);
    }

    static double resolution(FlightQuery query) {
        return query.problem()
                .program()
                .resolution()
                .orElse(Math.max(query.reach(), query.room().size().norm() / 64));
    }

    /** Returns the leaves within a distance of a point, without the full ones. */
    List<Octant> leavesAt(Vector3 point, double distance) {
        List<Octant> found = new ArrayList<>();
        collect(root, box -> Geometry3d.distance(box, point) <= distance + FlightQuery.TOUCH, found);
        return found;
    }

    /** Returns the leaves that share some area with a face of this one, without the full ones. */
    List<Octant> neighbours(Octant leaf) {
        List<Octant> known = leaf.neighbours;
        if (known != null && known.stream().allMatch(other -> other.children.isEmpty())) {
            return known;
        }
        List<Octant> found = new ArrayList<>();
        for (Octant from : known == null ? List.of(root) : known) {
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

    private void collect(Octant cell, Predicate<Solid.Box> wanted, List<Octant> found) {
        if (cell.kind == Octant.Kind.FULL || !wanted.test(cell.box)) {
            return;
        }
        if (!cell.children.isEmpty() || (cell.longestSide() > resolution && cell.splitAtFaces())) {
            cell.children.forEach(child -> collect(child, wanted, found));
        } else {
            found.add(cell);
        }
    }
}
