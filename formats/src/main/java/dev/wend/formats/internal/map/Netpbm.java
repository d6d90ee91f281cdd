package dev.wend.formats.internal.map;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** Streams a PGM, PBM or PPM image, text or binary, of up to 16 bits a sample. */
final class Netpbm implements GreyImage {
    private final Path file;
    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private int next;
    private int filled;

    private final boolean binary;
    private final boolean bilevel;
    private final boolean colour;
    private final int width;
    private final int height;
    private final int max;
    private int row = -1;

    /** Reads the header of an image whose head {@link #matches}. */
    Netpbm(Path file, InputStream in) throws IOException {
        this.file = file;
        this.in = in;
        read();
        int kind = read() - '1';
        binary = kind >= 3;
        bilevel = kind % 3 == 0;
        colour = kind % 3 == 2;
        width = integer();
        height = integer();
        OccupancyBitmap.requireSize(file, width, height);
        max = bilevel ? 1 : integer();
        if (max < 1 || max > 0xFFFF) {
            throw fault("the largest grey is given as " + max + "; it must be from 1 to 65535");
        }
    }

    static boolean matches(byte[] head) {
        return head.length >= 2 && head[0] == 'P' && head[1] >= '1' && head[1] <= '6';
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public int height() {
        return height;
    }

    @Override
    public void nextRow(int[] levels) throws IOException {
        row++;
        int packed = 0;
        for (int column = plainRun(levels); column < width; column++) {
            if (!bilevel) {
                levels[column] = colour ? GreyImage.luma(sample(), sample(), sample()) : sample();
            } else if (binary) {
                packed = column % Byte.SIZE == 0 ? required() : packed << 1;
                levels[column] = (packed & 0x80) == 0 ? 255 : 0;
            } else {
                levels[column] = 255 - checked(digit(skipBlanks()));
            }
        }
        if (binary && row == height - 1) {
            requireEnd();
        }
    }

    /** Copies as much of a row as there is, if a byte is a level as it stands. Returns the number of pixels. */
    private int plainRun(int[] levels) throws IOException {
        int column = 0;
        while (binary && !colour && max == 255 && column < width && fill()) {
            int count = Math.min(width - column, filled - next);
            for (int i = 0; i < count; i++) {
                levels[column + i] = buffer[next + i] & 0xFF;
            }
            column += count;
            next += count;
        }
        return column;
    }

    /** Bytes left over mean a wrong size, or line ends changed in a copy, and so pixels out of place. */
    private void requireEnd() throws IOException {
        int c = read();
        while (c == '\n' || c == '\r') {
            c = read();
        }
        if (c >= 0) {
            throw fault("the image holds more than its " + width + " by " + height
                    + " pixels; correct the header, or copy the file again without changing line ends");
        }
    }

    private int sample() throws IOException {
        return checked(!binary ? integer() : max > 255 ? required() << 8 | required() : required());
    }

    private int checked(int sample) {
        if (sample > max) {
            throw fault("the value " + sample + " is above the header's largest, " + max + "; save the image again");
        }
        return GreyImage.level(sample, max);
    }

    /** Reads a decimal number and the one blank, or the comment, that ends it. */
    private int integer() throws IOException {
        long value = digit(skipBlanks());
        int c = read();
        for (; c > ' ' && c != '#'; c = read()) {
            value = 10 * value + digit(c);
            if (value > Integer.MAX_VALUE) {
                throw fault("a number is too large; save the image again");
            }
        }
        if (c == '#') {
            skipComment();
        }
        return (int) value;
    }

    private int digit(int c) {
        if (c < '0' || c > '9') {
            throw fault(Wording.quote(Character.toString(c)) + " stands where a digit belongs; save the image again");
        }
        return c - '0';
    }

    private int skipBlanks() throws IOException {
        int c = required();
        for (; c <= ' ' || c == '#'; c = required()) {
            if (c == '#') {
                skipComment();
            }
        }
        return c;
    }

    private void skipComment() throws IOException {
        int c = read();
        while (c >= 0 && c != '\n' && c != '\r') {
            c = read();
        }
    }

    private int required() throws IOException {
        int c = read();
        if (c < 0) {
            throw fault("the image is cut short; copy or save it again");
        }
        return c;
    }

    private int read() throws IOException {
        return fill() ? buffer[next++] & 0xFF : -1;
    }

    /** Returns whether there is another byte. */
    private boolean fill() throws IOException {
        if (next == filled) {
            next = 0;
            filled = Math.max(0, in.read(buffer));
        }
        return next < filled;
    }

    private FormatException fault(String fault) {
        return new FormatException(file, (row < 0 ? "header: " : "row " + (row + 1) + " of " + height + ": ") + fault);
    }
}
