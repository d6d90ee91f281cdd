package dev.wend.model.internal.collision;

import dev.wend.model.Bounds;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Predicate;

/** A uniform grid of buckets over convex pieces. The outermost buckets reach to infinity. Immutable. */
final class ShapeIndex {
    /** Bounds the memory of the buckets to 4 MB. */
    private static final int MOST_PER_SIDE = 1024;

    private final Bounds bounds;
    private final double perMetre;
    private final int columns;
    private final int rows;
    private final int[] starts;
    private final ConvexPiece[] entries;

    ShapeIndex(List<ConvexPiece> pieces, Bounds bounds) {
        this.bounds = bounds;
        double covered = 0;
        for (ConvexPiece piece : pieces) {
            covered += Math.min(piece.maxX - piece.minX, bounds.width())
                    * Math.min(piece.maxY - piece.minY, bounds.height());
        }
        // About two buckets for each piece, and larger ones where the pieces' boxes overlap much.
        double area = Math.max(bounds.width() * bounds.height(), covered / 4);
        perMetre = Math.min(
                Math.sqrt(2.0 * pieces.size() / area), MOST_PER_SIDE / Math.max(bounds.width(), bounds.height()));
        columns = 1 + (int) (bounds.width() * perMetre);
        rows = 1 + (int) (bounds.height() * perMetre);
        starts = new int[columns * rows + 1];
        for (ConvexPiece piece : pieces) {
            forBuckets(piece, bucket -> starts[bucket]++);
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        entries = new ConvexPiece[starts[columns * rows]];
        for (ConvexPiece piece : pieces) {
            forBuckets(piece, bucket -> entries[--starts[bucket]] = piece);
        }
    }

    boolean isEmpty() {
        return entries.length == 0;
    }

    boolean anyNear(double left, double bottom, double right, double top, Predicate<ConvexPiece> test) {
        int firstColumn = column(left);
        int lastColumn = column(right);
        int firstRow = row(bottom);
        int lastRow = row(top);
        for (int row = firstRow; row <= lastRow; row++) {
            for (int column = firstColumn; column <= lastColumn; column++) {
                int bucket = row * columns + column;
                for (int i = starts[bucket]; i < starts[bucket + 1]; i++) {
                    ConvexPiece piece = entries[i];
                    // A piece is shown only from the first bucket that it shares with the query.
                    if (piece.meets(left, bottom, right, top)
                            && (column == firstColumn || column(piece.minX) == column)
                            && (row == firstRow || row(piece.minY) == row)
                            && test.test(piece)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private void forBuckets(ConvexPiece piece, IntConsumer action) {
        for (int row = row(piece.minY); row <= row(piece.maxY); row++) {
            for (int column = column(piece.minX); column <= column(piece.maxX); column++) {
                action.accept(row * columns + column);
            }
        }
    }

    private int column(double x) {
        return Math.max(0, Math.min(columns - 1, (int) ((x - bounds.minX()) * perMetre)));
    }

    private int row(double y) {
        return Math.max(0, Math.min(rows - 1, (int) ((y - bounds.minY()) * perMetre)));
    }
}
