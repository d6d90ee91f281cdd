package dev.wend.decomposition.internal.flight;

import dev.wend.decomposition.internal.CObstacles.Label;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.RoundedBox;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cell of the octree over the places of the robot's centre, which splits on demand.
 *
 * <p>A cell is cut where a grown obstacle has a face, if it can be, and along no axis that would gain nothing. So it has
 * up to eight children, and a world of boxes needs few cells. Empty cells may touch a grown obstacle.
 */
final class OctreeCell {
    private static final double THINNEST = 1e-5; // m; a thinner sliver would be decided by what counts as touching

    /** Rounding is forgiven up to here, which is less than what counts as touching. */
    static final double ROUNDING = FlightQuery.TOUCH / 4;

    final Solid.Box box;
    final Label label;
    List<OctreeCell> children = List.of();

    /** The leaves beside this one when they were last asked for. */
    @Nullable
    List<OctreeCell> neighbours;

    private final double reach;
    private List<RoundedBox> obstacles = new ArrayList<>();
    private boolean faceless;

    OctreeCell(Solid.Box box, List<RoundedBox> candidates, double reach) {
        this.box = box;
        this.reach = reach;
        boolean full = false;
        for (int i = 0; i < candidates.size() && !full; i++) {
            RoundedBox obstacle = candidates.get(i);
            if (obstacle.distance(box) < reach - ROUNDING) {
                obstacles.add(obstacle);
                Vector3 furthest = Geometry3d.upper(
                        obstacle.core().min().minus(box.min()),
                        box.max().minus(obstacle.core().max()));
                full = Geometry3d.upper(furthest, Vector3.ZERO).norm() <= obstacle.rounding() + reach + ROUNDING;
            }
        }
        label = full ? Label.FULL : obstacles.isEmpty() ? Label.EMPTY : Label.MIXED;
    }

    /** Makes a mixed cell that is cut already. */
    OctreeCell(Solid.Box box, List<OctreeCell> children) {
        this.box = box;
        this.children = children;
        label = Label.MIXED;
        reach = children.get(0).reach;
    }

    double longestSide() {
        return Geometry3d.magnitude(box.size());
    }

    /** Splits a mixed leaf if a grown obstacle has a face in it, and returns whether it has children. */
    boolean splitAtFaces() {
        if (label == Label.MIXED && children.isEmpty() && !faceless) {
            faceless = !split(faces(true));
        }
        return !children.isEmpty();
    }

    /** Splits a mixed leaf in any case, down to sides of {@code finest} metres, and returns whether it has children. */
    boolean split(double finest) {
        return splitAtFaces() || (label == Label.MIXED && (split(faces(false)) || split(middles(finest))));
    }

    /** Returns on each axis the face that is nearest to the middle, or NaN. */
    private Vector3 faces(boolean grown) {
        return Vector3.of(axis -> {
            double middle = box.center().get(axis);
            double off = box.size().get(axis) / 2 - THINNEST;
            double best = Double.NaN;
            for (RoundedBox obstacle : obstacles) {
                double by = grown ? reach + obstacle.rounding() : 0;
                double low = obstacle.core().min().get(axis) - by;
                double high = obstacle.core().max().get(axis) + by;
                double face = Math.abs(low - middle) < Math.abs(high - middle) ? low : high;
                if (Math.abs(face - middle) < off) {
                    off = Math.abs(face - middle);
                    best = face;
                }
            }
            return best;
        });
    }

    /** Returns the middles of the longer sides along which the distance to some obstacle changes. */
    private Vector3 middles(double finest) {
        Vector3 sides = Vector3.of(axis -> varies(axis) ? box.size().get(axis) : 0);
        double least = Math.max(finest, Geometry3d.magnitude(sides) / 2);
        return Vector3.of(axis -> sides.get(axis) > least ? box.center().get(axis) : Double.NaN);
    }

    private boolean varies(int axis) {
        double side = box.size().get(axis) - THINNEST;
        return obstacles.stream()
                .anyMatch(it -> Geometry3d.overlap(it.core(), box).get(axis) < side);
    }

    /** Returns the parts of a box that is cut on each axis whose coordinate is not NaN. */
    static List<Solid.Box> parts(Solid.Box box, Vector3 cuts) {
        List<Solid.Box> parts = List.of(box);
        for (int axis = 0; axis < 3; axis++) {
            if (!Double.isNaN(cuts.get(axis))) {
                List<Solid.Box> halves = new ArrayList<>();
                for (Solid.Box part : parts) {
                    halves.add(Geometry3d.with(part, axis, box.min().get(axis), cuts.get(axis)));
                    halves.add(Geometry3d.with(
                            part, axis, cuts.get(axis), box.max().get(axis)));
                }
                parts = halves;
            }
        }
        return parts;
    }

    private boolean split(Vector3 cuts) {
        List<Solid.Box> parts = parts(box, cuts);
        if (parts.size() == 1) {
            return false;
        }
        children = parts.stream()
                .map(part -> new OctreeCell(part, obstacles, reach))
                .toList();
        obstacles = List.of();
        neighbours = null;
        return true;
    }
}
