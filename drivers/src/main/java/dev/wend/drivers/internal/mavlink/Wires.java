package dev.wend.drivers.internal.mavlink;

import dev.wend.drivers.internal.board.SerialWire;
import dev.wend.drivers.internal.board.Wire;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the way to a vehicle from text. */
public final class Wires {
    private static final Pattern LINK = Pattern.compile("(udp|udpin|serial):(?://)?(.+):(\\d{1,7})");

    private Wires() {}

    /** Returns a wire that is not yet open, or throws {@link IllegalArgumentException} with the forms that there are. */
    public static Wire of(String link) {
        Matcher parts = LINK.matcher(link.strip());
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "the link is '" + link + "'; write udp:HOST:PORT, udpin:HOST:PORT or serial:DEVICE:BAUD");
        }
        int number = Integer.parseInt(parts.group(3));
        if (parts.group(1).equals("serial")) {
            return new SerialWire(parts.group(2), number);
        }
        if (number < 1 || number > 65535) {
            throw new IllegalArgumentException("the port is " + number + "; give one from 1 to 65535");
        }
        return new UdpWire(parts.group(2), number, parts.group(1).equals("udpin"));
    }
}
