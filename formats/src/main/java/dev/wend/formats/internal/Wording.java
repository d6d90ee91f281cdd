package dev.wend.formats.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Names as files spell them, and the wording of messages. */
public final class Wording {
    /** Characters: enough to recognise a value, and few enough for a message of one line. */
    private static final int LONGEST_QUOTE = 60;

    private Wording() {}

    /** Returns a constant as files spell it: {@code not_found} for {@code NOT_FOUND}. */
    public static String of(Enum<?> constant) {
        return fold(constant.name());
    }

    /** Returns a constant as options spell it: {@code big-m} for {@code BIG_M}. */
    public static String option(Enum<?> constant) {
        return of(constant).replace('_', '-');
    }

    /** Returns the word in lower case, whatever the locale. */
    public static String fold(String word) {
        return word.toLowerCase(Locale.ROOT);
    }

    /** Returns the text without the white space round it, no-break and zero-width spaces included. */
    public static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (from < to && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    /** Returns a user's text in quotes, cut short and without control characters. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
    }

    /** Returns the exception's message, or its name if it has none. */
    public static String message(Throwable fault) {
        return Objects.requireNonNullElse(fault.getMessage(), fault.getClass().getSimpleName());
    }

    /** Returns the choice that the fewest edits lead to. */
    public static String nearest(String word, List<String> choices) {
        return Collections.min(choices, Comparator.comparingInt(choice -> edits(word, choice)));
    }

    /** Returns how many letters must be added, dropped, changed or swapped with a neighbour, whatever their case. */
    public static int edits(String word, String choice) {
        String typed = fold(word.substring(0, Math.min(word.length(), LONGEST_QUOTE)));
        int[][] cost = new int[typed.length() + 1][choice.length() + 1];
        for (int i = 0; i <= typed.length(); i++) {
            for (int j = 0; j <= choice.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = typed.charAt(i - 1) == choice.charAt(j - 1) ? 0 : 1;
                cost[i][j] = Math.min(cost[i - 1][j - 1] + change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && typed.charAt(i - 1) == choice.charAt(j - 2)
                        && typed.charAt(i - 2) == choice.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[typed.length()][choice.length()];
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF;
    }
}
