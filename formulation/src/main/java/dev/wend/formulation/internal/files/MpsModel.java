package dev.wend.formulation.internal.files;

import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Collects the entries of an MPS file, refuses those that are ambiguous, and makes the program. */
final class MpsModel {
    private static final class MpsRow {
        final SourceLine source;
        final char type;
        final Map<Integer, Double> entries = new HashMap<>();
        double side = Double.NaN;
        double range = Double.NaN;

        MpsRow(SourceLine source, char type) {
            this.source = source;
            this.type = type;
        }
    }

    private record Pair(MpsColumn first, MpsColumn second) {
        Pair mirrored() {
            return new Pair(/* first= */ second, /* second= */ first);
        }
    }

    /** An entry of Q; one of a triangle also stands for its mirror image. */
    private record Entry(SourceLine source, boolean triangle, double value) {}

    private final Map<String, MpsRow> rows = new LinkedHashMap<>();
    private final Map<String, MpsColumn> columns = new LinkedHashMap<>();
    private final Map<Pair, Entry> quadratic = new LinkedHashMap<>();
    private final Map<String, String> sets = new HashMap<>();
    private String objective = "";
    private boolean maximise;
    private boolean integers;

    boolean isObjective(String name) {
        return objective.equals(name);
    }

    boolean isColumn(String name) {
        return columns.containsKey(name);
    }

    void sense(SourceLine source, String word) {
        if (!word.matches("(?i)M(IN|AX)(IMI[SZ]E)?")) {
            throw source.fault("found " + SourceLine.quote(word) + " under OBJSENSE; write MIN or MAX");
        }
        maximise = word.matches("(?i)MAX.*");
    }

    void nameObjective(SourceLine source, String name) {
        if (!rows.isEmpty()) {
            throw source.fault("OBJNAME follows ROWS; move it before them");
        }
        objective = name;
    }

    void row(SourceLine source, String type, String name) {
        if (!type.matches("(?i)[NLGE]")) {
            throw source.fault("there is no row type " + SourceLine.quote(type) + "; use N, L, G or E");
        }
        MpsRow row = new MpsRow(source, Character.toUpperCase(type.charAt(0)));
        if (rows.putIfAbsent(name, row) != null) {
            throw source.fault("row " + SourceLine.quote(name) + " is declared twice; give each row its own name");
        }
        objective = objective.isEmpty() && row.type == 'N' ? name : objective;
    }

    void marker(SourceLine source, String kind) {
        if (!kind.equals("INTORG") && !kind.equals("INTEND")) {
            throw source.fault(
                    "Wend does not take the marker " + SourceLine.quote(kind) + "; use 'INTORG' and 'INTEND'");
        }
        integers = kind.equals("INTORG");
    }

    void coefficient(SourceLine source, String name, String row, double value) {
        int next = columns.size();
        MpsColumn column = columns.computeIfAbsent(name, key -> new MpsColumn(source, next, key, integers));
        if (find(source, row).entries.put(column.index, value) != null) {
            throw source.fault("column " + SourceLine.quote(name) + " has a second entry in row "
                    + SourceLine.quote(row) + "; keep one");
        }
    }

    void set(SourceLine source, String section, String name) {
        String first = name.isEmpty() ? null : sets.putIfAbsent(section, name);
        if (first != null && !first.equals(name)) {
            throw source.fault(section + " holds a second set, " + SourceLine.quote(name) + ", after "
                    + SourceLine.quote(first) + "; keep one");
        }
    }

    void side(SourceLine source, boolean range, String name, String text) {
        MpsRow row = find(source, name);
        if (!Double.isNaN(range ? row.range : row.side)) {
            throw source.fault("row " + SourceLine.quote(name) + " has a second value here; keep one");
        }
        if (range) {
            row.range = source.limit(text);
        } else {
            row.side = row.type == 'L' || row.type == 'G' ? source.limit(text) : source.number(text);
        }
    }

    MpsColumn column(SourceLine source, String name) {
        MpsColumn column = columns.get(name);
        if (column == null) {
            throw source.fault("there is no column " + SourceLine.quote(name)
                    + "; give it an entry under COLUMNS first, if only 0 in the objective");
        }
        return column;
    }

    void product(SourceLine source, boolean full, String first, String second, double value) {
        Pair pair = new Pair(column(source, first), column(source, second));
        boolean mirrored = !full && quadratic.containsKey(pair.mirrored());
        if (mirrored || quadratic.put(pair, new Entry(source, !full, value)) != null) {
            throw source.fault("the product of " + first + " and " + second
                    + " is given twice; QUADOBJ takes one triangle of the matrix, and QMATRIX both");
        }
    }

    MpsReader.Content build(Path file) {
        if (rows.isEmpty()) {
            throw new SourceLine(file, 0).fault("there are no ROWS; give at least the objective");
        }
        Program.Builder builder = Program.builder();
        List<Variable> variables =
                columns.values().stream().map(column -> column.addTo(builder)).toList();
        double sign = maximise ? -1 : 1;
        if (!objective.isEmpty()) {
            MpsRow row = rows.get(objective);
            if (row == null || row.type != 'N') {
                throw new SourceLine(file, 0)
                        .fault("OBJNAME names " + SourceLine.quote(objective)
                                + ", which is no row of type N; declare it");
            }
            builder.addCost(sum(row, variables)
                    .plus(Double.isNaN(row.side) ? 0 : -row.side)
                    .times(sign));
        }
        rows.forEach((name, row) -> {
            if (row.type != 'N') {
                constrain(builder, name, row, sum(row, variables));
            }
        });
        columns.values().forEach(column -> column.addSwitch(builder, variables.get(column.index), this::isColumn));
        quadratic.forEach((pair, entry) -> builder.addProduct(
                sign * coefficient(pair, entry),
                variables.get(pair.first().index),
                variables.get(pair.second().index)));
        try {
            return new MpsReader.Content(builder.build(), maximise);
        } catch (IllegalArgumentException refusal) {
            SourceLine source =
                    quadratic.values().stream().map(Entry::source).findFirst().orElse(new SourceLine(file, 0));
            throw source.fault((maximise ? "once negated for OBJSENSE MAX, " : "") + refusal.getMessage());
        }
    }

    private double coefficient(Pair pair, Entry entry) {
        if (entry.triangle()) {
            return pair.first().index == pair.second().index ? entry.value() / 2 : entry.value();
        }
        Entry mirror = quadratic.get(pair.mirrored());
        if (Math.abs((mirror == null ? 0 : mirror.value()) - entry.value()) > 1e-6 * Math.abs(entry.value())) {
            throw entry.source()
                    .fault("QMATRIX is not symmetric in " + pair.first().name + " and " + pair.second().name
                            + "; give both entries, or one triangle under QUADOBJ");
        }
        return entry.value() / 2;
    }

    private static void constrain(Program.Builder builder, String name, MpsRow row, Linear sum) {
        double side = Double.isNaN(row.side) ? 0 : row.side;
        boolean upwards = row.type == 'G' || (row.type == 'E' && row.range > 0);
        double width = !Double.isNaN(row.range) ? Math.abs(row.range) : row.type == 'E' ? 0 : Double.POSITIVE_INFINITY;
        double lower = upwards ? side : side - width;
        double upper = upwards ? side + width : side;
        if (Double.isInfinite(side) && Double.isNaN(row.range) && upwards == (side < 0)) {
            return;
        }
        if (Double.isInfinite(side)) {
            throw row.source.fault(
                    "no sum meets the infinite RHS of row " + SourceLine.quote(name) + "; give a finite one");
        }
        builder.between(name, lower, sum, upper);
    }

    private static Linear sum(MpsRow row, List<Variable> variables) {
        Linear.Builder sum = Linear.builder();
        row.entries.forEach((index, value) -> sum.add(value, variables.get(index)));
        return sum.build();
    }

    private MpsRow find(SourceLine source, String name) {
        MpsRow row = rows.get(name);
        if (row == null) {
            throw source.fault("there is no row " + SourceLine.quote(name) + "; declare it under ROWS");
        }
        return row;
    }

    /** A column of an MPS file, and what its bound lines mean. */
    static final class MpsColumn {
        final int index;
        final String name;
        private boolean integer;
        private boolean bounded;
        private boolean lowerGiven;
        private boolean semicontinuous;
        private double lower;
        private double upper = Double.POSITIVE_INFINITY;
        private SourceLine source;

        MpsColumn(SourceLine source, int index, String name, boolean integer) {
            this.source = source;
            this.index = index;
            this.name = name;
            this.integer = integer;
        }

        void bound(SourceLine source, String type, double value) {
            this.source = source;
            bounded = true;
            integer |= Set.of("BV", "LI", "UI", "SI").contains(type);
            semicontinuous |= type.equals("SC") || type.equals("SI");
            switch (type) {
                case "LO", "LI" -> setLower(value);
                case "UP", "UI", "SC", "SI" -> {
                    upper = value;
                    lower = value < 0 && !lowerGiven ? Double.NEGATIVE_INFINITY : lower;
                }
                case "FX" -> {
                    setLower(value);
                    upper = value;
                }
                case "FR" -> {
                    setLower(Double.NEGATIVE_INFINITY);
                    upper = Double.POSITIVE_INFINITY;
                }
                case "MI" -> setLower(Double.NEGATIVE_INFINITY);
                case "PL" -> upper = Double.POSITIVE_INFINITY;
                case "BV" -> {
                    setLower(0);
                    upper = 1;
                }
                default ->
                    throw source.fault("there is no bound type " + SourceLine.quote(type)
                            + "; use LO, UP, FX, FR, MI, PL, BV, LI, UI, SC or SI");
            }
            if (lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY) {
                throw source.fault("no number meets this infinite bound on " + name + "; check its sign");
            }
        }

        /** Adds the variable. An integer without any bound line is binary, as Gurobi, CPLEX and SCIP have it. */
        Variable addTo(Program.Builder builder) {
            double low = semicontinuous ? Math.min(0, lower) : lower;
            double high = semicontinuous ? Math.max(0, upper) : upper;
            return integer ? builder.integer(name, low, bounded ? high : 1) : builder.continuous(name, low, high);
        }

        /** Gives a semi-continuous column a binary, which switches between 0 and its range. */
        void addSwitch(Program.Builder builder, Variable variable, Predicate<String> taken) {
            if (!semicontinuous || (lower <= 0 && upper >= 0)) {
                return;
            }
            if (Double.isInfinite(upper - lower)) {
                throw source.fault(
                        "the semi-continuous column " + name + " has no end to its range; give it finite bounds");
            }
            String label = name + ".on";
            while (taken.test(label)) {
                label += "_";
            }
            Variable on = builder.binary(label);
            builder.atLeast(name + ".min", Linear.of(variable).plus(-lower, on), 0);
            builder.atMost(name + ".max", Linear.of(variable).plus(-upper, on), 0);
        }

        private void setLower(double value) {
            lower = value;
            lowerGiven = true;
        }
    }
}
