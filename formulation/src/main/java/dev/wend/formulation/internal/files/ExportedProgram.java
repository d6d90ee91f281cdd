package dev.wend.formulation.internal.files;

import dev.wend.formulation.Constraint;
import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.formulation.internal.QuadraticForm;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A program as both writers need it: with its squares multiplied out, and safe names. */
public final class ExportedProgram {
    private static final int LONGEST = 200; // Below the 255 that readers take, with room for a suffix.
    private static final Pattern FORBIDDEN = Pattern.compile("[^A-Za-z0-9_.]");
    /** What an LP reader would take for a number, an exponent or a keyword. */
    private static final Pattern MISLEADING =
            Pattern.compile("(?i)|[0-9.].*|e([0-9e].*)?|inf.*|nan.*|free|st\\.?|s\\.t\\.|subject"
                    + "|such|to|end|bounds?|bin|binary|binaries|gen|generals?|int|integers?|semis?|sos|lazy|user"
                    + "|m(in|ax)(imi[sz]e|imum)?|name|rhs|ranges|marker|obj");

    final List<Variable> variables;
    final List<String> names;
    final Linear cost;
    final List<QuadraticForm.Product> products;
    private final List<Constraint> constraints;

    public ExportedProgram(Program program) {
        variables = program.variables();
        names = safeNames(variables.stream().map(Variable::name).toList());
        constraints = program.constraints();
        QuadraticForm form = new QuadraticForm();
        cost = form.expand(program.cost(), program.squares());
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
        List<String> safe = safeNames(rows.stream().map(Constraint::name).toList());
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

    /** Returns distinct names that every reader takes. One that is safe already stays, unless it is repeated. */
    static List<String> safeNames(List<String> names) {
        List<String> plain = names.stream().map(ExportedProgram::plain).toList();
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
