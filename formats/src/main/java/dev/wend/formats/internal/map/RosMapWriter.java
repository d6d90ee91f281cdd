package dev.wend.formats.internal.map;

import dev.wend.formats.internal.AtomicFiles;
import dev.wend.model.Point;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.function.IntBinaryOperator;

/** Writes a map as ROS's map savers do: a YAML file, and beside it a PGM image of the same name. */
public final class RosMapWriter {
    public static final int OCCUPIED = 0;
    public static final int UNKNOWN = 205;
    public static final int FREE = 254;

    private RosMapWriter() {}

    /** Returns the image that goes with a YAML file. */
    public static Path image(Path file) {
        return file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("(?i)\\.ya?ml$", "") + ".pgm");
    }

    /** Writes the image first, so that the YAML file never names one that is missing. Row 0 of the greys is at the bottom. */
    public static void write(
            Path file, int columns, int rows, double resolution, Point origin, IntBinaryOperator grey) {
        // The plain form of PGM, which both map servers read.
        StringBuilder image = new StringBuilder("P2\n" + columns + " " + rows + "\n255\n");
        for (int row = rows - 1; row >= 0; row--) {
            for (int column = 0; column < columns; column++) {
                image.append(grey.applyAsInt(column, row))
                        .append(column % 16 == 15 || column == columns - 1 ? '\n' : ' ');
            }
        }
        AtomicFiles.write(image(file), image.toString());
        AtomicFiles.write(
                file,
                String.join(
                        "\n",
                        "image: '" + String.valueOf(image(file).getFileName()).replace("'", "''") + "'",
                        "mode: trinary",
                        "resolution: " + plain(resolution),
                        "origin: [" + plain(origin.x()) + ", " + plain(origin.y()) + ", 0.0]",
                        "negate: 0",
                        "occupied_thresh: 0.65",
                        "free_thresh: 0.196\n"));
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).toPlainString();
    }
}
