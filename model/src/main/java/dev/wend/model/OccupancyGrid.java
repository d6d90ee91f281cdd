package dev.wend.model;

import dev.wend.model.internal.math.Numbers;
import java.util.BitSet;

/**
 * An immutable map of square cells, each free or blocked, at one bit a cell. Row 0 is at the bottom, and the origin's
 * heading turns the map about its lower left corner.
 */
public final class OccupancyGrid {
    private final int columns;
    private final int rows;
    private final double resolution;
    private final Pose origin;
    private final int wordsPerRow;
    private final int[] bits;

    /** Says which cells are blocked. */
    @FunctionalInterface
    public interface Cells {
        /** Returns whether the cell is blocked; row 0 is at the bottom. */
        boolean isBlocked(int column, int row);
    }

    /**
     * Reads every cell once.
     *
     * @param resolution the side of a cell, in metres
     * @param origin the pose of the lower left corner
     */
    public OccupancyGrid(int columns, int rows, double resolution, Pose origin, Cells cells) {
        Numbers.requirePositive("the map's width", columns);
        Numbers.requirePositive("the map's height", rows);
        Numbers.requireSize("the map's resolution", resolution);
        this.columns = columns;
        this.rows = rows;
        this.resolution = resolution;
        this.origin = origin;
        wordsPerRow = (columns - 1) / Integer.SIZE + 1;
        bits = new int[Math.multiplyExact(wordsPerRow, rows)];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                if (cells.isBlocked(column, row)) {
                    bits[row * wordsPerRow + (column >> 5)] |= 1 << column;
                }
            }
        }
    }

    private OccupancyGrid(OccupancyGrid other) {
        columns = other.columns;
        rows = other.rows;
        resolution = other.resolution;
        origin = other.origin;
        wordsPerRow = other.wordsPerRow;
        bits = other.bits.clone();
    }

    /**
     * Returns a copy in which some cells have changed from free to blocked or back, without reading the others one by one.
     *
     * @param cells has bit {@code row * columns() + column} set for each of them
     */
    public OccupancyGrid flipped(BitSet cells) {
        if (cells.length() > (long) columns * rows) {
            throw new IllegalArgumentException(
                    "there is no cell " + (cells.length() - 1) + " in a map of " + columns + " by " + rows);
        }
        OccupancyGrid copy = new OccupancyGrid(this);
        cells.stream()
                .forEach(at -> copy.bits[at / columns * wordsPerRow + ((at % columns) >> 5)] ^= 1 << (at % columns));
        return copy;
    }

    /** Returns the number of cells along the map's x axis. */
    public int columns() {
        return columns;
    }

    /** Returns the number of cells along the map's y axis. */
    public int rows() {
        return rows;
    }

    /** Returns the side of a cell, in metres. */
    public double resolution() {
        return resolution;
    }

    /** Returns the pose of the lower left corner. */
    public Pose origin() {
        return origin;
    }

    /** Returns whether the cell is blocked. Everything outside the map is. */
    public boolean isBlocked(int column, int row) {
        return column < 0
                || row < 0
                || column >= columns
                || row >= rows
                || (blockedBits(column >> 5, row) >> column & 1) != 0;
    }

    /** Returns 32 cells of a row at once: bit i is set if column {@code 32 * word + i} exists and is blocked. */
    public int blockedBits(int word, int row) {
        return bits[row * wordsPerRow + word];
    }

    /** Returns the world position of a point given in cells from the lower left corner. */
    public Point toWorld(double column, double row) {
        double cos = resolution * Math.cos(origin.heading());
        double sin = resolution * Math.sin(origin.heading());
        return new Point(origin.x() + (cos * column - sin * row), origin.y() + (sin * column + cos * row));
    }

    /** Returns the smallest axis-aligned rectangle that holds the map. */
    public Bounds extent() {
        Point a = toWorld(0, 0);
        Point b = toWorld(columns, 0);
        Point c = toWorld(columns, rows);
        Point d = toWorld(0, rows);
        return new Bounds(
                Math.min(Math.min(a.x(), b.x()), Math.min(c.x(), d.x())),
                Math.min(Math.min(a.y(), b.y()), Math.min(c.y(), d.y())),
                Math.max(Math.max(a.x(), b.x()), Math.max(c.x(), d.x())),
                Math.max(Math.max(a.y(), b.y()), Math.max(c.y(), d.y())));
    }
}
