package dev.wend.formulation.internal.files;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Names that every reader of MPS and LP takes. */
final class Names {
    private static final int LONGEST = 200;
    private static final Pattern FORBIDDEN = Pattern.compile("[^A-Za-z0-9_.]");
    /** What an LP reader would take for a number, an exponent or a keyword. */
    private static final Pattern MISLEADING =
            Pattern.compile("(?i)|[0-9.].*|e([0-9e].*)?|inf.*|nan.*|free|st\\.?|s\\.t\\.|subject"
                    + "|such|to|end|bounds?|bin|binary|binaries|gen|generals?|int|integers?|semis?|sos|lazy|user"
                    + "|m(in|ax)(imi[sz]e|imum)?|name|rhs|ranges|marker|obj");

    private Names() {}

    /** Returns a distinct, safe name for each. One that is safe already stays, unless it is repeated. */
    static List<String> safe(List<String> names) {
        List<String> plain = names.stream().map(Names::plain).toList();
        String[] result = new String[names.size()];
        Set<String> taken = new HashSet<>();
        for (int i = 0; i < result.length; i++) {
            if (plain.get(i).equals(names.get(i)) && taken.add(plain.get(i))) {
                result[i] = plain.get(i);
            }
        }
        Map<String, Integer> repeats = new HashMap<>();
        for (int i = 0; i < result.length; i++) {
            if (result[i] == null) {
                result[i] = plain.get(i);
                while (!taken.add(result[i])) {
                    result[i] = plain.get(i) + "_" + (repeats.merge(plain.get(i), 1, Integer::sum) + 1);
                }
            }
        }
        return List.of(result);
    }

    private static String plain(String name) {
        String cut = name.substring(0, Math.min(LONGEST, name.length())).replaceFirst("[\\])]$", "");
        String plain = FORBIDDEN.matcher(cut).replaceAll("_");
        return MISLEADING.matcher(plain).matches() ? "_" + plain : plain;
    }
}
