package dev.wend.formulation.internal.files;

import dev.wend.formulation.Constraint;
import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.formulation.internal.QuadraticForm;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A program as both writers need it: with its squares multiplied out, and safe names. */
public final class ExportedProgram {
    final List<Variable> variables;
    final List<String> names;
    final Linear cost;
    final List<QuadraticForm.Product> products;
    private final List<Constraint> constraints;

    public ExportedProgram(Program program) {
        variables = program.variables();
        names = Names.safe(variables.stream().map(Variable::name).toList());
        constraints = program.constraints();
        QuadraticForm form = new QuadraticForm();
        Linear.Builder sum = Linear.builder().add(1, program.cost());
        program.squares().forEach(square -> sum.add(1, form.expand(square)));
        cost = sum.build();
        products = form.products();
    }

    /** Returns the constraints that have a limit. Those with two are split, unless the format can hold them as one. */
    List<Constraint> rows(boolean ranges) {
        List<Constraint> rows = new ArrayList<>();
        for (Constraint row : constraints) {
            boolean twoSided = Double.isFinite(row.lower()) && Double.isFinite(row.upper());
            if (twoSided && (row.lower() > row.upper() || (!ranges && row.lower() < row.upper()))) {
                rows.add(new Constraint(row.name() + "_min", row.lower(), row.expression(), Double.POSITIVE_INFINITY));
                rows.add(new Constraint(row.name() + "_max", Double.NEGATIVE_INFINITY, row.expression(), row.upper()));
            } else if (Double.isFinite(row.lower()) || Double.isFinite(row.upper())) {
                rows.add(row);
            }
        }
        List<String> safe = Names.safe(rows.stream().map(Constraint::name).toList());
        return IntStream.range(0, rows.size())
                .mapToObj(i -> new Constraint(
                        safe.get(i),
                        rows.get(i).lower(),
                        rows.get(i).expression(),
                        rows.get(i).upper()))
                .toList();
    }

    /** Spells a finite number so that it reads back exactly. */
    static String number(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value).replace('E', 'e');
    }
}
