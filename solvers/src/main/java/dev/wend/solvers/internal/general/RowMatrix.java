package dev.wend.solvers.internal.general;

import dev.wend.formulation.Constraint;
import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Square;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A program in primitive arrays. Its rows are the constraints and then the squares; a square's row has a weight above
 * 0, no limits, and costs weight × (row + shift)².
 */
final class RowMatrix {
    final int columns;
    final int constraints;
    final int rows;
    final int[][] rowColumns;
    final double[][] rowValues;
    final int[][] columnRows;
    final double[] rowLower;
    final double[] rowUpper;
    final double[] weight;
    final double[] shift;
    final double[] cost;
    final double constant;
    final boolean[] integer;
    final int[] integers;
    /** The units in which a relaxation is tried first. */
    final MatrixScaling equilibrated;
    /** An elimination order with little fill, of the columns (from 0) and the rows (from {@link #columns}). */
    final int[] order;

    RowMatrix(Program program) {
        columns = program.variables().size();
        constraints = program.constraints().size();
        rows = constraints + program.squares().size();
        rowColumns = new int[rows][];
        rowValues = new double[rows][];
        rowLower = new double[rows];
        rowUpper = new double[rows];
        weight = new double[rows];
        shift = new double[rows];
        for (int i = 0; i < constraints; i++) {
            Constraint row = program.constraints().get(i);
            setRow(i, row.lower(), row.expression(), row.upper());
        }
        for (int i = constraints; i < rows; i++) {
            Square square = program.squares().get(i - constraints);
            setRow(i, Double.NEGATIVE_INFINITY, square.expression(), Double.POSITIVE_INFINITY);
            weight[i] = square.weight();
            shift[i] = square.expression().constant();
        }
        cost = new double[columns];
        for (int term = 0; term < program.cost().size(); term++) {
            cost[program.cost().index(term)] = program.cost().coefficient(term);
        }
        constant = program.cost().constant();
        integer = new boolean[columns];
        program.variables().forEach(variable -> integer[variable.index()] = variable.integer());
        integers = IntStream.range(0, columns).filter(j -> integer[j]).toArray();
        columnRows = transpose();
        equilibrated = MatrixScaling.equilibrated(this);
        int[][] neighbours = new int[columns + rows][];
        Arrays.setAll(
                neighbours,
                k -> k < columns
                        ? Arrays.stream(columnRows[k]).map(i -> columns + i).toArray()
                        : rowColumns[k - columns]);
        order = MinimumDegree.order(neighbours);
    }

    private void setRow(int i, double lower, Linear sum, double upper) {
        rowColumns[i] = new int[sum.size()];
        rowValues[i] = new double[sum.size()];
        Arrays.setAll(rowColumns[i], sum::index);
        Arrays.setAll(rowValues[i], sum::coefficient);
        rowLower[i] = lower;
        rowUpper[i] = upper;
    }

    private int[][] transpose() {
        int[] counts = new int[columns];
        Arrays.stream(rowColumns).flatMapToInt(Arrays::stream).forEach(j -> counts[j]++);
        int[][] result = new int[columns][];
        Arrays.setAll(result, j -> new int[counts[j]]);
        for (int i = rows - 1; i >= 0; i--) {
            for (int j : rowColumns[i]) {
                result[j][--counts[j]] = i;
            }
        }
        return result;
    }
}
