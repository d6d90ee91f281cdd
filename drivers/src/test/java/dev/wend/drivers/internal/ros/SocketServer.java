package dev.wend.drivers.internal.ros;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;

/** As much of a WebSocket server (RFC 6455) as one client at a time needs, on loopback. */
final class SocketServer implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    private final Semaphore pongs = new Semaphore(0);
    private final Consumer<String> receiver;
    private volatile Socket client;

    SocketServer(Consumer<String> receiver) throws IOException {
        this.receiver = receiver;
        Thread thread = new Thread(this::accept);
        thread.setDaemon(true);
        thread.start();
    }

    URI address() {
        String host = server.getInetAddress().getHostAddress();
        return URI.create("ws://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + server.getLocalPort());
    }

    private void accept() {
        while (!server.isClosed()) {
            try (Socket socket = server.accept()) {
                socket.setTcpNoDelay(true);
                client = socket;
                DataInputStream in = new DataInputStream(socket.getInputStream());
                greet(in);
                serve(in);
            } catch (IOException | NoSuchAlgorithmException ignored) {
                // A test has cut the connection.
            }
        }
    }

    private void greet(DataInputStream in) throws IOException, NoSuchAlgorithmException {
        StringBuilder request = new StringBuilder();
        while (request.indexOf("\r\n\r\n") < 0) {
            request.append((char) in.readByte());
        }
        String key = request.toString().replaceAll("(?si).*Sec-WebSocket-Key: (\\S+).*", "$1");
        byte[] digest = MessageDigest.getInstance("SHA-1")
                .digest((key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11").getBytes(StandardCharsets.UTF_8));
        String answer = "HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
                + "Sec-WebSocket-Accept: " + Base64.getEncoder().encodeToString(digest) + "\r\n\r\n";
        client.getOutputStream().write(answer.getBytes(StandardCharsets.UTF_8));
    }

    private void serve(DataInputStream in) throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        while (true) {
            int head = in.readUnsignedByte();
            int size = in.readUnsignedByte() & 0x7f;
            size = size == 126 ? in.readUnsignedShort() : size == 127 ? (int) in.readLong() : size;
            byte[] mask = in.readNBytes(4);
            byte[] data = in.readNBytes(size);
            if (head == 0x88) {
                frame(0x88, "");
                return;
            } else if (head == 0x89) {
                frame(0x8a, "");
                continue;
            } else if (head == 0x8a) {
                pongs.release();
                continue;
            }
            for (int i = 0; i < data.length; i++) {
                text.write(data[i] ^ mask[i % 4]);
            }
            if (head >= 0x80) {
                receiver.accept(text.toString(StandardCharsets.UTF_8));
                text.reset();
            }
        }
    }

    /** Sends a text in two fragments. */
    void send(String text) throws IOException {
        frame(0x01, text.substring(0, text.length() / 2));
        frame(0x80, text.substring(text.length() / 2));
    }

    /** Returns once each side has dealt with all that the other has sent. */
    void settle() throws IOException, InterruptedException {
        frame(0x89, "");
        pongs.acquire();
    }

    private synchronized void frame(int head, String text) throws IOException {
        byte[] data = text.getBytes(StandardCharsets.UTF_8);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.write(head);
        out.write(Math.min(126, data.length));
        if (data.length >= 126) {
            out.writeShort(data.length);
        }
        out.write(data);
        bytes.writeTo(client.getOutputStream());
    }

    void cut() throws IOException {
        client.close();
    }

    @Override
    public void close() throws IOException {
        server.close();
        if (client != null) {
            cut();
        }
    }
}
