package dev.wend.formats.internal.map;

import dev.wend.formats.FormatException;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/** Checks a PNG's checksums, which the JDK's decoder does not: a damaged map could otherwise lose a wall unnoticed. */
final class PngChunks {
    static final int SIGNATURE_BYTES = Long.BYTES;

    private static final long SIGNATURE = 0x89504E470D0A1A0AL;
    private static final int HEADER = 0x49484452;
    private static final int HEADER_BYTES = 13;
    private static final int GREY = 0;
    private static final int TRANSPARENCY = 0x74524E53;
    private static final int END = 0x49454E44;

    /**
     * What decides how an image is decoded.
     *
     * @param unusual whether it is interlaced, has a colour key, or names a method that PNG does not have
     * @param transparent the level that is transparent in a grey image of fewer than 8 bits, which the JDK overlooks
     */
    record Header(int width, int height, int depth, int type, boolean unusual, OptionalInt transparent) {
        /** Returns whether each pixel is a grey or a colour in whole bytes, perhaps with its opacity. */
        boolean isPlain() {
            return !unusual && (depth == 8 || depth == 16) && (type & ~6) == 0;
        }

        boolean hasColour() {
            return (type & 2) != 0;
        }

        boolean hasAlpha() {
            return (type & 4) != 0;
        }
    }

    private PngChunks() {}

    static boolean matches(byte[] head) {
        return head.length == SIGNATURE_BYTES && ByteBuffer.wrap(head).getLong() == SIGNATURE;
    }

    /** Throws {@link FormatException} unless the file is whole. */
    static Header inspect(Path file, InputStream stream) throws IOException {
        Header header = new Header(0, 0, 0, 0, true, OptionalInt.empty());
        CRC32 sum = new CRC32();
        DataInputStream in = new DataInputStream(new CheckedInputStream(stream, sum));
        try {
            in.skipNBytes(SIGNATURE_BYTES);
            int type;
            do {
                long length = Integer.toUnsignedLong(in.readInt());
                sum.reset();
                type = in.readInt();
                if (type == HEADER && length == HEADER_BYTES) {
                    header = new Header(
                            in.readInt(),
                            in.readInt(),
                            in.readUnsignedByte(),
                            in.readUnsignedByte(),
                            (in.readShort() | in.readByte()) != 0,
                            OptionalInt.empty());
                } else if (type == TRANSPARENCY) {
                    header = keyed(header, length, in);
                } else {
                    in.skipNBytes(length);
                }
                int expected = (int) sum.getValue();
                if (in.readInt() != expected) {
                    throw new FormatException(
                            file, "the image is damaged (a checksum is wrong); copy or save it again");
                }
            } while (type != END);
            return header;
        } catch (EOFException early) {
            throw new FormatException(file, "the image is cut short; copy or save it again");
        }
    }

    private static Header keyed(Header plain, long length, DataInputStream in) throws IOException {
        OptionalInt transparent = OptionalInt.empty();
        if (length == Short.BYTES && plain.type == GREY && plain.depth > 0 && plain.depth < Byte.SIZE) {
            int white = (1 << plain.depth) - 1;
            transparent = OptionalInt.of(GreyImage.level(in.readUnsignedShort() & white, white));
        } else {
            in.skipNBytes(length);
        }
        return new Header(plain.width, plain.height, plain.depth, plain.type, true, transparent);
    }
}
