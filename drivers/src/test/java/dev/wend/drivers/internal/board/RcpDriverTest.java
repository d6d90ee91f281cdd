package dev.wend.drivers.internal.board;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.drivers.Course;
import dev.wend.drivers.Run;
import dev.wend.drivers.SteppedClock;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Drives the compiled rcp_device.c through a pseudo-terminal, with motors that differ and have friction. */
@Timeout(120)
class RcpDriverTest {
    private static final HexFormat HEX = HexFormat.of();

    @TempDir
    static Path built;

    @TempDir
    Path folder;

    private final Course course = Course.tour();
    private final Chassis chassis = new Chassis(course.problem().start().pose());
    private final SteppedClock clock = new SteppedClock(this::advance);
    private final Random random = new Random(5);
    private final List<String> log = new ArrayList<>();
    private final int[] power = new int[2];
    private Process device;
    private Terminal terminal;
    private double damage;
    private int damaged;
    private String fault = "";
    private double lastPowered;

    @BeforeEach
    void boot() throws IOException, InterruptedException {
        Tools.require("gcc");
        String program = built.resolve("bench").toString();
        if (!Files.exists(Path.of(program))) {
            Process gcc = new ProcessBuilder(
                            "gcc",
                            "-std=c99",
                            "-Wall",
                            "-Wextra",
                            "-Wconversion",
                            "-pedantic",
                            "-Werror",
                            "-o",
                            program,
                            "src/test/c/bench.c")
                    .redirectErrorStream(true)
                    .start();
            String output = new String(gcc.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(gcc.waitFor()).as(output).isZero();
        }
        device = new ProcessBuilder(program).start();
    }

    @AfterEach
    void halt() {
        if (device != null) {
            // It must be gone before the folder is, in which it keeps a link.
            device.destroyForcibly().onExit().join();
        }
    }

    /** The board's clock wraps a second into the run. */
    private byte[] exchange(double time, byte[] bytes) throws IOException {
        long millis = (1L << 32) - 1000 + Math.round(time * 1000);
        String line = millis + " " + chassis.count(0) + " " + chassis.count(1) + " x" + HEX.formatHex(bytes) + "\n";
        device.getOutputStream().write(line.getBytes(StandardCharsets.UTF_8));
        device.getOutputStream().flush();
        String[] words = device.inputReader(StandardCharsets.UTF_8).readLine().split(" ", -1);
        Arrays.setAll(power, side -> Integer.parseInt(words[1 + side]));
        lastPowered = power[0] != 0 || power[1] != 0 ? time : lastPowered;
        return HEX.parseHex(words[0].substring(1));
    }

    private void advance(double from, double to) throws IOException, InterruptedException {
        String now = from > 2 ? fault : "";
        chassis.leftEncoderDead = now.equals("encoder");
        byte[] replies = exchange(now.equals("restart") ? from - 2 : from, spoil(terminal.take()));
        if (now.equals("unplugged")) {
            terminal.unplug();
        } else if (!now.equals("mute")) {
            terminal.answer(spoil(replies));
        }
        Arrays.setAll(
                chassis.target,
                side -> Math.signum((double) power[side])
                        * Math.max(0, Math.abs(power[side]) - 40)
                        * (side == 0 ? 1.35e-3 : 1.6e-3));
        chassis.advance(to - from);
    }

    /** Loses, corrupts and inserts bytes. */
    private byte[] spoil(byte[] bytes) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (byte each : bytes) {
            int kind = random.nextDouble() < damage ? random.nextInt(3) : -1;
            damaged += kind < 0 ? 0 : 1;
            if (kind == 2) {
                out.write(random.nextInt(256));
            }
            if (kind != 0) {
                out.write(kind == 1 ? each ^ (1 + random.nextInt(255)) : each);
            }
        }
        return out.toByteArray();
    }

    private Run run() throws IOException, InterruptedException {
        try (Terminal opened = new Terminal(folder, 115200)) {
            terminal = opened;
            Run run = course.run(new RcpDriver(course.problem(), opened, Chassis.WHEELS, 1.5, log::add, clock));
            exchange(clock.now(), spoil(opened.take()));
            return run;
        }
    }

    private List<String> ask(int code, String payload) throws IOException {
        return decode(exchange(0, RcpFrames.encode(code, 0x7e, HEX.parseHex(payload))));
    }

    private static String hex(ByteBuffer payload) {
        byte[] bytes = new byte[payload.remaining()];
        payload.get(bytes);
        return HEX.formatHex(bytes);
    }

    private static List<String> decode(byte[] bytes) {
        return new RcpFrames()
                .decode(bytes).stream()
                        .map(frame -> Integer.toHexString(frame.code()) + " " + hex(frame.payload()))
                        .toList();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01})
    void arrivesOnACleanLineAndOnABadOne(double share) throws Exception {
        damage = share;
        Run run = run();
        assertThat(run.cause()).as(run.reason()).isEqualTo(Run.Cause.ARRIVED);
        assertThat(chassis.pose.distanceTo(course.trajectory().end().pose())).isLessThan(0.02);
        assertThat(damaged).isGreaterThanOrEqualTo((int) (share * 8000));
        assertThat(power).containsExactly(0, 0);
        assertThat(log).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"mute, LOST_LINK", "restart, LOST_LINK", "encoder, TRACKING_ERROR STALE_POSE"})
    void stopsOnAFaultInMidRun(String what, String causes) throws Exception {
        fault = what;
        assertThat(run().cause().name()).isIn((Object[]) causes.split(" ", -1));
        assertThat(clock.now()).isBetween(2.0, 2.8);
        assertThat(lastPowered).isPositive();
        assertThat(power).containsExactly(0, 0);
    }

    @Test
    void theBoardCutsItsPowerWhenTheCableIsPulled() throws Exception {
        fault = "unplugged";
        assertThat(run().cause()).isEqualTo(Run.Cause.LOST_LINK);
        assertThat(power[0]).isPositive();
        byte[] said = exchange(clock.now() + 0.25, RcpFrames.encode(RcpDriver.HEARTBEAT, 1, new byte[0]));
        assertThat(power).containsExactly(0, 0);
        assertThat(new String(said, StandardCharsets.ISO_8859_1)).contains("watchdog: power cut");
    }

    @Test
    void everyMessageHasItsReply() throws IOException {
        assertThat(ask(0x12, "")).containsExactly("13 01");
        assertThat(ask(0x42, "")).containsExactly("43 18fcffff17fcff7ff9ffffff");
        assertThat(ask(0x22, "7e007dff")).containsExactly("23 ");
        assertThat(power).containsExactly(126, -131);
        assertThat(ask(0xf2, "02f401")).containsExactly("f3 02f401");
        assertThat(ask(0x62, "ff7f0080")).containsExactly("63 18fcffff17fcff7ff9ffffff");
        assertThat(power).containsExactly(500, -500);
        assertThat(ask(0xf2, "010000")).containsExactly("f3 01fa00");
        assertThat(ask(0xf4, "09")).containsExactly("f5 09");
        assertThat(ask(0x22, "00")).singleElement().asString().startsWith("11 ");
    }

    @Test
    void noDamagedFrameIsObeyedAndTheNextOneIs() throws IOException {
        byte[] frame = RcpFrames.encode(RcpDriver.SET_PWM, 3, HEX.parseHex("7e01f401"));
        String good = HEX.formatHex(frame);
        String heartbeat = HEX.formatHex(RcpFrames.encode(RcpDriver.HEARTBEAT, 4, new byte[0]));
        List<String> bad = new ArrayList<>(List.of("7e" + "30".repeat(300), "7e7d"));
        for (int i = 1; i < frame.length - 1; i++) {
            bad.add(good.substring(0, 2 * i) + good.substring(2 * i + 2));
            for (int bit = 0; bit < 8; bit++) {
                bad.add(good.substring(0, 2 * i)
                        + HEX.toHexDigits((byte) (frame[i] ^ (1 << bit)))
                        + good.substring(2 * i + 2));
            }
        }
        for (String each : bad) {
            assertThat(decode(HEX.parseHex(each + heartbeat))).as(each).containsExactly("12 ");
            assertThat(decode(exchange(0, HEX.parseHex(each + heartbeat))))
                    .as(each)
                    .containsExactly("13 01");
        }
        assertThat(power).containsExactly(0, 0);
        assertThat(RcpFrames.crc("123456789".getBytes(StandardCharsets.UTF_8), 9))
                .isEqualTo(0x29b1);
    }
}
