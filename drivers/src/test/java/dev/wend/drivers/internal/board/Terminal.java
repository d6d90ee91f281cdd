package dev.wend.drivers.internal.board;

import dev.wend.drivers.SteppedClock;
import dev.wend.drivers.internal.link.SerialTransport;
import dev.wend.drivers.internal.link.Transport;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;

/** A real serial port on a socat pseudo-terminal. It counts the bytes under way, so that no test waits by the clock. */
final class Terminal implements Transport, AutoCloseable {
    private final Process socat;
    private final SerialTransport port;
    private final ByteArrayOutputStream atBoard = new ByteArrayOutputStream();
    private int toHost;

    Terminal(Path folder, int baud) throws IOException, InterruptedException {
        Tools.require("socat");
        Path link = folder.resolve("port");
        socat = new ProcessBuilder("socat", "-d", "-d", "PTY,raw,echo=0,link=" + link, "STDIO").start();
        BufferedReader log = socat.errorReader(StandardCharsets.UTF_8);
        String line;
        do {
            line = Objects.requireNonNull(log.readLine(), "socat has ended");
        } while (!line.contains("starting data transfer"));
        port = new SerialTransport(link.toString(), baud, new SteppedClock((from, to) -> {}));
    }

    /** Returns what has reached the board since the last call. */
    byte[] take() {
        byte[] bytes = atBoard.toByteArray();
        atBoard.reset();
        return bytes;
    }

    void answer(byte[] bytes) throws IOException {
        socat.getOutputStream().write(bytes);
        socat.getOutputStream().flush();
        toHost += bytes.length;
    }

    void unplug() throws InterruptedException {
        socat.destroyForcibly().waitFor();
    }

    @Override
    public void open() throws IOException {
        port.open();
    }

    @Override
    public byte[] read() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        do {
            bytes.write(port.read());
            java.util.concurrent.locks.LockSupport.parkNanos(10_000);
        } while (bytes.size() < toHost);
        toHost = 0;
        return bytes.toByteArray();
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        port.write(bytes);
        atBoard.write(socat.getInputStream().readNBytes(bytes.length));
    }

    @Override
    public void close() {
        port.close();
        socat.destroyForcibly().onExit().join();
    }
}
