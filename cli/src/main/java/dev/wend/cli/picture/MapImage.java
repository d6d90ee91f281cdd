package dev.wend.cli.picture;

import dev.wend.model.OccupancyGrid;
import dev.wend.model.Point;
import dev.wend.model.internal.Angles;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Draws a map as an embedded PNG of one bit a pixel. */
final class MapImage {
    /** Larger maps are shrunk by a whole factor; a pixel is then blocked if any of its cells is. */
    private static final int MOST_PIXELS = 4096;

    /** Small maps are enlarged to about this size, since some renderers blur whatever they enlarge. */
    private static final int LEAST_PIXELS = 2000;

    private MapImage() {}

    static void draw(Canvas canvas, OccupancyGrid map, int rgb) {
        int longer = Math.max(map.columns(), map.rows());
        int shrink = (longer - 1) / MOST_PIXELS + 1;
        int grow = Math.max(1, LEAST_PIXELS / longer);
        int columns = (map.columns() - 1) / shrink + 1;
        int rows = (map.rows() - 1) / shrink + 1;
        IndexColorModel colours =
                new IndexColorModel(1, 2, new int[] {0xFFFFFF, rgb}, 0, false, -1, DataBuffer.TYPE_BYTE);
        BufferedImage image = new BufferedImage(columns * grow, rows * grow, BufferedImage.TYPE_BYTE_BINARY, colours);
        int[] block = new int[grow * grow];
        Arrays.fill(block, 1);
        for (int row = 0; row < map.rows(); row++) {
            for (int word = 0; word * Integer.SIZE < map.columns(); word++) {
                for (int bits = map.blockedBits(word, row); bits != 0; bits &= bits - 1) {
                    int column = word * Integer.SIZE + Integer.numberOfTrailingZeros(bits);
                    image.getRaster()
                            .setSamples(column / shrink * grow, (rows - 1 - row / shrink) * grow, grow, grow, 0, block);
                }
            }
        }
        Point corner = map.toWorld(0, (double) rows * shrink);
        double side = map.resolution() * shrink * canvas.scale();
        canvas.add(
                "<image transform='translate({} {}) rotate({})' width='{}' height='{}' preserveAspectRatio='none'"
                        + " xlink:href='data:image/png;base64,{}'/>",
                canvas.x(corner.x()),
                canvas.y(corner.y()),
                String.format(
                        Locale.ROOT,
                        "%.6f",
                        -Math.toDegrees(Angles.wrap(map.origin().heading()))),
                columns * side,
                rows * side,
                base64(image));
    }

    private static String base64(BufferedImage image) {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(image, "png", out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return Base64.getEncoder().encodeToString(png.toByteArray());
    }
}
