package dev.wend.drivers.internal.board;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.drivers.Command;
import dev.wend.drivers.Course;
import dev.wend.drivers.Fuzz;
import dev.wend.drivers.SteppedClock;
import dev.wend.drivers.internal.Clock;
import dev.wend.model.Problem;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class BoardFuzzTest {
    private static final Problem PROBLEM = Course.tour().problem();
    private static final Clock STILL = new SteppedClock((from, to) -> {});
    private static final int[] FRAMING = {0x7e, 0x7d, 0x5e, 0x5d};
    private static final int[] TEXT = {' ', ' ', '-', '0', '7', '\r', '\n'};

    @Test
    void everyIntactFrameIsReadAmongDamagedOnesHoweverTheReadsFall() {
        Fuzz.each(fuzz -> {
            ByteArrayOutputStream stream = new ByteArrayOutputStream();
            List<RcpFrames.Frame> intact = new ArrayList<>();
            for (int i = 0; i < 8; i++) {
                byte[] payload = fuzz.bytes(48, FRAMING);
                int code = fuzz.random.nextInt(256);
                byte[] frame = RcpFrames.encode(code, 0x79 + i, payload);
                if (fuzz.random.nextBoolean()) {
                    intact.add(new RcpFrames.Frame(code, 0x79 + i, ByteBuffer.wrap(payload)));
                } else {
                    frame = fuzz.damage(frame, FRAMING);
                }
                stream.writeBytes(frame);
            }
            RcpFrames reader = new RcpFrames();
            List<RcpFrames.Frame> read = new ArrayList<>();
            fuzz.reads(stream.toByteArray()).forEach(bytes -> read.addAll(reader.decode(bytes)));
            assertThat(read).isEqualTo(new RcpFrames().decode(stream.toByteArray()));
            assertThat(read.stream().filter(intact::contains).toList()).isEqualTo(intact);
        });
    }

    @Test
    void aSoundFrameOfAnyContentAtWorstEndsTheLink() {
        Fuzz.each(fuzz -> {
            List<String> log = new ArrayList<>();
            RcpDriver driver = new RcpDriver(PROBLEM, new Fuzz.Line(), Chassis.WHEELS, 1.5, log::add, STILL);
            int[] codes = {0x11, 0x13, 0x23, 0x43, 0x43, 0x63, 0xf3, 0xf5, fuzz.random.nextInt(256)};
            for (int i = 0; i < 12; i++) {
                byte[] payload = Arrays.copyOf(
                        fuzz.bytes(48, 1, 0x1b), fuzz.random.nextBoolean() ? 12 : fuzz.random.nextInt(49));
                driver.poll();
                try {
                    driver.receive(RcpFrames.encode(
                            codes[fuzz.random.nextInt(codes.length)], fuzz.random.nextInt(2 * i + 2), payload));
                } catch (IOException refused) {
                    assertThat(refused).hasMessageContaining("board");
                }
                driver.send(Command.steady(0.05, 0.5, 0.1));
            }
            assertThat(log).allMatch(line -> line.chars().noneMatch(Character::isISOControl));
        });
    }

    @Test
    void onlyAWholeLineOfTwoCountsMovesTheOdometer() {
        Fuzz.each(fuzz -> {
            ArduinoDriver driver = new ArduinoDriver(PROBLEM, new Fuzz.Line(), Chassis.WHEELS, List.of(), STILL);
            WheelOdometry truth =
                    new WheelOdometry(Chassis.WHEELS, PROBLEM.start().pose());
            ByteArrayOutputStream stream = new ByteArrayOutputStream();
            for (int i = 0; i < 8; i++) {
                String padding = " ".repeat(fuzz.random.nextInt(8) == 0 ? fuzz.random.nextInt(80) : 0);
                String text = (fuzz.random.nextInt() >> (4 * i)) + " " + fuzz.random.nextInt() + padding + "\r\n";
                byte[] line = text.getBytes(StandardCharsets.US_ASCII);
                stream.writeBytes(fuzz.random.nextBoolean() ? line : fuzz.damage(line, TEXT));
            }
            stream.write('\n');
            for (byte[] bytes : fuzz.reads(stream.toByteArray())) {
                driver.receive(bytes);
            }
            for (String line : stream.toString(StandardCharsets.ISO_8859_1).split("\n", -1)) {
                String[] words = line.strip().split(" ", -1);
                if (line.length() < 64 && words.length == 2 && isCount(words[0]) && isCount(words[1])) {
                    truth.count(0, (int) Long.parseLong(words[0]), (int) Long.parseLong(words[1]));
                }
            }
            assertThat(driver.odometry.fix()).isEqualTo(truth.fix());
        });
    }

    /** A counter has 32 bits, with or without a sign. */
    private static boolean isCount(String word) {
        return word.matches("-?[0-9]{1,10}")
                && Long.parseLong(word) >= Integer.MIN_VALUE
                && Long.parseLong(word) < 1L << 32;
    }
}
