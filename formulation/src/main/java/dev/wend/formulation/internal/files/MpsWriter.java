package dev.wend.formulation.internal.files;

import dev.wend.formulation.Constraint;
import dev.wend.formulation.Linear;
import dev.wend.formulation.Variable;
import dev.wend.formulation.internal.QuadraticForm;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Free MPS, laid out in the fixed columns as far as the names allow. The objective is c·x + ½ x·Qx − RHS, with one
 * triangle of Q under QUADOBJ. Integers always get their bounds, since readers disagree on the default.
 */
public final class MpsWriter {
    private final StringBuilder text = new StringBuilder();

    private MpsWriter() {}

    public static String text(ExportedProgram export) {
        MpsWriter writer = new MpsWriter();
        writer.write(export, export.rows(true));
        return writer.text.toString();
    }

    private void write(ExportedProgram export, List<Constraint> rows) {
        text.append("NAME          wend\nROWS\n N  obj\n");
        for (Constraint row : rows) {
            String type = row.lower() == row.upper() ? "E" : restsOnLower(row) ? "G" : "L";
            text.append(" " + type + "  " + row.name() + "\n");
        }
        columns(export, rows);
        text.append("RHS\n");
        if (export.cost.constant() != 0) {
            line("", "RHS", "obj", -export.cost.constant());
        }
        for (Constraint row : rows) {
            double side = restsOnLower(row) ? row.lower() : row.upper();
            if (side != 0) {
                line("", "RHS", row.name(), side);
            }
        }
        List<Constraint> ranged = rows.stream()
                .filter(row -> row.lower() < row.upper() && Double.isFinite(row.upper() - row.lower()))
                .toList();
        text.append(ranged.isEmpty() ? "" : "RANGES\n");
        ranged.forEach(row -> line("", "RANGE", row.name(), row.upper() - row.lower()));
        text.append("BOUNDS\n");
        export.variables.forEach(variable -> bounds(variable, export.names.get(variable.index())));
        text.append(export.products.isEmpty() ? "" : "QUADOBJ\n");
        for (QuadraticForm.Product product : export.products) {
            double entry = product.coefficient() * (product.first() == product.second() ? 2 : 1);
            line("", export.names.get(product.first()), export.names.get(product.second()), entry);
        }
        text.append("ENDATA\n");
    }

    /** The limit nearer to 0 is the one written, so that a wide range cannot round it away. */
    private static boolean restsOnLower(Constraint row) {
        return Math.abs(row.lower()) <= Math.abs(row.upper());
    }

    private void columns(ExportedProgram export, List<Constraint> rows) {
        record Entry(String row, double value) {}
        List<List<Entry>> columns = export.variables.stream()
                .<List<Entry>>map(variable -> new ArrayList<>())
                .toList();
        BiConsumer<String, Linear> spread = (row, sum) -> IntStream.range(0, sum.size())
                .forEach(term -> columns.get(sum.index(term)).add(new Entry(row, sum.coefficient(term))));
        spread.accept("obj", export.cost);
        rows.forEach(row -> spread.accept(row.name(), row.expression()));
        text.append("COLUMNS\n");
        boolean integers = false;
        for (Variable variable : export.variables) {
            if (variable.integer() != integers) {
                integers = variable.integer();
                marker(integers);
            }
            List<Entry> entries = columns.get(variable.index());
            for (Entry entry : entries.isEmpty() ? List.of(new Entry("obj", 0)) : entries) {
                line("", export.names.get(variable.index()), entry.row(), entry.value());
            }
        }
        if (integers) {
            marker(false);
        }
    }

    private void marker(boolean begin) {
        text.append("    MARKER    'MARKER'                 " + (begin ? "'INTORG'\n" : "'INTEND'\n"));
    }

    private void bounds(Variable variable, String name) {
        double lower = variable.lower();
        double upper = variable.upper();
        if (lower == upper) {
            line("FX", "BOUND", name, lower);
        } else if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
            text.append(" FR BOUND     " + name + "\n");
        } else {
            if (Double.isInfinite(lower)) {
                text.append(" MI BOUND     " + name + "\n");
            } else if (lower != 0 || upper < 0) {
                line("LO", "BOUND", name, lower);
            }
            if (Double.isFinite(upper)) {
                line("UP", "BOUND", name, upper);
            } else if (variable.integer()) {
                text.append(" PL BOUND     " + name + "\n");
            }
        }
    }

    private void line(String type, String first, String second, double value) {
        text.append(' ' + padded(type, 2) + ' ' + padded(first, 8) + "  " + padded(second, 8) + "  "
                + ExportedProgram.number(value) + '\n');
    }

    private static String padded(String word, int width) {
        return word + " ".repeat(Math.max(0, width - word.length()));
    }
}
