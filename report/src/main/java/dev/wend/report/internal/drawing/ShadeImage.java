package dev.wend.report.internal.drawing;

import dev.wend.model.OccupancyGrid;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A grid of up to four shades, to be embedded as a PNG. Row 0 is at the bottom. */
public final class ShadeImage {
    /** Larger grids are shrunk by a whole factor; a pixel then has the highest shade of its cells. */
    private static final int MOST_PIXELS = 4096;

    private final int shrink;
    private final int width;
    private final int height;
    private final byte[] shades;

    /** Begins a grid of shade 0. */
    public ShadeImage(int columns, int rows) {
        shrink = (Math.max(columns, rows) - 1) / MOST_PIXELS + 1;
        width = (columns - 1) / shrink + 1;
        height = (rows - 1) / shrink + 1;
        shades = new byte[width * height];
    }

    /** Returns a map with its blocked cells in shade 1. */
    public static ShadeImage of(OccupancyGrid map) {
        ShadeImage grid = new ShadeImage(map.columns(), map.rows());
        for (int row = 0; row < map.rows(); row++) {
            for (int word = 0; word * Integer.SIZE < map.columns(); word++) {
                for (int bits = map.blockedBits(word, row); bits != 0; bits &= bits - 1) {
                    grid.raise(word * Integer.SIZE + Integer.numberOfTrailingZeros(bits), row, 1);
                }
            }
        }
        return grid;
    }

    /** Gives a cell at least this shade. */
    public void raise(int column, int row, int shade) {
        int at = row / shrink * width + column / shrink;
        shades[at] = (byte) Math.max(shades[at], shade);
    }

    /** Returns how many columns of cells the image covers, which is a few more than there are if it was shrunk. */
    public int columns() {
        return width * shrink;
    }

    /** Returns how many rows of cells the image covers. */
    public int rows() {
        return height * shrink;
    }

    /**
     * Returns the image as a {@code data:} address.
     *
     * @param leastPixels a smaller image is enlarged by a whole factor to about this size
     * @param argb the colour of each shade
     */
    public String dataUri(int leastPixels, int... argb) {
        int grow = Math.max(1, leastPixels / Math.max(width, height));
        int bits = argb.length > 2 ? 2 : 1;
        BufferedImage image = new BufferedImage(
                width * grow,
                height * grow,
                BufferedImage.TYPE_BYTE_BINARY,
                new IndexColorModel(bits, argb.length, argb, 0, true, -1, DataBuffer.TYPE_BYTE));
        byte[] packed = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        int stride = (width * grow * bits + 7) / 8;
        for (int row = 0; row < height; row++) {
            int line = (height - 1 - row) * grow * stride;
            for (int x = 0; x < width * grow; x++) {
                packed[line + x * bits / 8] |= (byte) (shades[row * width + x / grow] << (8 - bits - x * bits % 8));
            }
            for (int copy = 1; copy < grow; copy++) {
                System.arraycopy(packed, line, packed, line + copy * stride, stride);
            }
        }
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(image, "png", out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return "data:image/png;base64," + Base64.getEncoder().encodeToString(png.toByteArray());
    }
}
