package dev.wend.formats.internal.map;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;

/** The contents of a PNG's IDAT chunks, as one stream. */
final class PngData extends InputStream {
    private static final int DATA = 0x49444154;

    private final DataInputStream in;
    private int left;

    PngData(InputStream file) throws IOException {
        in = new DataInputStream(file);
        // Each chunk is reached over the checksum of the one before; the signature's second half stands in at first.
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
