package dev.wend.decomposition.internal;

import org.jspecify.annotations.Nullable;

/**
 * A node of the {@link CellTree}: a square of positions, cut off at the bounds, and an interval of headings. Its place
 * is kept in whole units as well, so that adjacency is exact.
 */
final class Cell {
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
