package dev.wend.model.internal.collision;

import dev.wend.model.Bounds;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Pose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Predicate;

/** A map's blocked cells as rectangles, made for each tile of 32 × 32 cells when it is first asked for. */
final class GridIndex {
    private static final int TILE = Integer.SIZE;

    private final OccupancyGrid map;
    private final Pose corner;
    private final double cos;
    private final double sin;
    private final int columns;
    private final int rows;
    private final AtomicReferenceArray<ConvexPiece[]> tiles;

    GridIndex(OccupancyGrid map, Pose corner) {
        this.map = map;
        this.corner = corner;
        cos = Math.cos(corner.heading());
        sin = Math.sin(corner.heading());
        columns = (map.columns() - 1) / TILE + 1;
        rows = (map.rows() - 1) / TILE + 1;
        tiles = new AtomicReferenceArray<>(columns * rows);
    }

    /** Takes over the tiles of an earlier map that are the same in this one, and returns the boxes about the others. */
    List<Bounds> inherit(GridIndex earlier) {
        if (!corner.equals(earlier.corner)
                || map.resolution() != earlier.map.resolution()
                || map.columns() != earlier.map.columns()
                || map.rows() != earlier.map.rows()) {
            throw new IllegalArgumentException("the two maps have different cells");
        }
        List<Bounds> changed = new ArrayList<>();
        for (int tile = 0; tile < tiles.length(); tile++) {
            int column = tile % columns;
            int bottom = tile / columns * TILE;
            int difference = 0;
            for (int line = bottom; line < Math.min(bottom + TILE, map.rows()); line++) {
                difference |= map.blockedBits(column, line) ^ earlier.map.blockedBits(column, line);
            }
            if (difference == 0) {
                tiles.set(tile, earlier.tiles.get(tile));
            } else {
                ConvexPiece box = rectangle(column * TILE, bottom, (column + 1) * TILE, bottom + TILE);
                changed.add(new Bounds(box.minX, box.minY, box.maxX, box.maxY));
            }
        }
        return changed;
    }

    boolean anyNear(double left, double bottom, double right, double top, Predicate<ConvexPiece> test) {
        double scale = 1 / (TILE * map.resolution());
        double dx = (left + right) / 2 - corner.x();
        double dy = (bottom + top) / 2 - corner.y();
        double u = (cos * dx + sin * dy) * scale;
        double v = (cos * dy - sin * dx) * scale;
        double halfU = (Math.abs(cos) * (right - left) + Math.abs(sin) * (top - bottom)) / 2 * scale + 1e-9;
        double halfV = (Math.abs(sin) * (right - left) + Math.abs(cos) * (top - bottom)) / 2 * scale + 1e-9;
        int lastRow = Math.min(rows - 1, (int) (v + halfV));
        int lastColumn = Math.min(columns - 1, (int) (u + halfU));
        for (int row = Math.max(0, (int) (v - halfV)); row <= lastRow; row++) {
            for (int column = Math.max(0, (int) (u - halfU)); column <= lastColumn; column++) {
                for (ConvexPiece piece : tile(column, row)) {
                    if (piece.meets(left, bottom, right, top) && test.test(piece)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private ConvexPiece[] tile(int column, int row) {
        ConvexPiece[] tile = tiles.get(row * columns + column);
        if (tile == null) {
            tile = cover(column, row);
            tiles.set(row * columns + column, tile);
        }
        return tile;
    }

    /** Covers the tile with rectangles that overlap where that makes them larger, and so fewer. */
    private ConvexPiece[] cover(int column, int row) {
        int height = Math.min(TILE, map.rows() - row * TILE);
        int[] blocked = new int[height];
        Arrays.setAll(blocked, i -> map.blockedBits(column, row * TILE + i));
        int[] uncovered = blocked.clone();
        List<ConvexPiece> rectangles = new ArrayList<>();
        for (int line = 0; line < height; line++) {
            while (uncovered[line] != 0) {
                int seed = Integer.numberOfTrailingZeros(uncovered[line]);
                int end = seed + Integer.numberOfTrailingZeros(~(blocked[line] >>> seed));
                int begin = seed + 1 - Integer.numberOfLeadingZeros(~(blocked[line] << (TILE - 1 - seed)));
                int run = (int) ((1L << end) - (1L << begin));
                int low = line;
                int high = line;
                while (low > 0 && (blocked[low - 1] & run) == run) {
                    low--;
                }
                while (high < height && (blocked[high] & run) == run) {
                    uncovered[high++] &= ~run;
                }
                rectangles.add(
                        rectangle(column * TILE + begin, row * TILE + low, column * TILE + end, row * TILE + high));
            }
        }
        return rectangles.toArray(ConvexPiece[]::new);
    }

    private ConvexPiece rectangle(int left, int bottom, int right, int top) {
        double[] x = new double[4];
        double[] y = new double[4];
        for (int i = 0; i < 4; i++) {
            double u = (i == 1 || i == 2 ? right : left) * map.resolution();
            double v = (i >= 2 ? top : bottom) * map.resolution();
            x[i] = corner.x() + cos * u - sin * v;
            y[i] = corner.y() + sin * u + cos * v;
        }
        return new ConvexPiece(x, y, 0);
    }
}
