package dev.wend.drivers.internal.mavlink;

import io.dronefleet.mavlink.annotations.MavlinkMessageInfo;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import io.dronefleet.mavlink.serialization.payload.reflection.ReflectionPayloadDeserializer;
import io.dronefleet.mavlink.serialization.payload.reflection.ReflectionPayloadSerializer;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes MAVLink 2, and finds the wanted messages of either version in a stream of bytes. The library's own reader waits
 * for input, which a control loop cannot.
 */
final class MavlinkFrames {
    private static final int VERSION_1 = 0xFE;
    private static final int VERSION_2 = 0xFD;
    private static final int SIGNATURE = 13;
    private static final int LONGEST_PAYLOAD = 255;

    private final int system;
    private final int component;
    private final Map<Integer, Class<?>> wanted = new HashMap<>();
    private byte[] pending = new byte[0];
    private int sequence;

    /** A message whose checksum is right, and who sent it. */
    record Received(int system, int component, Object message) {}

    MavlinkFrames(int system, int component, List<Class<?>> kinds) {
        this.system = system;
        this.component = component;
        kinds.forEach(kind -> wanted.put(info(kind).id(), kind));
    }

    byte[] encode(Object message) {
        MavlinkMessageInfo info = info(message.getClass());
        byte[] payload = new ReflectionPayloadSerializer().serialize(message);
        return MavlinkPacket.createUnsignedMavlink2Packet(
                        sequence++ & 0xFF, system, component, info.id(), info.crc(), payload)
                .getRawBytes();
    }

    /** Takes more bytes, and returns the messages that they complete. All else is passed over, a byte at a time. */
    List<Received> decode(byte[] more) {
        byte[] bytes = ByteBuffer.allocate(pending.length + more.length)
                .put(pending)
                .put(more)
                .array();
        List<Received> messages = new ArrayList<>();
        int at = 0;
        while (at < bytes.length) {
            boolean second = (bytes[at] & 0xFF) == VERSION_2;
            if (!second && (bytes[at] & 0xFF) != VERSION_1) {
                at++;
                continue;
            }
            int header = second ? 10 : 6;
            if (at + header > bytes.length) {
                break;
            }
            int id = second
                    ? (bytes[at + 7] & 0xFF) | (bytes[at + 8] & 0xFF) << 8 | (bytes[at + 9] & 0xFF) << 16
                    : bytes[at + 5] & 0xFF;
            Class<?> kind = wanted.get(id);
            int end = at + header + (bytes[at + 1] & 0xFF) + 2 + (second ? SIGNATURE * (bytes[at + 2] & 1) : 0);
            if (kind != null && end > bytes.length) {
                break;
            }
            Received message = kind == null ? null : parse(Arrays.copyOfRange(bytes, at, end), second, kind);
            at = message == null ? at + 1 : end;
            if (message != null) {
                messages.add(message);
            }
        }
        pending = Arrays.copyOfRange(bytes, at, bytes.length);
        return messages;
    }

    private static @Nullable Received parse(byte[] frame, boolean second, Class<?> kind) {
        MavlinkPacket packet = second ? MavlinkPacket.fromV2Bytes(frame) : MavlinkPacket.fromV1Bytes(frame);
        if (!packet.validateCrc(info(kind).crc())) {
            return null;
        }
        // Version 2 drops the zeros at the end of a payload.
        byte[] payload = Arrays.copyOf(packet.getPayload(), LONGEST_PAYLOAD);
        return new Received(
                packet.getSystemId(),
                packet.getComponentId(),
                new ReflectionPayloadDeserializer().deserialize(payload, kind));
    }

    private static MavlinkMessageInfo info(Class<?> kind) {
        return Objects.requireNonNull(kind.getAnnotation(MavlinkMessageInfo.class));
    }
}
