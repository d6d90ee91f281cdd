package dev.wend.formats.internal;

import dev.wend.formats.FormatException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Finds out how text was saved: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or else Windows-1252. */
public final class Encodings {
    /** How many bytes {@link #detect} looks at. */
    private static final int HEAD = 4;

    private static final String BYTE_ORDER_MARK = Character.toString(0xFEFF);

    private Encodings() {}

    /** Returns a reader of Unicode text, from a stream that supports marks. */
    public static BufferedReader reader(InputStream bytes) throws IOException {
        bytes.mark(HEAD);
        Charset charset = detect(bytes.readNBytes(HEAD));
        bytes.reset();
        return new BufferedReader(new InputStreamReader(bytes, charset));
    }

    /** Returns the Unicode encoding of a file that begins with a byte-order mark or an ASCII character. */
    private static Charset detect(byte[] head) {
        if (head.length < HEAD) {
            return StandardCharsets.UTF_8;
        }
        int first = ByteBuffer.wrap(head).getInt();
        if (first == 0xFFFE0000 || (first & 0x00FFFFFF) == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (first >>> 16 == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (first >>> 16 == 0xFFFE || head[1] == 0) {
            return StandardCharsets.UTF_16LE;
        }
        return first >>> 16 == 0xFEFF || head[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }

    /** Returns the text without its byte-order mark, with line feeds for line ends. */
    static String decode(Path file, byte[] bytes, ReadContext reading) {
        Charset charset = detect(bytes);
        String text;
        boolean legacy = false;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notUnicode) {
            text = CodePages.decode(bytes);
            legacy = true;
        }
        if (text.indexOf(0) >= 0) {
            throw new FormatException(file, "this is not a text file, or it is damaged; save it as UTF-8 text");
        }
        if (legacy) {
            reading.warnOfCodePage(file);
        }
        return (text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }
}
