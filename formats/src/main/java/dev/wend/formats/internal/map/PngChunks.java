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

    private PngChunks() {}

    static boolean matches(byte[] head) {
        return head.length == SIGNATURE_BYTES && ByteBuffer.wrap(head).getLong() == SIGNATURE;
    }

    /**
     * Throws {@link FormatException} unless the file is whole. Returns the level that is transparent in a grey image of
     * fewer than 8 bits, which the JDK's decoder overlooks.
     */
    static OptionalInt inspect(Path file, InputStream stream) throws IOException {
        OptionalInt transparent = OptionalInt.empty();
        int white = 0;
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
                    in.skipNBytes(2 * Integer.BYTES);
                    int depth = in.readUnsignedByte();
                    white = in.readUnsignedByte() == GREY && depth < Byte.SIZE ? (1 << depth) - 1 : 0;
                    in.skipNBytes(3);
                } else if (type == TRANSPARENCY && length == Short.BYTES && white > 0) {
                    transparent = OptionalInt.of(GreyImage.level(in.readUnsignedShort() & white, white));
                } else {
                    in.skipNBytes(length);
                }
                int expected = (int) sum.getValue();
                if (in.readInt() != expected) {
                    throw new FormatException(
                            file, "the image is damaged (a checksum is wrong); copy or save it again");
                }
            } while (type != END);
            return transparent;
        } catch (EOFException early) {
            throw new FormatException(file, "the image is cut short; copy or save it again");
        }
    }
}
