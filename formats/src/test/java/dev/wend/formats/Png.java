package dev.wend.formats;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** Writes a PNG from its samples, with no help from the decoder under test. */
final class Png {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final int depth;

    Png(int width, int height, int depth, int colourType) throws IOException {
        this.depth = depth;
        bytes.write(new byte[] {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'});
        chunk(
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(width)
                        .putInt(height)
                        .put((byte) depth)
                        .put((byte) colourType)
                        .array());
    }

    void chunk(String type, byte[] data) throws IOException {
        CRC32 sum = new CRC32();
        sum.update(type.getBytes(StandardCharsets.US_ASCII));
        sum.update(data);
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeInt(data.length);
        out.writeBytes(type);
        out.write(data);
        out.writeInt((int) sum.getValue());
    }

    byte[] finish(int... samples) throws IOException {
        byte[] row = pack(depth, samples);
        return finishRows(
                ByteBuffer.allocate(1 + row.length).put((byte) 0).put(row).array());
    }

    /** Takes rows that each begin with their filter, and spreads them over several chunks. */
    byte[] finishRows(byte[] rows) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(rows);
        }
        byte[] data = packed.toByteArray();
        for (int from = 0; from < data.length; from += 100) {
            chunk("IDAT", Arrays.copyOfRange(data, from, Math.min(data.length, from + 100)));
        }
        chunk("IEND", new byte[0]);
        return bytes.toByteArray();
    }

    static byte[] pack(int depth, int... samples) {
        byte[] row = new byte[(samples.length * depth + 7) / 8];
        for (int bit = 0; bit < samples.length * depth; bit++) {
            row[bit / 8] |= (byte) ((samples[bit / depth] >> (depth - 1 - bit % depth) & 1) << (7 - bit % 8));
        }
        return row;
    }
}
