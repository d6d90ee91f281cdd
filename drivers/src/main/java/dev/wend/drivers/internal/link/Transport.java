package dev.wend.drivers.internal.link;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A byte stream to a motor board or an autopilot. */
public interface Transport {
    void open() throws IOException;

    /** Returns the bytes that have come, without waiting for any. */
    byte[] read() throws IOException;

    void write(byte[] bytes) throws IOException;

    void close();

    /** Returns a transport that is not yet open, or throws {@link IllegalArgumentException} with the valid forms. */
    static Transport of(String link) {
        Matcher parts =
                Pattern.compile("(udp|udpin|serial):(?://)?(.+):(\\d{1,7})").matcher(link.strip());
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "the link is '" + link + "'; write udp:HOST:PORT, udpin:HOST:PORT or serial:DEVICE:BAUD");
        }
        int number = Integer.parseInt(parts.group(3));
        if (parts.group(1).equals("serial")) {
            return new SerialTransport(parts.group(2), number);
        }
        if (number < 1 || number > 65535) {
            throw new IllegalArgumentException("the port is " + number + "; give one from 1 to 65535");
        }
        return new UdpTransport(parts.group(2), number, parts.group(1).equals("udpin"));
    }
}
