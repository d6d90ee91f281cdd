package dev.wend.formats.internal.map;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.InputLimits;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Pose;
import java.nio.file.Path;

/** Blocked cells as files list them, with the top row first. */
final class OccupancyBitmap {
    private final int columns;
    private final int rows;
    private final long[] bits;

    OccupancyBitmap(int columns, int rows) {
        this.columns = columns;
        this.rows = rows;
        bits = new long[columns * rows / Long.SIZE + 1];
    }

    /** Throws {@link FormatException} unless a map of this size is within the limits. */
    static void requireSize(Path file, long columns, long rows) {
        if (Math.min(columns, rows) < 1
                || Math.max(columns, rows) > InputLimits.MAP_SIDE
                || columns * rows > InputLimits.MAP_CELLS) {
            throw new FormatException(
                    file,
                    "the map is " + columns + " by " + rows + " cells; the limits are 1 to " + InputLimits.MAP_SIDE
                            + " a side and " + InputLimits.MAP_CELLS + " in all");
        }
    }

    void block(int column, int rowFromTop) {
        int cell = (rows - 1 - rowFromTop) * columns + column;
        bits[cell >> 6] |= 1L << cell;
    }

    OccupancyGrid toGrid(double resolution, Pose origin) {
        return new OccupancyGrid(columns, rows, resolution, origin, (column, row) -> {
            int cell = row * columns + column;
            return (bits[cell >> 6] >> cell & 1) != 0;
        });
    }
}
