package dev.wend.formats.internal.stream;

import dev.wend.formats.internal.Limits;
import dev.wend.formats.internal.Words;
import java.io.BufferedInputStream;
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

    /** A line that is not blank. Its fault, unless that is empty, says why the text is not all that was sent. */
    public record Line(int number, String text, String fault) {}

    public InputLines(InputStream in) {
        this.in = new BufferedInputStream(in);
    }

    /** Returns the next line that is not blank, or nothing at the end. */
    public Optional<Line> next() throws IOException {
        if (number == 0) {
            readMark();
        }
        for (int unit = unit(); unit >= 0; unit = unit()) {
            Line line = rest(unit);
            if (!line.text.isEmpty() || !line.fault.isEmpty()) {
                return Optional.of(line);
            }
        }
        return Optional.empty();
    }

    private void readMark() throws IOException {
        in.mark(2);
        int first = in.read();
        int mark = first >= 0xFE ? first << 8 | in.read() : 0;
        charset = mark == 0xFFFE ? StandardCharsets.UTF_16LE : mark == 0xFEFF ? StandardCharsets.UTF_16BE : charset;
        in.reset();
    }

    private boolean isWide() {
        return !charset.equals(StandardCharsets.UTF_8);
    }

    /** Returns the next byte, or the next two in their order in the stream, or a negative number at the end. */
    private int unit() throws IOException {
        return isWide() ? in.read() << 8 | in.read() : in.read();
    }

    private Line rest(int first) throws IOException {
        number++;
        int end = charset.equals(StandardCharsets.UTF_16LE) ? '\n' << 8 : '\n';
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        String fault = "";
        for (int unit = first; unit >= 0 && unit != end; unit = unit()) {
            if (bytes.size() >= Limits.DOCUMENT_BYTES) {
                fault = "the line is longer than the limit of " + (Limits.DOCUMENT_BYTES >> 20)
                        + " MiB; put the world in a map";
                continue;
            }
            if (isWide()) {
                bytes.write(unit >> 8);
            }
            bytes.write(unit);
        }
        String text = bytes.toString(charset);
        if (fault.isEmpty()
                && text.indexOf(0xFFFD) >= 0
                && !Arrays.equals(text.getBytes(charset), bytes.toByteArray())) {
            fault = "the line is not valid " + charset.name() + "; send UTF-8";
        }
        return new Line(number, Words.trim(text), fault);
    }
}
