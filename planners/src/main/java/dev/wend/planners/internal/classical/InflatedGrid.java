package dev.wend.planners.internal.classical;

import dev.wend.model.Bounds;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Point;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Query;
import java.util.ArrayList;
import java.util.List;

/**
 * A scene as square cells, in the local frame. A cell is blocked if its centre lies within a given distance of an
 * obstacle or too near a border, and the outermost cells always are. Tiles of 64 × 64 cells are painted when they are
 * first read, so the cost follows the area that a search visits. For one thread.
 */
public final class InflatedGrid {
    private static final int TILE = Long.SIZE;
    private static final double MOST_CELLS = 4.3e6; // a map of 2048 × 2048 with its rim; bounds a search's memory

    public final int columns;
    public final int rows;

    /** The side of a cell, in metres. */
    public final double cell;

    private final Scene scene;
    private final double growth;
    private final double inset;
    private final double left;
    private final double bottom;
    private final int words;
    private final long[] bits;
    private final boolean[] painted;

    /**
     * Lays the cells so that they line up with those of a map that fills the bounds.
     *
     * @param growth how far obstacles reach, in metres
     * @param inset how far the borders move inwards, in metres; may be negative
     */
    public InflatedGrid(Scene scene, double cell, double growth, double inset) {
        this.scene = scene;
        this.cell = cell;
        this.growth = growth;
        this.inset = inset;
        int rim = 1 + (int) Math.ceil(Math.max(0, -inset) / cell);
        left = scene.bounds().minX() - rim * cell;
        bottom = scene.bounds().minY() - rim * cell;
        columns = (int) Math.ceil(scene.bounds().width() / cell - 1e-6) + 2 * rim;
        rows = (int) Math.ceil(scene.bounds().height() / cell - 1e-6) + 2 * rim;
        words = (columns - 1) / TILE + 1;
        bits = new long[words * rows];
        painted = new boolean[words * ((rows - 1) / TILE + 1)];
    }

    /** Returns a map's resolution, divided until it is at most the wanted size; but no more cells than fit in memory. */
    public static double cellSize(Query query, double wanted) {
        Bounds bounds = query.scene().bounds();
        double least = Math.sqrt(bounds.width() * bounds.height() / MOST_CELLS);
        double resolution =
                query.problem().world().map().map(OccupancyGrid::resolution).orElse(Math.max(wanted, least));
        return resolution < least
                ? resolution * Math.ceil(least / resolution)
                : resolution / Math.min(Math.ceil(resolution / wanted), Math.floor(resolution / least));
    }

    /** Returns the position of a point given in cells; whole numbers are centres. */
    public Point point(double column, double row) {
        return new Point(left + (column + 0.5) * cell, bottom + (row + 0.5) * cell);
    }

    public int column(double x) {
        return (int) Numbers.clamp((x - left) / cell, 0, columns - 1);
    }

    public int row(double y) {
        return (int) Numbers.clamp((y - bottom) / cell, 0, rows - 1);
    }

    int index(Point point) {
        return row(point.y()) * columns + column(point.x());
    }

    Point centre(int index) {
        int row = index / columns;
        return point(index - row * columns, row);
    }

    boolean isFree(Point point) {
        return !isBlocked(column(point.x()), row(point.y()));
    }

    boolean isBlocked(int column, int row) {
        return (word(column >> 6, row) >>> column & 1) != 0;
    }

    /** Returns 64 cells of a row: bit i is set if column {@code 64 * word + i} is blocked. */
    public long word(int word, int row) {
        int tile = (row >> 6) * words + word;
        if (!painted[tile]) {
            painted[tile] = true;
            paint(word, row & -TILE);
        }
        return bits[row * words + word];
    }

    private void paint(int word, int firstRow) {
        int lastRow = Math.min(rows, firstRow + TILE) - 1;
        Point low = point(word * TILE, firstRow);
        Point high = point(word * TILE + TILE - 1, lastRow);
        Chord chord = new Chord();
        for (int row = firstRow; row <= lastRow; row++) {
            chord.inside(scene.borders(), inset + 1e-6 * cell, y(row));
            chord.low = Math.max(chord.low, left + cell);
            chord.high = Math.min(chord.high, left + (columns - 1) * cell);
            bits[row * words + word] = row == 0 || row == rows - 1 ? -1 : ~mask(chord, low.x());
        }
        List<ConvexPiece> near = new ArrayList<>();
        scene.collect(low.x() - growth, low.y() - growth, high.x() + growth, high.y() + growth, near);
        for (ConvexPiece piece : near) {
            int top = Math.min(lastRow, row(piece.maxY + growth));
            for (int row = Math.max(firstRow, row(piece.minY - growth)); row <= top; row++) {
                if (bits[row * words + word] != -1) {
                    chord.across(piece, growth, y(row));
                    bits[row * words + word] |= mask(chord, low.x());
                }
            }
        }
    }

    private double y(int row) {
        return bottom + (row + 0.5) * cell;
    }

    /** Returns the cells of a word whose centres lie on the chord. */
    private long mask(Chord chord, double firstCentre) {
        double from = Math.max(0, Math.ceil((chord.low - firstCentre) / cell));
        double to = Math.min(TILE - 1, Math.floor((chord.high - firstCentre) / cell));
        return from > to ? 0 : (-1L << (int) from) & (-1L >>> (TILE - 1 - (int) to));
    }

    /** The interval in which a horizontal line meets a convex set; empty if {@code low > high}. */
    private static final class Chord {
        double low;
        double high;

        /** Becomes the chord of a piece grown by a distance. */
        void across(ConvexPiece piece, double growth, double y) {
            double radius = piece.radius + growth;
            low = Double.POSITIVE_INFINITY;
            high = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < piece.size; i++) {
                double rise = y - piece.y[i];
                if (Math.abs(rise) <= radius) {
                    double half = Math.sqrt(radius * radius - rise * rise);
                    include(piece.x[i] - half);
                    include(piece.x[i] + half);
                }
                int next = piece.next(i);
                if (piece.y[next] != piece.y[i]) {
                    double share = (rise - radius * piece.normalY[i]) / (piece.y[next] - piece.y[i]);
                    if (share >= 0 && share <= 1) {
                        include(piece.x[i] + radius * piece.normalX[i] + share * (piece.x[next] - piece.x[i]));
                    }
                }
            }
        }

        /** Becomes the chord of the points that lie at least so far inside every border. */
        void inside(List<Scene.Border> borders, double inset, double y) {
            low = Double.NEGATIVE_INFINITY;
            high = Double.POSITIVE_INFINITY;
            for (Scene.Border border : borders) {
                double lack = inset - border.gap(0, y);
                if (border.normalX() > 0) {
                    low = Math.max(low, lack / border.normalX());
                } else if (border.normalX() < 0) {
                    high = Math.min(high, lack / border.normalX());
                } else if (lack > 0) {
                    low = Double.POSITIVE_INFINITY;
                }
            }
        }

        private void include(double x) {
            low = x < low ? x : low;
            high = x > high ? x : high;
        }
    }
}
