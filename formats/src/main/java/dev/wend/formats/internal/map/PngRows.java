package dev.wend.formats.internal.map;

import dev.wend.formats.internal.Wording;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/**
 * Streams a PNG of whole bytes a sample, a row at a time. The JDK's decoder holds all of an image, at up to 8 bytes a
 * pixel, so it gets only the kinds that this one leaves: those with a palette, fewer bits, a colour key or interlacing.
 */
final class PngRows implements GreyImage {
    private final Path file;
    private final PngChunks.Header header;
    private final InflaterInputStream in;
    private final int sampleBytes;
    private final int pixelBytes;

    /** Both rows begin with one pixel of zeros, which the filters take for what lies left of the image. */
    private byte[] row;

    private byte[] above;

    /** Takes the stream of a whole file, whose header {@link PngChunks.Header#isPlain is plain}. */
    PngRows(Path file, PngChunks.Header header, InputStream stream) throws IOException {
        OccupancyBitmap.requireSize(file, header.width(), header.height());
        this.file = file;
        this.header = header;
        in = new InflaterInputStream(new PngData(stream));
        sampleBytes = header.depth() / Byte.SIZE;
        pixelBytes = sampleBytes * ((header.hasColour() ? 3 : 1) + (header.hasAlpha() ? 1 : 0));
        row = new byte[pixelBytes * (header.width() + 1)];
        above = new byte[row.length];
    }

    @Override
    public int width() {
        return header.width();
    }

    @Override
    public int height() {
        return header.height();
    }

    @Override
    public void nextRow(int[] levels) throws IOException {
        byte[] free = above;
        above = row;
        row = free;
        try {
            int filter = in.read();
            if (in.readNBytes(row, pixelBytes, row.length - pixelBytes) < row.length - pixelBytes) {
                throw new EOFException("rows are missing");
            }
            unfilter(filter);
        } catch (ZipException | EOFException fault) {
            throw GreyImage.damaged(file, Wording.message(fault));
        }
        boolean colour = header.hasColour();
        boolean alpha = header.hasAlpha();
        for (int column = 0, at = pixelBytes; column < levels.length; column++, at += pixelBytes) {
            int grey = colour
                    ? GreyImage.luma(level(at), level(at + sampleBytes), level(at + 2 * sampleBytes))
                    : level(at);
            levels[column] = alpha && level(at + pixelBytes - sampleBytes) < 255 ? grey + TRANSLUCENT : grey;
        }
    }

    private int level(int at) {
        return sampleBytes == 1
                ? row[at] & 0xFF
                : GreyImage.level((row[at] & 0xFF) << 8 | (row[at + 1] & 0xFF), 0xFFFF);
    }

    private void unfilter(int filter) {
        int step = pixelBytes;
        switch (filter) {
            case 0 -> {}
            case 1 -> {
                for (int i = step; i < row.length; i++) {
                    row[i] += row[i - step];
                }
            }
            case 2 -> {
                for (int i = step; i < row.length; i++) {
                    row[i] += above[i];
                }
            }
            case 3 -> {
                for (int i = step; i < row.length; i++) {
                    row[i] += (byte) (((row[i - step] & 0xFF) + (above[i] & 0xFF)) >> 1);
                }
            }
            case 4 -> {
                for (int i = step; i < row.length; i++) {
                    row[i] += (byte) paeth(row[i - step] & 0xFF, above[i] & 0xFF, above[i - step] & 0xFF);
                }
            }
            default -> throw GreyImage.damaged(file, "there is no filter " + filter);
        }
    }

    /** Returns the neighbour that is nearest to left + up − corner. */
    private static int paeth(int left, int up, int corner) {
        int fromLeft = Math.abs(up - corner);
        int fromUp = Math.abs(left - corner);
        int fromCorner = Math.abs(left + up - 2 * corner);
        return fromLeft <= fromUp && fromLeft <= fromCorner ? left : fromUp <= fromCorner ? up : corner;
    }

    /** The contents of a PNG's IDAT chunks, as one stream. */
    private static final class PngData extends InputStream {
        private static final int DATA = 0x49444154;

        private final DataInputStream in;
        private int left;

        PngData(InputStream file) throws IOException {
            in = new DataInputStream(file);
            // Each chunk is reached over the checksum of the one before; the signature's second half stands in at
            // first.
            in.skipNBytes(PngChunks.SIGNATURE_BYTES - Integer.BYTES);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        /** Throws {@link java.io.EOFException} if there is no more. */
        @Override
        public int read(byte[] bytes, int from, int most) throws IOException {
            while (left <= 0) {
                in.skipNBytes(Integer.BYTES);
                left = in.readInt();
                if (in.readInt() != DATA) {
                    in.skipNBytes(left);
                    left = 0;
                }
            }
            int count = Math.min(most, left);
            in.readFully(bytes, from, count);
            left -= count;
            return count;
        }
    }
}
