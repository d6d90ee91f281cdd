package dev.wend.drivers.internal.link;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import dev.wend.drivers.internal.Clock;
import dev.wend.model.internal.math.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A serial port at 8N1. When the other end dies the port still calls itself open, so only results are believed. */
public final class SerialTransport implements Transport {
    private final String name;
    private final int baud;
    private final Clock clock;
    private final CountDownLatch closed = new CountDownLatch(1);
    private @Nullable SerialPort port;

    public SerialTransport(String name, int baud) {
        this(name, baud, Clock.SYSTEM);
    }

    public SerialTransport(String name, int baud, Clock clock) {
        if (name.isBlank()) {
            throw new IllegalArgumentException("the port has no name; give one such as /dev/ttyACM0 or COM3");
        }
        Numbers.requirePositive("the baud rate", baud);
        this.name = name;
        this.baud = baud;
        this.clock = clock;
    }

    @Override
    public void open() throws IOException {
        // For a path that is missing, the library would try the same file name under /dev, which is another device.
        if (name.contains("/") && !Files.exists(Path.of(name))) {
            throw new IOException("there is no serial port " + name);
        }
        SerialPort found;
        try {
            found = SerialPort.getCommPort(name);
        } catch (SerialPortInvalidPortException missing) {
            throw new IOException("there is no serial port " + name, missing);
        }
        found.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        found.setComPortTimeouts(SerialPort.TIMEOUT_NONBLOCKING, 0, 0);
        if (!found.openPort()) {
            throw new IOException("cannot open " + name + " (error " + found.getLastErrorCode()
                    + "); check that it is a serial port, that you may use it, and that no other program does");
        }
        port = found;
        // At shutdown the library closes every port, after the hooks given to it. The stop has to get out first.
        SerialPort.addShutdownHook(new Thread(this::awaitClosing, "wend-serial"));
    }

    private void awaitClosing() {
        try {
            // As long as the safety loop waits at a shutdown.
            closed.await(4, TimeUnit.SECONDS);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public byte[] read() throws IOException {
        byte[] buffer = new byte[4096];
        int count = port == null || port.bytesAvailable() < 0 ? -1 : port.readBytes(buffer, buffer.length);
        if (count < 0) {
            throw new IOException(name + " can no longer be read");
        }
        return Arrays.copyOf(buffer, count);
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        if (port == null || port.writeBytes(bytes, bytes.length) != bytes.length) {
            throw new IOException(name + " can no longer be written");
        }
    }

    @Override
    public void close() {
        if (port != null) {
            // Closing discards what is unsent, and an adapter has a buffer of its own: leave time for 128 bytes.
            try {
                clock.sleepUntil(clock.now() + 0.05 + Math.min(1, 1280.0 / baud));
            } catch (InterruptedException interrupt) {
                Thread.currentThread().interrupt();
            }
            port.closePort();
            port = null;
        }
        closed.countDown();
    }
}
