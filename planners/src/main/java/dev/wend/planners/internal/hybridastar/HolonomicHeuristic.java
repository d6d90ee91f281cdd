package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Point;
import dev.wend.planners.internal.collections.ObjectHeap;
import dev.wend.planners.internal.hybridastar.DiscGrid.DiscCell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The holonomic heuristic: metres to a set of sources for the body's core disc, among the obstacles. It is an A* search
 * from the sources that is resumed when a place is asked for that it has not reached (Silver, 2005). Cells leave the
 * queue in the order of g + ε·(octile distance to the target).
 */
final class HolonomicHeuristic {
    /** The most cells that one question may expand. */
    private static final int RESUME = 24;

    private static final double COMFORT = 1.6; // in half widths: closer to a wall, the body has little room to turn
    private static final double SOURCE_CELLS = 1.5; // seeded about a source, in case the nearest are blocked

    private static final int LOOK_AHEAD = 3; // in cells and in body sizes: enough to smooth the grid's zigzag
    private static final double DIAGONAL_EXTRA = 0.41; // just under √2 − 1

    final DiscGrid grid;
    private final BodyMeasures body;
    private final Point target;
    private final double inflation;
    private final double wallPenalty;
    private final double comfort;
    private final ObjectHeap<DiscCell> open = new ObjectHeap<>();
    final List<DiscCell> closed = new ArrayList<>();
    private @Nullable CellLabel[] labels = new CellLabel[1024];
    private @Nullable DiscCell via;
    private boolean followsPath;

    private static final class CellLabel {
        double metres;
        double rank;
        boolean done;

        @Nullable
        DiscCell next;

        @Nullable
        DiscCell ahead;
    }

    /**
     * Starts a field with no sources.
     *
     * @param target where the search heads first
     * @param inflation the weight of the straight distance to the target
     * @param wallPenalty the share that a metre costs extra when the body would graze something
     */
    HolonomicHeuristic(DiscGrid grid, BodyMeasures body, Point target, double inflation, double wallPenalty) {
        this.grid = grid;
        this.body = body;
        this.target = target;
        this.inflation = inflation;
        this.wallPenalty = wallPenalty;
        comfort = COMFORT * Math.max(body.coreRadius(), body.halfWidth());
    }

    /** Returns a field that leads to a path by the shortest way, and then along it to its last cell. */
    static HolonomicHeuristic along(DiscGrid grid, BodyMeasures body, List<DiscCell> path) {
        HolonomicHeuristic field = new HolonomicHeuristic(grid, body, new Point(0, 0), 0, 0);
        field.followsPath = true;
        DiscCell next = null;
        for (int i = path.size() - 1; i >= 0; i--) {
            DiscCell cell = path.get(i);
            if (field.label(cell) == null) {
                field.reach(cell, next == null ? 0 : field.metres(next) + cell.distanceTo(next.x(), next.y()), 0, next);
            }
            next = cell;
        }
        return field;
    }

    void addSource(Point point) {
        for (int i = 0; i < 16; i++) {
            DiscCell cell = grid.cell(grid.index(point.x()) + i % 4 - 1, grid.index(point.y()) + i / 4 - 1);
            double metres = cell.distanceTo(point.x(), point.y());
            if (cell.free()
                    && metres < Math.min(metres(cell), SOURCE_CELLS * grid.spacing)
                    && grid.connects(cell, point.x(), point.y(), body.coreRadius())) {
                reach(cell, metres, metres, null);
            }
        }
    }

    /** Expands the most promising cell, and returns false if there is none left. */
    boolean expand() {
        while (!open.isEmpty()) {
            DiscCell cell = open.poll();
            CellLabel label = Objects.requireNonNull(label(cell));
            if (!label.done) {
                label.done = true;
                closed.add(cell);
                for (int i = 0; i < 9; i++) {
                    if (i != 4) {
                        relax(cell, label, grid.cell(cell.column() + i % 3 - 1, cell.row() + i / 3 - 1));
                    }
                }
                return true;
            }
        }
        return false;
    }

    /** Returns the length of the paths to the target that the search is now at. */
    double frontier() {
        return open.leastKey();
    }

    /** Returns the metres from a place where the disc fits, searching a little if need be; infinite if unknown. */
    double estimate(double x, double y) {
        double metres = known(x, y);
        for (int i = 0; i < RESUME && via == null && expand(); i++) {
            metres = i % 8 == 7 ? known(x, y) : metres;
        }
        return metres;
    }

    /** Returns the same without searching. */
    double known(double x, double y) {
        int column = grid.index(x);
        int row = grid.index(y);
        double least = Double.POSITIVE_INFINITY;
        via = null;
        for (int i = 0; i < 4; i++) {
            DiscCell cell = grid.cell(column + (i & 1), row + (i >> 1));
            double distance = cell.distanceTo(x, y);
            double metres = metres(cell) + distance;
            if (metres < least
                    && (distance < cell.clearance() + body.coreRadius() / 2
                            || grid.connects(cell, x, y, body.coreRadius()))) {
                least = metres;
                via = cell;
            }
        }
        return least;
    }

    /** Returns the cell through which the last estimate led. */
    @Nullable
    DiscCell via() {
        return via;
    }

    double metres(DiscCell cell) {
        CellLabel label = label(cell);
        return label == null ? Double.POSITIVE_INFINITY : label.metres;
    }

    /** Returns the next cell on the way to a source, or null beside one. */
    @Nullable
    DiscCell next(DiscCell cell) {
        CellLabel label = label(cell);
        return label == null ? null : label.next;
    }

    /** Returns the cell a few body lengths along the way from a reached cell, or the way's last. */
    DiscCell ahead(DiscCell cell) {
        CellLabel label = Objects.requireNonNull(label(cell));
        DiscCell ahead = label.ahead;
        if (ahead == null) {
            ahead = cell;
            double wanted = Math.max(LOOK_AHEAD, LOOK_AHEAD * body.size() / grid.spacing);
            for (DiscCell next = label.next; next != null && wanted-- > 0; next = next(next)) {
                ahead = next;
            }
            label.ahead = ahead;
        }
        return ahead;
    }

    private void relax(DiscCell from, CellLabel label, DiscCell to) {
        CellLabel other = label(to);
        if (!to.free() || (other != null && other.done)) {
            return;
        }
        double squeeze = to.clearance() < comfort ? (comfort - to.clearance()) / (comfort - body.coreRadius()) : 0;
        double step = from.distanceTo(to.x(), to.y()) * (1 + wallPenalty * squeeze);
        if ((other == null || label.rank + step < other.rank - 1e-9)
                && grid.connects(from, to.x(), to.y(), to.clearance())) {
            reach(to, label.metres + step, label.rank + step, from);
        }
    }

    private void reach(DiscCell cell, double metres, double rank, @Nullable DiscCell next) {
        if (cell.id() >= labels.length) {
            labels = Arrays.copyOf(labels, 2 * grid.size());
        }
        CellLabel label = new CellLabel();
        label.metres = metres;
        label.rank = rank;
        label.next = next;
        labels[cell.id()] = label;
        // The octile distance, which is what the grid's own moves need in the open.
        double dx = Math.abs(cell.x() - target.x());
        double dy = Math.abs(cell.y() - target.y());
        double octile = dx > dy ? dx + DIAGONAL_EXTRA * dy : dy + DIAGONAL_EXTRA * dx;
        open.add(followsPath ? rank : rank + inflation * octile, cell);
    }

    private @Nullable CellLabel label(DiscCell cell) {
        return cell.id() < labels.length ? labels[cell.id()] : null;
    }
}
