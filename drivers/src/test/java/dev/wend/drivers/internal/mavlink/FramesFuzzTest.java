package dev.wend.drivers.internal.mavlink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.drivers.Fuzz;
import dev.wend.drivers.SteppedClock;
import dev.wend.model.flight.Vector3;
import io.dronefleet.mavlink.common.LocalPositionNed;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class FramesFuzzTest {
    private static final int[] SPECIAL = {0xfd, 0xfe, 0, 0, 32, 1, 0x7f};

    private static MavlinkFrames reader() {
        return new MavlinkFrames(1, 1, List.of(Heartbeat.class, LocalPositionNed.class));
    }

    /** Returns a heartbeat or a position with a right checksum and any payload, in either version, signed or not. */
    private static byte[] frame(Fuzz fuzz, int system) {
        boolean beat = fuzz.random.nextBoolean();
        int id = beat ? 0 : 32;
        int extra = beat ? 50 : 185;
        byte[] payload = fuzz.bytes(fuzz.random.nextInt(8) == 0 ? 255 : 30, SPECIAL);
        MavlinkPacket packet = switch (fuzz.random.nextInt(3)) {
            case 0 -> MavlinkPacket.createMavlink1Packet(7, system, 1, id, extra, payload);
            case 1 -> MavlinkPacket.createUnsignedMavlink2Packet(7, system, 1, id, extra, payload);
            default -> MavlinkPacket.createSignedMavlink2Packet(7, system, 1, id, extra, payload, 1, 2, new byte[32]);
        };
        return packet.getRawBytes();
    }

    /** A checksum of 16 bits passes one damaged frame in 65,536, and a signed one may then hide the next. */
    @Test
    void everyIntactFrameIsReadAmongDamagedOnesHoweverTheReadsFall() {
        Fuzz.each(fuzz -> {
            ByteArrayOutputStream stream = new ByteArrayOutputStream();
            List<Integer> intact = new ArrayList<>();
            for (int system = 101; system <= 106; system++) {
                if (fuzz.random.nextBoolean()) {
                    intact.add(system);
                    stream.writeBytes(frame(fuzz, system));
                } else {
                    stream.writeBytes(fuzz.damage(frame(fuzz, 200), SPECIAL));
                }
            }
            // A damaged length holds the reader up until so many bytes have come.
            stream.writeBytes(new byte[300]);
            MavlinkFrames reader = reader();
            List<Integer> read = new ArrayList<>();
            fuzz.reads(stream.toByteArray())
                    .forEach(bytes -> reader.decode(bytes).forEach(it -> read.add(it.system())));
            assertThat(read)
                    .isEqualTo(reader().decode(stream.toByteArray()).stream()
                            .map(MavlinkFrames.Received::system)
                            .toList());
            if (intact.containsAll(read)) {
                assertThat(read).isEqualTo(intact);
            }
        });
    }

    @Test
    void aSoundFrameOfAnyContentLeavesTheDriverWithAFinitePlaceOrNone() {
        Fuzz.each(fuzz -> {
            Fuzz.Line line = new Fuzz.Line();
            MavlinkDriver driver =
                    new MavlinkDriver(line, Vector3.ZERO, OptionalInt.empty(), new SteppedClock((from, to) -> {}));
            for (int i = 0; i < 6; i++) {
                line.next = frame(fuzz, 1);
                driver.read().ifPresent(fix -> {
                    assertThat(fix.position().norm()).isFinite();
                    assertThat(fix.time()).isLessThanOrEqualTo(1e-9);
                });
                assertThat(driver.refusal().orElse("none")).isNotBlank();
            }
        });
    }
}
