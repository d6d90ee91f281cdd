package dev.wend.formulation.internal.files;

import dev.wend.formulation.Constraint;
import dev.wend.formulation.Linear;
import dev.wend.formulation.Variable;
import dev.wend.formulation.internal.QuadraticForm;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The LP format of CPLEX, in the part that Gurobi and SCIP read alike: a range is two rows, and lines are short. */
public final class LpWriter {
    private static final int WIDTH = 100; // Well below the line length at which readers give up.

    private final ExportedProgram export;
    private final StringBuilder text = new StringBuilder();
    private int lineStart;

    private LpWriter(ExportedProgram export) {
        this.export = export;
    }

    public static String text(ExportedProgram export) {
        LpWriter writer = new LpWriter(export);
        List<Constraint> rows = export.rows(false);
        writer.objective(rows);
        writer.begin("Subject To");
        rows.forEach(writer::row);
        writer.begin("Bounds");
        export.variables.forEach(writer::bounds);
        if (export.variables.stream().anyMatch(Variable::integer)) {
            writer.begin("Generals");
            writer.begin("");
            export.variables.stream().filter(Variable::integer).forEach(v -> writer.add(export.names.get(v.index())));
        }
        writer.begin("End\n");
        return writer.text.toString();
    }

    private void objective(List<Constraint> rows) {
        text.append("Minimize");
        begin(" obj:");
        terms(export.cost);
        // A variable exists only once the objective or a row has named it.
        BitSet named = new BitSet();
        Stream.concat(Stream.of(export.cost), rows.stream().map(Constraint::expression))
                .forEach(sum -> IntStream.range(0, sum.size()).forEach(term -> named.set(sum.index(term))));
        IntStream.range(0, export.names.size())
                .filter(j -> !named.get(j))
                .forEach(j -> add("+ 0 " + export.names.get(j)));
        if (!export.products.isEmpty()) {
            add("+ [");
            boolean leading = true;
            for (QuadraticForm.Product product : export.products) {
                String factor = signed(2 * product.coefficient());
                add((leading ? factor.replace("+ ", "") : factor) + " " + export.names.get(product.first())
                        + (product.first() == product.second() ? " ^2" : " * " + export.names.get(product.second())));
                leading = false;
            }
            add("] / 2");
        }
        if (export.cost.constant() != 0) {
            add(signed(export.cost.constant()));
        }
    }

    private void row(Constraint row) {
        begin(" " + row.name() + ":");
        terms(row.expression());
        if (row.expression().size() == 0 && !export.names.isEmpty()) {
            add("0 " + export.names.get(0));
        }
        boolean below = Double.isFinite(row.lower());
        add((row.lower() == row.upper() ? "= " : below ? ">= " : "<= ")
                + ExportedProgram.number(below ? row.lower() : row.upper()));
    }

    private void bounds(Variable variable) {
        String name = export.names.get(variable.index());
        String lower = Double.isFinite(variable.lower()) ? ExportedProgram.number(variable.lower()) : "-inf";
        if (variable.lower() == variable.upper()) {
            begin(" " + name + " = " + lower);
        } else if (Double.isFinite(variable.upper())) {
            begin(" " + lower + " <= " + name + " <= " + ExportedProgram.number(variable.upper()));
        } else {
            begin(" " + name + (Double.isFinite(variable.lower()) ? " >= " + lower : " free"));
        }
    }

    private void terms(Linear sum) {
        for (int term = 0; term < sum.size(); term++) {
            add(signed(sum.coefficient(term)) + " " + export.names.get(sum.index(term)));
        }
    }

    private static String signed(double value) {
        return (value < 0 ? "- " : "+ ") + ExportedProgram.number(Math.abs(value));
    }

    private void begin(String line) {
        lineStart = text.append('\n').length();
        text.append(line);
    }

    private void add(String piece) {
        if (text.length() - lineStart + piece.length() >= WIDTH) {
            begin("  ");
        }
        text.append(' ').append(piece);
    }
}
