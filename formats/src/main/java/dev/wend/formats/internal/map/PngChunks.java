package dev.wend.formats.internal.map;

import dev.wend.formats.FormatException;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/** Checks a PNG's checksums, which the JDK's decoder does not: a damaged map could otherwise lose a wall unnoticed. */
final class PngChunks {
    static final int SIGNATURE_BYTES = Long.BYTES;

    private static final long SIGNATURE = 0x89504E470D0A1A0AL;
    private static final int END = 0x49454E44;

    private PngChunks() {}

    static boolean matches(byte[] head) {
        return head.length == SIGNATURE_BYTES && ByteBuffer.wrap(head).getLong() == SIGNATURE;
    }

    static void requireIntact(Path file, InputStream stream) throws IOException {
        CRC32 sum = new CRC32();
        DataInputStream in = new DataInputStream(new CheckedInputStream(stream, sum));
        try {
            in.skipNBytes(SIGNATURE_BYTES);
            int type;
            do {
                long length = Integer.toUnsignedLong(in.readInt());
                sum.reset();
                type = in.readInt();
                in.skipNBytes(length);
                int expected = (int) sum.getValue();
                if (in.readInt() != expected) {
                    throw new FormatException(
                            file, "the image is damaged (a checksum is wrong); copy or save it again");
                }
            } while (type != END);
        } catch (EOFException early) {
            throw new FormatException(file, "the image is cut short; copy or save it again");
        }
    }
}
