package dev.wend.formulation.internal.files;

import dev.wend.formulation.Program;
import dev.wend.formulation.ProgramFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;

/** Cuts MPS into sections and fields. A file is read as free MPS; if that fails, by the fixed columns. */
public final class MpsReader {
    private static final Set<String> PLAIN_SECTIONS =
            Set.of("ROWS", "LAZYCONS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "QUADOBJ", "QMATRIX", "ENDATA");
    private static final Set<String> SECTIONS_WITH_A_WORD =
            Set.of("NAME", "OBJSENSE", "OBJSENS", "OBJNAME", "QSECTION");
    private static final Map<String, String> REFUSED = Map.of(
            "QCMATRIX", "quadratic constraints",
            "CSECTION", "cones",
            "SOS", "special ordered sets",
            "SETS", "special ordered sets",
            "INDICATORS", "indicator constraints",
            "GENCONS", "general constraints",
            "PWLOBJ", "piecewise linear costs",
            "USERCUTS", "user cuts");
    /** Where the six fields of fixed MPS begin, and where the last ends. */
    private static final int[] FIELDS = {1, 4, 14, 24, 39, 49, 72};

    private final MpsModel model = new MpsModel();
    private String section = "";

    private MpsReader() {}

    /** A program, and whether the file maximises its negated objective. */
    public record Content(Program program, boolean maximise) {}

    public static Content read(Path file, String text) {
        MpsReader reader = new MpsReader();
        try {
            reader.parse(file, text, false);
        } catch (ProgramFileException asFree) {
            reader = new MpsReader();
            try {
                reader.parse(file, text, true);
            } catch (ProgramFileException asFixed) {
                throw asFixed.line() > asFree.line() ? asFixed : asFree;
            }
        }
        return reader.model.build(file);
    }

    private void parse(Path file, String text, boolean fixed) {
        int number = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            String line = lines.next();
            SourceLine source = new SourceLine(file, ++number);
            List<String> words = words(line);
            if (words.isEmpty() || line.startsWith("*") || words.get(0).equals("*")) {
                continue;
            }
            if (!beginsSection(source, line, words)) {
                entry(source, fixed && !section.startsWith("OBJ") ? fields(line) : words);
            } else if (section.equals("ENDATA")) {
                requireEnd(file, number, lines);
                return;
            }
        }
        throw new SourceLine(file, number)
                .fault(
                        section.isEmpty()
                                ? "the file is empty; give a model in MPS"
                                : "the file ends without ENDATA; if it is complete, add that line");
    }

    /** Some writers put the quadratic part after ENDATA, where it would be lost without a word. */
    private static void requireEnd(Path file, int number, Iterator<String> lines) {
        for (int at = number + 1; lines.hasNext(); at++) {
            List<String> words = words(lines.next());
            if (!words.isEmpty() && words.get(0).matches("(?i)QUADOBJ|QMATRIX|QSECTION|ROWS|COLUMNS|BOUNDS|RANGES")) {
                throw new SourceLine(file, at).fault("a section follows ENDATA; move it before that line");
            }
        }
    }

    private boolean beginsSection(SourceLine source, String line, List<String> words) {
        String word = words.get(0).toUpperCase(Locale.ROOT);
        boolean margin = !Character.isWhitespace(line.charAt(0)) || section.isEmpty();
        if (REFUSED.containsKey(word) && margin && words.size() <= 2) {
            throw source.fault("Wend does not take " + REFUSED.get(word) + " (" + word
                    + "); write them as linear rows, with binaries where needed");
        }
        boolean named = SECTIONS_WITH_A_WORD.contains(word)
                && (words.size() == 1 || (margin && (words.size() == 2 || section.isEmpty())));
        if (!named && !(PLAIN_SECTIONS.contains(word) && words.size() == 1)) {
            return false;
        }
        section = word;
        if (word.startsWith("OBJ") && words.size() > 1) {
            entry(source, words.subList(1, words.size()));
        } else if (word.equals("QSECTION") && words.size() > 1 && !model.isObjective(words.get(1))) {
            throw source.fault("Wend does not take quadratic constraints; only the objective may have a QSECTION");
        }
        return true;
    }

    private void entry(SourceLine source, List<String> words) {
        switch (section) {
            case "OBJSENSE", "OBJSENS" -> model.sense(source, String.join(" ", words));
            case "OBJNAME" -> model.nameObjective(source, String.join(" ", words));
            case "ROWS", "LAZYCONS" -> {
                require(source, words, words.size() == 2, "a type and a row");
                model.row(source, words.get(0), words.get(1));
            }
            case "COLUMNS" -> column(source, words);
            case "RHS", "RANGES" -> {
                require(
                        source,
                        words,
                        words.size() >= 2 && words.size() <= 5,
                        "a set's name, then one or two rows with a value each");
                model.set(source, section, words.size() % 2 == 1 ? words.get(0) : "");
                for (int k = words.size() % 2; k < words.size(); k += 2) {
                    model.side(source, section.equals("RANGES"), words.get(k), words.get(k + 1));
                }
            }
            case "BOUNDS" -> bound(source, words);
            case "QUADOBJ", "QSECTION", "QMATRIX" -> {
                require(source, words, words.size() == 3 || words.size() == 5, "two columns and a value");
                for (int k = 1; k < words.size(); k += 2) {
                    model.product(
                            source,
                            section.equals("QMATRIX"),
                            words.get(0),
                            words.get(k),
                            source.number(words.get(k + 1)));
                }
            }
            default ->
                throw source.fault(
                        "found " + SourceLine.quote(String.join(" ", words))
                                + " where a section such as ROWS should begin; give a model in MPS (LP files are only written)");
        }
    }

    private void column(SourceLine source, List<String> words) {
        if (words.size() == 3 && words.get(1).replace('"', '\'').equalsIgnoreCase("'MARKER'")) {
            model.marker(source, words.get(2).replaceAll("['\"]", "").toUpperCase(Locale.ROOT));
            return;
        }
        require(
                source,
                words,
                words.size() == 3 || words.size() == 5,
                "a column, then one or two rows with a value each");
        for (int k = 1; k < words.size(); k += 2) {
            model.coefficient(source, words.get(0), words.get(k), source.number(words.get(k + 1)));
        }
    }

    private void bound(SourceLine source, List<String> words) {
        require(source, words, words.size() >= 2 && words.size() <= 4, "a type, a set's name, a column and a value");
        String type = words.get(0).toUpperCase(Locale.ROOT);
        boolean valued = !Set.of("FR", "MI", "PL", "BV").contains(type);
        boolean unnamed = words.size() == 2
                || (words.size() == 3
                        && SourceLine.isNumber(words.get(2))
                        && (valued || !model.isColumn(words.get(2))));
        int at = unnamed ? 1 : 2;
        require(source, words, !valued || at + 1 < words.size(), "a type, a set's name, a column and a value");
        model.set(source, section, unnamed ? "" : words.get(1));
        model.column(source, words.get(at)).bound(source, type, valued ? source.limit(words.get(at + 1)) : 0);
    }

    private void require(SourceLine source, List<String> words, boolean holds, String form) {
        if (!holds) {
            throw source.fault("found " + SourceLine.quote(String.join(" ", words)) + "; a line under " + section
                    + " has " + form);
        }
    }

    private static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        for (StringTokenizer tokens = new StringTokenizer(line); tokens.hasMoreTokens(); ) {
            String word = tokens.nextToken();
            if (word.equals("$")) {
                break;
            }
            words.add(word);
        }
        return words;
    }

    private static List<String> fields(String line) {
        List<String> fields = new ArrayList<>();
        for (int k = 0; k + 1 < FIELDS.length && FIELDS[k] < line.length(); k++) {
            if (line.charAt(FIELDS[k] - 1) != ' ') {
                // The line is not in columns: cutting it there could split a number in silence.
                return words(line);
            }
            String field = line.substring(FIELDS[k], Math.min(line.length(), FIELDS[k + 1]))
                    .strip();
            if (field.startsWith("$") && (k == 2 || k == 4)) {
                break;
            }
            if (!field.isEmpty()) {
                fields.add(field);
            }
        }
        return fields;
    }
}
