package dev.wend.formats.internal.map;

import dev.wend.formats.FormatException;
import java.io.IOException;
import java.nio.file.Path;

/** An image that hands out its rows from the top, as grey levels from 0 to 255. */
interface GreyImage {
    /** Added to the level of a pixel that is not fully opaque. */
    int TRANSLUCENT = 256;

    int width();

    int height();

    /** Fills in the next row. */
    void nextRow(int[] levels) throws IOException;

    static FormatException damaged(Path file, String sign) {
        return new FormatException(file, "the image is damaged or cut short (" + sign + "); copy or save it again");
    }

    /** Returns a sample from 0 to {@code max} on the scale from 0 to 255. */
    static int level(int sample, int max) {
        return max == 255 ? sample : (sample * 255 + max / 2) / max;
    }

    /** Returns the luma of ITU-R BT.601, which leaves a grey as it is. */
    static int luma(int red, int green, int blue) {
        return (19_595 * red + 38_470 * green + 7_471 * blue + 0x8000) >> 16;
    }
}
