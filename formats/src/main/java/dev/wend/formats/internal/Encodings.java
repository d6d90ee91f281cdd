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
import java.util.List;

/** Finds out how text was saved: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or else Windows-1252. */
public final class Encodings {
    /** How many bytes {@link #detect} looks at. */
    private static final int HEAD = 4;

    private static final String BYTE_ORDER_MARK = Character.toString(0xFEFF);

    private static final List<String> OTHER_CODE_PAGES = List.of(
            "windows-1250",
            "windows-1251",
            "windows-1253",
            "windows-1254",
            "windows-1255",
            "windows-1256",
            "windows-1257",
            "windows-1258",
            "x-windows-874",
            "windows-31j",
            "GBK",
            "x-windows-949",
            "x-windows-950",
            "IBM437",
            "IBM850",
            "IBM852",
            "IBM866",
            "x-MacRoman");
    private static final int PRIVATE_USE = 0xF700;

    /** A class of its own, so that the table is made only for a file that needs it. */
    private static final class Windows1252 {
        static final String LETTERS = letters();
    }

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
            text = asWindows1252(bytes);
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

    /** The five bytes that Windows-1252 leaves undefined get private characters. */
    private static String letters() {
        StringBuilder letters = new StringBuilder();
        for (int code = 0; code < 256; code++) {
            char letter = new String(new byte[] {(byte) code}, Charset.forName("windows-1252")).charAt(0);
            letters.append(letter == 0xFFFD ? (char) (PRIVATE_USE + code) : letter);
        }
        return letters.toString();
    }

    /** Reads text that is not Unicode as Windows-1252, in a way that keeps its bytes for trying other code pages. */
    private static String asWindows1252(byte[] bytes) {
        char[] text = new char[bytes.length];
        for (int i = 0; i < text.length; i++) {
            text[i] = Windows1252.LETTERS.charAt(bytes[i] & 0xFF);
        }
        return new String(text);
    }

    /** Returns what a piece of decoded text says in the other code pages of Windows, DOS and the classic Mac. */
    static List<String> otherReadings(String text) {
        byte[] bytes = new byte[text.length()];
        for (int i = 0; i < bytes.length; i++) {
            int code = Windows1252.LETTERS.indexOf(text.charAt(i));
            if (code < 0) {
                return List.of();
            }
            bytes[i] = (byte) code;
        }
        return OTHER_CODE_PAGES.stream()
                .filter(Charset::isSupported)
                .map(name -> new String(bytes, Charset.forName(name)))
                .filter(reading -> !reading.equals(text))
                .distinct()
                .toList();
    }
}
