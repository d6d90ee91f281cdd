package dev.wend.decomposition.internal;

import dev.wend.model.Bounds;
import dev.wend.model.Range;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.math.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The approximate cell decomposition of a body's poses in a scene (Brooks and Lozano-Pérez, 1985; Swingler, 2012), made
 * only where it is asked for. It depends on no query, and concurrent ones may share it.
 *
 * <p>It is a quadtree of positions whose cells hold all headings, down to a base size. A cell that is still mixed there
 * is cut into heading slices, and from then on is halved in position or in heading, whichever moves the body more.
 */
public final class CellTree {
    private static final long UNITS = 1L << 44; // across the root: enough to be halved until rounding decides
    private static final long SLICE_UNITS = 1L << 30; // across a slice, likewise
    private static final double DEFAULT_SLICE = Math.PI / 6; // rad; narrower slices are tighter, but more numerous
    private static final int MOST_SLICES = 720; // bounds the children of one cell
    private static final double BASE_INRADII = 0.7; // a cell this small is full wherever a thin wall crosses it
    private static final double BASE_REACHES = 0.25; // at least, so that a thin body does not get tiny cells
    private static final int ACROSS = 4096; // base cells across the scene at most, which bounds the work on large maps
    private static final int MOST_ACROSS = 65_536; // the same if the user gives the resolution
    private static final double POSITION_FIRST = 0.8; // below 1, so that a near tie halves the position

    private final Scene scene;
    private final Body body;
    private final CObstacles obstacles;
    private final Range headings;
    private final int slices;
    private final double unit;
    private final double left;
    private final double bottom;
    final Cell root;
    final boolean wraps;
    final double base; // m; the side of the smallest cell that holds all headings

    /** What a tree depends on beside its scene and body. */
    public record Resolution(OptionalDouble side, OptionalDouble slice, Optional<Range> headings) {
        /** All headings, and sizes chosen from the body. */
        public static final Resolution AUTOMATIC =
                new Resolution(OptionalDouble.empty(), OptionalDouble.empty(), Optional.empty());
    }

    public CellTree(Scene scene, Body body, Resolution resolution) {
        this.scene = scene;
        this.body = body;
        obstacles = new CObstacles(scene, body);
        wraps = resolution.headings().isEmpty();
        headings = resolution.headings().orElse(Range.symmetric(Math.PI));
        double slice = resolution.slice().orElse(DEFAULT_SLICE);
        slices = (int) Numbers.clamp(Math.rint(headings.width() / slice), wraps ? 3 : 1, MOST_SLICES);
        Bounds bounds = scene.bounds();
        double extent = Math.max(bounds.width(), bounds.height());
        double wanted = Math.max(BASE_INRADII * body.inradius(), BASE_REACHES * body.reach());
        base = Numbers.clamp(resolution.side().orElse(Math.max(wanted, extent / ACROSS)), extent / MOST_ACROSS, extent);
        double side = base;
        while (side < extent) {
            side *= 2;
        }
        unit = side / UNITS;
        left = bounds.minX();
        bottom = bounds.minY();
        root = cell(0, 0, UNITS, 0, turn());
    }

    private CellTree(CellTree earlier, Scene scene, List<Bounds> changed) {
        this.scene = scene;
        body = earlier.body;
        obstacles = new CObstacles(scene, body);
        wraps = earlier.wraps;
        headings = earlier.headings;
        slices = earlier.slices;
        base = earlier.base;
        unit = earlier.unit;
        left = earlier.left;
        bottom = earlier.bottom;
        root = relabel(earlier.root, changed);
    }

    /**
     * Returns the tree of a scene that differs from this one's only within some boxes. It takes over every cell that
     * they cannot affect, so this tree must not be used again.
     */
    public CellTree updated(Scene next, List<Bounds> changed) {
        return new CellTree(this, next, changed);
    }

    private Cell relabel(Cell old, List<Bounds> changed) {
        // A label looks at a hull about the turning body, which is somewhat larger than the body's reach.
        double reach = 2 * body.reach();
        PoseBox box = old.box;
        List<Bounds> near = changed.stream()
                .filter(it -> it.minX() <= box.maxX() + reach
                        && it.maxX() >= box.minX() - reach
                        && it.minY() <= box.maxY() + reach
                        && it.maxY() >= box.minY() - reach)
                .toList();
        if (near.isEmpty()) {
            return old;
        }
        Cell cell = cell(old.x, old.y, old.size, old.heading, old.span);
        Cell[] children = old.children;
        // The parts of a small cell are all affected, and are made again only if a search asks for them.
        if (children != null && cell.label == CObstacles.Label.MIXED && side(cell) > reach) {
            cell.children =
                    Arrays.stream(children).map(child -> relabel(child, near)).toArray(Cell[]::new);
        }
        return cell;
    }

    /** Sides are the base times powers of two, so the factor only absorbs rounding. */
    boolean isAboveBase(Cell cell) {
        return side(cell) > 1.01 * base;
    }

    /** Returns the number of units in all headings. */
    long turn() {
        return slices * SLICE_UNITS;
    }

    /** Returns the side of a cell's square in metres, as if the bounds did not cut it. */
    double side(Cell cell) {
        return cell.size * unit;
    }

    /** Returns how far a point of the body may move between two poses of a cell, roughly, in metres. */
    double coarseness(Cell cell) {
        return Math.max(side(cell), body.lever() * Math.min(cell.box.width(2), 2));
    }

    /** Returns whether a cell is so small that rounding would decide its parts. */
    boolean isIndivisible(Cell cell) {
        return cell.size < 4 || cell.span < 4 || coarseness(cell) < 1e-7;
    }

    Cell[] children(Cell cell) {
        Cell[] children = cell.children;
        return children != null ? children : split(cell);
    }

    private synchronized Cell[] split(Cell cell) {
        Cell[] children = cell.children;
        if (children != null) {
            return children;
        }
        if (isAboveBase(cell) || side(cell) > POSITION_FIRST * body.lever() * cell.box.width(2)) {
            long half = cell.size / 2;
            children = new Cell[4];
            Arrays.setAll(
                    children,
                    i -> cell(cell.x + (i & 1) * half, cell.y + (i >> 1) * half, half, cell.heading, cell.span));
        } else {
            children = new Cell[cell.span > SLICE_UNITS ? slices : 2];
            long span = cell.span / children.length;
            Arrays.setAll(children, i -> cell(cell.x, cell.y, cell.size, cell.heading + i * span, span));
        }
        cell.children = children;
        return children;
    }

    private Cell cell(long x, long y, long size, long heading, long span) {
        Bounds bounds = scene.bounds();
        PoseBox box = new PoseBox(
                left + x * unit,
                left + (x + size) * unit,
                bottom + y * unit,
                bottom + (y + size) * unit,
                headings.min() + headings.width() * heading / turn(),
                headings.min() + headings.width() * (heading + span) / turn());
        if (box.minX() >= bounds.maxX() || box.minY() >= bounds.maxY()) {
            return new Cell(x, y, size, heading, span, box, CObstacles.Label.FULL);
        }
        box = box.intersection(
                new PoseBox(left, bounds.maxX(), bottom, bounds.maxY(), box.minHeading(), box.maxHeading()));
        return new Cell(x, y, size, heading, span, box, obstacles.label(box));
    }

    /**
     * A node of the tree: a square of positions, cut off at the bounds, and an interval of headings. Its place
     * is kept in whole units as well, so that adjacency is exact.
     */
    static final class Cell {
        final long x;
        final long y;
        final long size;
        final long heading;
        final long span;
        final PoseBox box;
        final CObstacles.Label label;

        /** Made at most once, by the tree. */
        volatile Cell @Nullable [] children;

        Cell(long x, long y, long size, long heading, long span, PoseBox box, CObstacles.Label label) {
            this.x = x;
            this.y = y;
            this.size = size;
            this.heading = heading;
            this.span = span;
            this.box = box;
            this.label = label;
        }
    }
}
