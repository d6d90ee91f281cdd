package dev.wend.drivers.internal.mavlink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.wend.drivers.internal.Clock;
import dev.wend.drivers.internal.link.Transport;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.Vector3;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The wire format on loopback, against another implementation: npm's node-mavlink. */
class NodeMavlinkTest {
    private static final Path PEER = Path.of("src/test/node");

    @TempDir
    Path folder;

    private final List<Process> processes = new ArrayList<>();

    /** Time stands still except in a sleep, so that a slow machine times nothing out. */
    private static final class Stepped implements Clock {
        private double now;

        @Override
        public double now() {
            return now;
        }

        @Override
        public void sleepUntil(double time) {
            now = time;
        }
    }

    @ParameterizedTest
    @CsvSource({"udp, 2", "udpin, 1", "serial, 2"})
    @Timeout(120)
    void bothSidesUnderstandEachOther(String scheme, String version) throws Exception {
        boolean installed = Files.isDirectory(PEER.resolve("node_modules/node-mavlink"));
        assumeTrue(installed || System.getenv("CI") != null, "needs Node, and 'npm install' in drivers/" + PEER);
        int listening = scheme.equals("udpin") ? freePort() : 0;
        Process node = new ProcessBuilder(
                        "node", PEER.resolve("autopilot.js").toString(), version, String.valueOf(listening))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        processes.add(node);
        try (BufferedReader lines = node.inputReader(StandardCharsets.UTF_8)) {
            int port = Integer.parseInt(lines.readLine());
            Transport wire = Transport.of(
                    scheme.equals("serial")
                            ? bridge(port)
                            : scheme + ":127.0.0.1:" + (listening > 0 ? listening : port));
            try (MavlinkDriver driver =
                    new MavlinkDriver(wire, new Vector3(10, 20, 0), OptionalInt.empty(), new Stepped())) {
                driver.open();
                while (driver.read().isEmpty()) {
                    Thread.sleep(5);
                }
                assertThat(driver.read().orElseThrow().position()).isEqualTo(new Vector3(7.75, 21.5, 3));
                assertThat(driver.refusal()).isEmpty();
                driver.send(new FlightSample(
                        0, new Vector3(11, 22, 3), new Vector3(0.5, -1, 2), new Vector3(4, 5, -6), Vector3.ZERO));
                driver.stop();
                assertThat(next(lines, "HEARTBEAT", "type", "autopilot", "mavlinkVersion"))
                        .containsExactly(18, 8, 3);
                assertThat(next(lines, "COMMAND_LONG", "command", "_param1", "_param2", "targetSystem"))
                        .containsExactly(511, 32, 40_000, 42);
                String target = "SET_POSITION_TARGET_LOCAL_NED";
                String[] fields = {"coordinateFrame", "typeMask", "x", "y", "z", "vx", "vy", "vz", "afx", "afy", "afz"};
                assertThat(next(lines, target, fields)).containsExactly(1, 3072, 2, 1, -3, -1, 0.5, -2, 5, 4, 6);
                assertThat(next(lines, target, fields)).containsExactly(1, 3072, 1.5, -2.25, -3, 0, 0, 0, 0, 0, 0);
            }
        } finally {
            processes.forEach(Process::destroy);
        }
    }

    /** Returns the link of a pseudo-terminal whose other end is the peer. */
    private String bridge(int port) throws IOException, InterruptedException {
        Path terminal = folder.resolve("tty");
        Path log = folder.resolve("socat.log");
        Process socat;
        try {
            socat = new ProcessBuilder("socat", "-d", "-d", "pty,raw,echo=0,link=" + terminal, "udp:127.0.0.1:" + port)
                    .redirectError(log.toFile())
                    .start();
        } catch (IOException missing) {
            assumeTrue(System.getenv("CI") != null, "needs socat");
            throw missing;
        }
        processes.add(socat);
        // The link appears before socat has set the terminal up.
        while (socat.isAlive() && !Files.readString(log).contains("starting data transfer loop")) {
            Thread.sleep(5);
        }
        return "serial:" + terminal + ":57600";
    }

    private static int freePort() throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** Returns some fields of the next message of a name that the peer has decoded. */
    private static double[] next(BufferedReader lines, String name, String... fields) throws IOException {
        String line = lines.readLine();
        while (!line.startsWith(name + " ")) {
            line = lines.readLine();
        }
        JsonNode message = new ObjectMapper().readTree(line.substring(name.length()));
        return Arrays.stream(fields)
                .mapToDouble(field -> message.required(field).asDouble())
                .toArray();
    }
}
