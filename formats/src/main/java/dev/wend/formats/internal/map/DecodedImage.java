package dev.wend.formats.internal.map;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.Wording;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/**
 * A PNG, or another image that the JDK decodes. Levels come from the stored samples: {@code getRGB} would take a grey
 * for linear light and brighten it.
 */
final class DecodedImage implements GreyImage {
    private final Raster raster;
    private final ColorModel model;
    private final int[] samples;
    private final int[] max;
    private final int transparent;
    private int row;

    private DecodedImage(BufferedImage image, OptionalInt transparent) {
        this.transparent = transparent.orElse(-1);
        raster = image.getRaster();
        model = image.getColorModel();
        samples = new int[raster.getWidth() * raster.getNumBands()];
        max = Arrays.stream(model.getComponentSize())
                .map(bits -> (1 << bits) - 1)
                .toArray();
    }

    /** Decodes the file. Pixels of the transparent level count as translucent, whatever the decoder says. */
    static GreyImage read(Path file, OptionalInt transparent) throws IOException {
        try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                throw new FormatException(file, "this is not an image of a known kind; save it as PGM or PNG");
            }
            ImageReader reader = readers.next();
            try {
                reader.setInput(in, true, true);
                return new DecodedImage(decode(file, reader), transparent);
            } finally {
                reader.dispose();
            }
        }
    }

    private static BufferedImage decode(Path file, ImageReader reader) {
        List<String> complaints = new ArrayList<>();
        reader.addIIOReadWarningListener((source, warning) -> complaints.add(warning));
        try {
            OccupancyBitmap.requireSize(file, reader.getWidth(0), reader.getHeight(0));
            requireRoom(file, reader);
            BufferedImage image = reader.read(0);
            ColorModel model = image.getColorModel();
            if (model.getNumColorComponents() > 3
                    || Arrays.stream(model.getComponentSize()).anyMatch(bits -> bits > 16)) {
                throw new FormatException(file, "the image is not grey or RGB of up to 16 bits; save it as PGM or PNG");
            }
            if (complaints.isEmpty()) {
                return image;
            }
        } catch (FormatException fault) {
            throw fault;
        } catch (IOException | RuntimeException fault) {
            if (fault.getCause() instanceof OutOfMemoryError tooLarge) {
                throw tooLarge;
            }
            complaints.add(Wording.message(fault));
        }
        throw GreyImage.damaged(file, complaints.get(0));
    }

    private static void requireRoom(Path file, ImageReader reader) throws IOException {
        ImageTypeSpecifier type = reader.getRawImageType(0);
        long bits = type == null ? 1 : type.getColorModel().getPixelSize();
        long bytes = bits * reader.getWidth(0) * reader.getHeight(0) / Byte.SIZE;
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw new FormatException(
                    file,
                    "decoding the image takes " + (bytes >> 20)
                            + " MiB, more than Java may use; save it as PGM, or as a grey PNG without interlacing");
        }
    }

    @Override
    public int width() {
        return raster.getWidth();
    }

    @Override
    public int height() {
        return raster.getHeight();
    }

    @Override
    public void nextRow(int[] levels) {
        raster.getPixels(0, row++, levels.length, 1, samples);
        int bands = raster.getNumBands();
        for (int column = 0, at = 0; column < levels.length; column++, at += bands) {
            if (model instanceof IndexColorModel palette) {
                int argb = palette.getRGB(samples[at]);
                levels[column] = GreyImage.luma(argb >> 16 & 255, argb >> 8 & 255, argb & 255)
                        + (argb >>> 24 < 255 ? TRANSLUCENT : 0);
            } else {
                int grey = bands < 3 ? level(at, 0) : GreyImage.luma(level(at, 0), level(at, 1), level(at, 2));
                levels[column] = grey + (model.hasAlpha() && level(at, bands - 1) < 255 ? TRANSLUCENT : 0);
            }
            levels[column] += levels[column] == transparent ? TRANSLUCENT : 0;
        }
    }

    private int level(int pixel, int band) {
        return GreyImage.level(samples[pixel + band], max[band]);
    }
}
