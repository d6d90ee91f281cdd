package dev.wend.decomposition.internal;

import dev.wend.model.Bounds;
import dev.wend.model.ProgramOptions;
import dev.wend.model.Range;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.math.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The approximate cell decomposition of a body's poses in a scene, made only where it is asked for. It depends on no
 * query, and concurrent ones may share it.
 *
 * <p>It is a quadtree of positions whose cells hold all headings, down to a base size. A cell that is still mixed there
 * is cut into heading slices, and from then on is halved in position or in heading, whichever moves the body more.
 */
public final class CellTree {
    private static final long UNITS = 1L << 44;
    private static final long SLICE_UNITS = 1L << 30;

    private final Scene scene;
    private final Body body;
    private final CObstacles obstacles;
    private final Range headings;
    private final boolean wraps;
    private final int slices;
    private final double unit;
    private final double base;
    private final double left;
    private final double bottom;
    final Cell root;

    /** What a tree depends on beside its scene and body. */
    public record Grain(OptionalDouble resolution, OptionalDouble slice, Optional<Range> headings) {
        /** All headings, and sizes chosen from the body. */
        public static final Grain AUTOMATIC =
                new Grain(OptionalDouble.empty(), OptionalDouble.empty(), Optional.empty());

        public static Grain of(ProgramOptions options) {
            return new Grain(options.resolution(), options.slice(), options.headingRange());
        }
    }

    public CellTree(Scene scene, Body body, Grain grain) {
        this.scene = scene;
        this.body = body;
        obstacles = new CObstacles(scene, body);
        wraps = grain.headings().isEmpty();
        headings = grain.headings().orElse(Range.symmetric(Math.PI));
        slices = (int) Numbers.clamp(
                Math.rint(headings.width() / grain.slice().orElse(Math.PI / 6)), wraps ? 3 : 1, 720);
        Bounds bounds = scene.bounds();
        double extent = Math.max(bounds.width(), bounds.height());
        // A cell this small is full wherever the thinnest wall crosses it, so the search does not try every wall.
        double wanted = Math.max(0.7 * body.inradius(), body.reach() / 4);
        base = Numbers.clamp(grain.resolution().orElse(Math.max(wanted, extent / 4096)), extent / 65_536, extent);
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

    /** Returns the side of the smallest cell that holds all headings, in metres. */
    double base() {
        return base;
    }

    boolean wraps() {
        return wraps;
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
        double side = side(cell);
        if (side > 1.01 * base || side > 0.8 * body.lever() * cell.box.width(2)) {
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
}
