package dev.wend.formats.internal;

import java.nio.charset.Charset;
import java.util.List;

/** Text that is not Unicode. It is read as Windows-1252, in a way that keeps its bytes for trying other code pages. */
final class CodePages {
    private static final List<String> OTHERS = List.of(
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
    private static final String LETTERS = letters();

    private CodePages() {}

    /** The five bytes that Windows-1252 leaves undefined get private characters. */
    private static String letters() {
        StringBuilder letters = new StringBuilder();
        for (int code = 0; code < 256; code++) {
            char letter = new String(new byte[] {(byte) code}, Charset.forName("windows-1252")).charAt(0);
            letters.append(letter == 0xFFFD ? (char) (PRIVATE_USE + code) : letter);
        }
        return letters.toString();
    }

    static String decode(byte[] bytes) {
        char[] text = new char[bytes.length];
        for (int i = 0; i < text.length; i++) {
            text[i] = LETTERS.charAt(bytes[i] & 0xFF);
        }
        return new String(text);
    }

    /** Returns what a piece of decoded text says in the other code pages of Windows, DOS and the classic Mac. */
    static List<String> otherReadings(String text) {
        byte[] bytes = new byte[text.length()];
        for (int i = 0; i < bytes.length; i++) {
            int code = LETTERS.indexOf(text.charAt(i));
            if (code < 0) {
                return List.of();
            }
            bytes[i] = (byte) code;
        }
        return OTHERS.stream()
                .filter(Charset::isSupported)
                .map(name -> new String(bytes, Charset.forName(name)))
                .filter(reading -> !reading.equals(text))
                .distinct()
                .toList();
    }
}
