package dev.wend.planners.internal.classical;

import static dev.wend.planners.internal.classical.GridSearch.EAST;
import static dev.wend.planners.internal.classical.GridSearch.NORTH;

import dev.wend.model.Deadline;
import dev.wend.model.internal.collision.Scene;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/**
 * The free space of a map: marching squares on a raster of the grown obstacles, then simplified. The obstacles are
 * grown further by the most that both steps can move an outline, so the result never reaches into them.
 */
final class FreeSpaceContours {
    /** In cells: no point of an outline is further than this from a free centre. */
    private static final double MARCHING = 0.8;

    /** In cells: enough to flatten the staircase of a slanted wall. */
    private static final double SIMPLIFYING = 0.75;

    private static final GeometryFactory FACTORY = new GeometryFactory();

    private final InflatedGrid grid;
    private final List<LinearRing> shells = new ArrayList<>();
    private final List<LinearRing> holes = new ArrayList<>();

    /** The free cells whose lower side is part of an outline already. */
    private final BitSet traced = new BitSet();

    private FreeSpaceContours(InflatedGrid grid) {
        this.grid = grid;
    }

    /** Returns those connected pieces whose bounding box holds {@code ends}, give or take a distance. */
    static Optional<List<Polygon>> pieces(
            Scene scene, double cell, double growth, double inset, Envelope ends, double within, Deadline deadline) {
        double extra = (MARCHING + SIMPLIFYING) * cell;
        FreeSpaceContours contours =
                new FreeSpaceContours(new InflatedGrid(scene, cell, growth + extra, inset + extra));
        for (int row = 1; row < contours.grid.rows && !deadline.hasPassed(); row++) {
            contours.traceFrom(row);
        }
        List<Polygon> pieces = new ArrayList<>();
        for (LinearRing shell : contours.shells) {
            Envelope box = new Envelope(shell.getEnvelopeInternal());
            box.expandBy(within);
            if (box.contains(ends) && !deadline.hasPassed()) {
                pieces.add((Polygon) TopologyPreservingSimplifier.simplify(contours.piece(shell), SIMPLIFYING * cell));
            }
        }
        return deadline.hasPassed() ? Optional.empty() : Optional.of(pieces);
    }

    private void traceFrom(int row) {
        for (int word = 0; word * Long.SIZE < grid.columns; word++) {
            for (long sides = grid.word(word, row - 1) & ~grid.word(word, row); sides != 0; sides &= sides - 1) {
                int column = word * Long.SIZE + Long.numberOfTrailingZeros(sides);
                if (!traced.get(row * grid.columns + column)) {
                    Coordinate[] ring = outline(column, row);
                    (Orientation.isCCW(ring) ? shells : holes).add(FACTORY.createLinearRing(ring));
                }
            }
        }
    }

    /** Walks through free cells with blocked ones on the right, and joins the middles of the sides between them. */
    private Coordinate[] outline(int firstColumn, int firstRow) {
        List<Coordinate> ring = new ArrayList<>();
        int column = firstColumn;
        int row = firstRow;
        int heading = 0;
        int lastMove = -1;
        do {
            int right = (heading + 3) & 3;
            if (heading == 0) {
                traced.set(row * grid.columns + column);
            }
            double x = column + EAST[right] / 2.0;
            double y = row + NORTH[right] / 2.0;
            // The outline's next move, in eighths of a turn.
            int move = 2 * heading;
            if (grid.isBlocked(column + EAST[heading], row + NORTH[heading])) {
                heading = (heading + 1) & 3;
                move++;
            } else {
                column += EAST[heading];
                row += NORTH[heading];
                if (!grid.isBlocked(column + EAST[right], row + NORTH[right])) {
                    column += EAST[right];
                    row += NORTH[right];
                    heading = right;
                    move = (move + 7) & 7;
                }
            }
            if (move != lastMove) {
                ring.add(FreeSpace.coordinate(grid.point(x, y)));
            }
            lastMove = move;
        } while (column != firstColumn || row != firstRow || heading != 0);
        ring.add(ring.get(0).copy());
        return ring.toArray(Coordinate[]::new);
    }

    /** Returns a shell with the holes that lie in it, but not in a shell within it. */
    private Polygon piece(LinearRing shell) {
        Predicate<LinearRing> inside = holds(shell);
        List<LinearRing> own = new ArrayList<>(holes.stream().filter(inside).toList());
        for (LinearRing other : shells) {
            if (inside.test(other)) {
                own.removeIf(holds(other));
            }
        }
        return FACTORY.createPolygon(shell, own.toArray(LinearRing[]::new));
    }

    private static Predicate<LinearRing> holds(LinearRing outer) {
        IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(outer);
        return ring -> outer.getEnvelopeInternal().contains(ring.getEnvelopeInternal())
                && locator.locate(ring.getCoordinate()) == Location.INTERIOR;
    }
}
