package dev.wend.solvers.internal.ortools;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPVariableProto;
import com.google.ortools.linearsolver.PartialVariableAssignment;
import dev.wend.formulation.Constraint;
import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import dev.wend.model.internal.math.Numbers;
import dev.wend.solvers.internal.Incumbent;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A program as OR-Tools takes it, with a linear objective. Square i gets a root r = √(scale × weight) × expression and
 * a height h that stands for r² in the objective. The whole objective is scaled, so that the solvers' absolute
 * tolerances on the heights, added over all squares, stay far below the gap.
 */
public final class Epigraph {
    /** The size to which a known objective is scaled. */
    private static final double TARGET = 100;

    /** Tangents closer than this add nothing that the solvers' tolerances could tell apart. */
    private static final double SAME_TANGENT = 1e-4;

    /** The solvers' tolerances are absolute, so they hardly feel a row whose coefficients are all below this. */
    private static final double FAINT = 0.01;

    private record Tangent(int square, long place) {}

    private final Set<Tangent> tangents = new HashSet<>();
    private final Program program;
    private final double scale;
    private final MPModelProto.Builder model = MPModelProto.newBuilder();

    private Epigraph(Program program, double scale) {
        this.program = program;
        this.scale = scale;
        for (Variable variable : program.variables()) {
            addVariable(variable.lower(), variable.upper()).setIsInteger(variable.integer());
        }
        Linear cost = program.cost();
        for (int term = 0; term < cost.size(); term++) {
            model.getVariableBuilder(cost.index(term)).setObjectiveCoefficient(scale * cost.coefficient(term));
        }
        model.setObjectiveOffset(scale * cost.constant());
        for (Constraint row : program.constraints()) {
            double lift = lift(row.expression());
            addRow(lift * row.lower(), lift, row.expression(), lift * row.upper());
        }
        for (int i = 0; i < program.squares().size(); i++) {
            Linear expression = program.squares().get(i).expression();
            addVariable(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            addVariable(0, Double.POSITIVE_INFINITY).setObjectiveCoefficient(1);
            double side = -factor(i) * expression.constant();
            addRow(side, factor(i), expression, side).addVarIndex(root(i)).addCoefficient(-1);
        }
    }

    /**
     * Returns the model, scaled by what is known of the optimum, with tangents at the relaxation's optimum and at
     * doubling distances from it. Without these the solvers need very many rounds of cuts to feel the squares at all.
     */
    public static Epigraph around(Program program, Incumbent best, Optional<double[]> relaxed) {
        double low = relaxed.map(program::objective).orElse(0.0);
        double high = best.objective();
        // A first solution can be far too dear, and a relaxation far too cheap.
        double size = Double.isFinite(high)
                ? Math.min(Math.abs(high), Math.max(4 * Math.max(Math.abs(low), best.bound()), Math.abs(high) / 100))
                : Math.abs(low) > 1e-3 ? Math.abs(low) : 1;
        double scale = Numbers.clamp(TARGET / size, program.squares().isEmpty() ? 1 : 1e-9, 1e5);
        Epigraph epigraph = new Epigraph(program, scale);
        for (int i = 0; i < program.squares().size(); i++) {
            Linear expression = program.squares().get(i).expression();
            double centre = epigraph.factor(i) * relaxed.map(expression::value).orElse(0.0);
            epigraph.addTangent(i, centre);
            for (double r = 0.25; r < 2 * Math.sqrt(TARGET); r *= 2) {
                epigraph.addTangent(i, centre + r);
                epigraph.addTangent(i, centre - r);
            }
        }
        return epigraph;
    }

    /** Requires r² ≤ h of every square, which only SCIP understands. */
    public void addParabolas() {
        for (int i = 0; i < program.squares().size(); i++) {
            model.addGeneralConstraintBuilder()
                    .getQuadraticConstraintBuilder()
                    .addQvar1Index(root(i))
                    .addQvar2Index(root(i))
                    .addQcoefficient(1)
                    .addVarIndex(root(i) + 1)
                    .addCoefficient(-1)
                    .setUpperBound(0);
        }
    }

    /** Requires the height of every square to lie above its tangent at these values of the program's variables. */
    public void addTangents(double[] values) {
        for (int i = 0; i < program.squares().size(); i++) {
            addTangent(i, factor(i) * program.squares().get(i).expression().value(values));
        }
    }

    private void addTangent(int square, double r) {
        if (Math.abs(r) < SAME_TANGENT || !tangents.add(new Tangent(square, Math.round(r / SAME_TANGENT)))) {
            return;
        }
        model.addConstraintBuilder()
                .addVarIndex(root(square))
                .addCoefficient(2 * r)
                .addVarIndex(root(square) + 1)
                .addCoefficient(-1)
                .setUpperBound(r * r);
    }

    /** Sets every variable of the model, roots and heights too, as SCIP treats a partial hint as a mere suggestion. */
    public void hint(double[] values) {
        PartialVariableAssignment.Builder hint = model.getSolutionHintBuilder().clear();
        for (int j = 0; j < values.length; j++) {
            hint.addVarIndex(j).addVarValue(values[j]);
        }
        for (int i = 0; i < program.squares().size(); i++) {
            double r = factor(i) * program.squares().get(i).expression().value(values);
            hint.addVarIndex(root(i)).addVarValue(r).addVarIndex(root(i) + 1).addVarValue(r * r);
        }
    }

    public MPModelProto model() {
        return model.build();
    }

    /** Returns the program's own variables from a response that has a solution. */
    public double[] values(MPSolutionResponse response) {
        return IntStream.range(0, program.variables().size())
                .mapToDouble(response::getVariableValue)
                .toArray();
    }

    /** Returns a response's bound in the program's units. */
    public double bound(MPSolutionResponse response) {
        double bound = response.getBestObjectiveBound();
        return response.hasBestObjectiveBound() && Math.abs(bound) < 1e19 ? bound / scale : Double.NEGATIVE_INFINITY;
    }

    public double unscale(double objective) {
        return objective / scale;
    }

    /** Returns the power of two that brings the largest coefficient of a faint row to 1 or just above. */
    private static double lift(Linear row) {
        double largest = IntStream.range(0, row.size())
                .mapToDouble(term -> Math.abs(row.coefficient(term)))
                .max()
                .orElse(1);
        return largest < FAINT ? Math.scalb(1.0, -Math.getExponent(largest)) : 1;
    }

    private int root(int square) {
        return program.variables().size() + 2 * square;
    }

    private double factor(int square) {
        return Math.sqrt(scale * program.squares().get(square).weight());
    }

    private MPVariableProto.Builder addVariable(double lower, double upper) {
        return model.addVariableBuilder().setLowerBound(lower).setUpperBound(upper);
    }

    private MPConstraintProto.Builder addRow(double lower, double factor, Linear sum, double upper) {
        MPConstraintProto.Builder row =
                model.addConstraintBuilder().setLowerBound(lower).setUpperBound(upper);
        for (int term = 0; term < sum.size(); term++) {
            row.addVarIndex(sum.index(term)).addCoefficient(factor * sum.coefficient(term));
        }
        return row;
    }
}
