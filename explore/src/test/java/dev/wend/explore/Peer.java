package dev.wend.explore;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;

/** The server's end of one WebSocket connection (RFC 6455), for messages of up to 65,535 bytes. */
final class Peer {
    private static final int TEXT = 0x81;
    private static final int CLOSE = 0x88;
    private static final int PING = 0x89;
    private static final int PONG = 0x8a;

    private final Socket socket;
    private final Semaphore pongs = new Semaphore(0);

    Peer(Socket socket) {
        this.socket = socket;
    }

    /** Hands over each text until the connection ends. */
    void serve(Consumer<String> receiver) {
        try (socket) {
            socket.setTcpNoDelay(true);
            DataInputStream in = new DataInputStream(socket.getInputStream());
            String request = "";
            while (!request.endsWith("\r\n\r\n")) {
                request += (char) in.readByte();
            }
            socket.getOutputStream().write(acceptance(request).getBytes(StandardCharsets.UTF_8));
            StringBuilder text = new StringBuilder();
            for (int head = 0; head != CLOSE; ) {
                head = in.readUnsignedByte();
                String part = payload(in);
                switch (head) {
                    case CLOSE, PING -> write(head == PING ? PONG : CLOSE, "");
                    case PONG -> pongs.release();
                    default -> text.append(part);
                }
                if (head == TEXT || head == 0x80) {
                    receiver.accept(text.toString());
                    text.setLength(0);
                }
            }
        } catch (IOException | GeneralSecurityException ignored) {
            // The connection is cut.
        } finally {
            pongs.release(1 << 20);
        }
    }

    private static String acceptance(String request) throws GeneralSecurityException {
        String salted =
                request.replaceAll("(?si).*Sec-WebSocket-Key: (\\S+).*", "$1") + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";
        byte[] hash = MessageDigest.getInstance("SHA-1").digest(salted.getBytes(StandardCharsets.UTF_8));
        return "HTTP/1.1 101 OK\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: "
                + Base64.getEncoder().encodeToString(hash) + "\r\n\r\n";
    }

    private static String payload(DataInputStream in) throws IOException {
        int size = in.readUnsignedByte() & 0x7f;
        size = size == 126 ? in.readUnsignedShort() : size;
        byte[] masked = new byte[4 + size];
        in.readFully(masked);
        for (int i = 4; i < masked.length; i++) {
            masked[i] ^= masked[i % 4];
        }
        return new String(masked, 4, size, StandardCharsets.UTF_8);
    }

    void send(String text) {
        write(TEXT, text);
    }

    /** Returns once each side has dealt with all that the other has sent. */
    void settle() {
        write(PING, "");
        pongs.acquireUninterruptibly();
    }

    private synchronized void write(int head, String text) {
        byte[] data = text.getBytes(StandardCharsets.UTF_8);
        ByteBuffer frame = ByteBuffer.allocate(4 + data.length).put((byte) head).put((byte) Math.min(126, data.length));
        (data.length < 126 ? frame : frame.putShort((short) data.length)).put(data);
        try {
            socket.getOutputStream().write(frame.array(), 0, frame.position());
        } catch (IOException ignored) {
            // The reader finds that too, and ends.
        }
    }
}
