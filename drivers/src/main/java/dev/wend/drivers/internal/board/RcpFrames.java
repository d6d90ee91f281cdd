package dev.wend.drivers.internal.board;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * Wend's framing of Busch's messages: a flag, then length, code, sequence number, payload and CRC-16, then a flag.
 * Flags within are escaped, so a receiver is back in step at the next flag, whatever came before.
 */
final class RcpFrames {
    private static final int FLAG = 0x7e;
    private static final int ESCAPE = 0x7d;
    private static final int FLIP = 0x20;
    private static final int OVERHEAD = 5;
    private static final int LONGEST_PAYLOAD = 48;

    private final byte[] body = new byte[OVERHEAD + LONGEST_PAYLOAD + 1];
    private int size;
    private boolean escaped;

    /** The payload is little-endian. */
    record Frame(int code, int sequence, ByteBuffer payload) {}

    static ByteBuffer payload(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    static byte[] encode(int code, int sequence, byte[] payload) {
        byte[] bytes = new byte[payload.length + OVERHEAD];
        ByteBuffer body = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        body.put((byte) payload.length).put((byte) code).put((byte) sequence).put(payload);
        body.putShort((short) crc(bytes, body.position()));
        ByteArrayOutputStream frame = new ByteArrayOutputStream();
        frame.write(FLAG);
        for (byte each : bytes) {
            if (each == FLAG || each == ESCAPE) {
                frame.write(ESCAPE);
                frame.write(each ^ FLIP);
            } else {
                frame.write(each);
            }
        }
        frame.write(FLAG);
        return frame.toByteArray();
    }

    /** Returns the sound frames that these bytes complete. */
    List<Frame> decode(byte[] bytes) {
        List<Frame> frames = new ArrayList<>();
        for (byte each : bytes) {
            if (each == FLAG) {
                if (isSound()) {
                    ByteBuffer payload = payload(size - OVERHEAD)
                            .put(body, 3, size - OVERHEAD)
                            .flip();
                    frames.add(new Frame(body[1] & 0xff, body[2] & 0xff, payload));
                }
                size = 0;
            } else if (each != ESCAPE && size < body.length) {
                body[size++] = (byte) (escaped ? each ^ FLIP : each);
            }
            escaped = each == ESCAPE;
        }
        return frames;
    }

    private boolean isSound() {
        return size >= OVERHEAD
                && size < body.length
                && body[0] == size - OVERHEAD
                && crc(body, size - 2) == ((body[size - 2] & 0xff) | (body[size - 1] & 0xff) << 8);
    }

    /** CRC-16/CCITT-FALSE: polynomial 0x1021, from 0xffff. */
    static int crc(byte[] bytes, int count) {
        int crc = 0xffff;
        for (int i = 0; i < count; i++) {
            crc ^= (bytes[i] & 0xff) << 8;
            for (int bit = 0; bit < 8; bit++) {
                crc = ((crc << 1) ^ ((crc & 0x8000) == 0 ? 0 : 0x1021)) & 0xffff;
            }
        }
        return crc;
    }
}
