package dev.wend.formats.internal.stream;

import dev.wend.formats.internal.InputLimits;
import dev.wend.formats.internal.Wording;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/**
 * Cuts a stream into lines, and never waits for a byte beyond the line that it is reading. The text is UTF-8, or UTF-16
 * after a byte-order mark, as Windows PowerShell writes it.
 */
public final class InputLines {
    private final InputStream in;
    private Charset charset = StandardCharsets.UTF_8;
    private int number;
    private final byte[] buffer = new byte[1 << 16];
    private int next;
    private int filled;

    /** A line that is not blank. Its fault, unless that is empty, says why the text is not all that was sent. */
    public record Line(int number, String text, String fault) {}

    public InputLines(InputStream in) {
        this.in = in;
    }

    /** Returns the next line that is not blank, or nothing at the end. */
    public Optional<Line> next() throws IOException {
        if (number == 0) {
            readMark();
        }
        while (fill(charset.equals(StandardCharsets.UTF_8) ? 1 : 2)) {
            Line line = rest();
            if (!line.text.isEmpty() || !line.fault.isEmpty()) {
                return Optional.of(line);
            }
        }
        return Optional.empty();
    }

    private void readMark() throws IOException {
        int mark = fill(1) && (buffer[0] & 0xFF) >= 0xFE && fill(2) ? (buffer[0] & 0xFF) << 8 | (buffer[1] & 0xFF) : 0;
        charset = mark == 0xFFFE ? StandardCharsets.UTF_16LE : mark == 0xFEFF ? StandardCharsets.UTF_16BE : charset;
    }

    /** Waits until so many bytes are in the buffer. Returns false if the stream ends first. */
    private boolean fill(int count) throws IOException {
        while (filled - next < count) {
            System.arraycopy(buffer, next, buffer, 0, filled - next);
            filled -= next;
            next = 0;
            int read = in.read(buffer, filled, buffer.length - filled);
            if (read < 0) {
                return false;
            }
            filled += read;
        }
        return true;
    }

    private Line rest() throws IOException {
        number++;
        byte[] end = "\n".getBytes(charset);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        long length = 0;
        for (boolean ended = false; !ended && fill(end.length); ) {
            int from = next;
            while (next + end.length <= filled
                    && (buffer[next] != end[0] || buffer[next + end.length - 1] != end[end.length - 1])) {
                next += end.length;
            }
            length += next - from;
            bytes.write(buffer, from, Math.min(next - from, InputLimits.DOCUMENT_BYTES - bytes.size()));
            ended = next + end.length <= filled;
            next += ended ? end.length : 0;
        }
        String text = bytes.toString(charset);
        String fault = "";
        if (length > InputLimits.DOCUMENT_BYTES) {
            fault = "the line is longer than the limit of " + (InputLimits.DOCUMENT_BYTES >> 20)
                    + " MiB; put the world in a map";
        } else if (text.indexOf(0xFFFD) >= 0 && !Arrays.equals(text.getBytes(charset), bytes.toByteArray())) {
            fault = "the line is not valid " + charset.name() + "; send UTF-8";
        }
        return new Line(number, Wording.trim(text), fault);
    }
}
