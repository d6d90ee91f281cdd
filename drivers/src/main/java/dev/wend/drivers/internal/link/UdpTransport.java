package dev.wend.drivers.internal.link;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.net.SocketTimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Datagrams to and from one peer: the given one, or when listening the first that calls. It is a socket, not a channel,
 * because an interrupt would close a channel before the order to stop was out.
 */
final class UdpTransport implements Transport {
    /** A read ends after these bytes or nanoseconds, so that a flood of datagrams cannot hold up the control loop. */
    private static final int MAX_READ_BYTES = 1 << 16;

    private static final long MAX_READ_NANOS = 10_000_000;

    private final String host;
    private final int port;
    private final boolean listens;
    private final byte[] buffer = new byte[1 << 16];
    private @Nullable DatagramSocket socket;

    UdpTransport(String host, int port, boolean listens) {
        this.host = host;
        this.port = port;
        this.listens = listens;
    }

    @Override
    public void open() throws IOException {
        InetSocketAddress address = new InetSocketAddress(host, port);
        if (address.isUnresolved()) {
            throw new IOException("there is no host " + host);
        }
        DatagramSocket opened = listens ? new DatagramSocket(address) : new DatagramSocket();
        socket = opened;
        opened.setSoTimeout(1);
        if (!listens) {
            opened.connect(address);
        }
    }

    @Override
    public byte[] read() throws IOException {
        DatagramSocket open = socket();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        long until = System.nanoTime() + MAX_READ_NANOS;
        try {
            do {
                DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
                open.receive(packet);
                if (!open.isConnected()) {
                    open.connect(packet.getSocketAddress());
                }
                bytes.write(buffer, 0, packet.getLength());
            } while (bytes.size() < MAX_READ_BYTES && System.nanoTime() - until < 0);
        } catch (SocketTimeoutException ignored) {
            // All that has come is read.
        } catch (PortUnreachableException refused) {
            throw unheard(refused);
        }
        return bytes.toByteArray();
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        try {
            if (socket().isConnected()) {
                socket().send(new DatagramPacket(bytes, bytes.length));
            }
        } catch (PortUnreachableException refused) {
            throw unheard(refused);
        }
    }

    @Override
    public void close() {
        if (socket != null) {
            socket.close();
        }
    }

    private DatagramSocket socket() throws IOException {
        if (socket == null) {
            throw new IOException("the link is not open");
        }
        return socket;
    }

    private IOException unheard(PortUnreachableException cause) {
        return new IOException("nothing listens at " + (listens ? "the vehicle's address" : host + ":" + port), cause);
    }
}
