package dev.wend.solvers;

import static dev.wend.solvers.Programs.INF;

import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Seeded, badly scaled programs whose answers are known from how they are made. Each is drawn in small whole numbers and
 * then given units, which are powers of two so that the answer stays exact.
 */
final class PlantedPrograms {
    /** A program and its optimum: positive infinity if it is infeasible, and negative if it is unbounded. */
    record Planted(Program program, double optimum) {}

    private final SplittableRandom random;
    private final Program.Builder builder = Program.builder();
    private final List<Variable> variables = new ArrayList<>();
    private final int spread;
    private final int size;
    private final double[] unit;
    private final double[] point;

    private PlantedPrograms(long seed, int spread) {
        random = new SplittableRandom(seed);
        this.spread = spread;
        size = random.nextInt(3, 16);
        unit = random.doubles(size).map(u -> anyUnit()).toArray();
        point = random.ints(size, -5, 6).asDoubleStream().toArray();
    }

    /** Returns a program of the kind that the seed picks, whose variables' units span 2 × spread powers of two. */
    static Planted of(long seed, int spread) {
        PlantedPrograms maker = new PlantedPrograms(seed, spread);
        return switch ((int) (seed % 6)) {
            case 0 -> maker.optimal(false, false);
            case 1 -> maker.optimal(true, false);
            case 2 -> maker.optimal(maker.random.nextBoolean(), true);
            case 3 -> maker.infeasible();
            case 4 -> maker.unbounded();
            default -> maker.bigM();
        };
    }

    /** The cost is chosen so that the point meets the Karush–Kuhn–Tucker conditions. */
    private Planted optimal(boolean squares, boolean integers) {
        double[] cost = new double[size];
        for (int j = 0; j < size; j++) {
            int kind = random.nextInt(4);
            cost[j] = kind == 0 ? random.nextInt(4) : 0;
            addVariable(j, kind == 0 ? 0 : kind == 1 ? INF : 3, kind == 2 ? 4 : INF, integers && j % 3 == 0);
        }
        for (int i = random.nextInt(2, size + 4); i > 0; i--) {
            double[] row = anyRow();
            int kind = random.nextInt(3);
            addRow(row, kind == 2 ? 2 : 0, kind == 0 ? 0 : INF);
            add(kind == 2 ? 0 : random.nextInt(kind == 0 ? -3 : 0, 4), row, cost);
        }
        double money = Math.max(anyUnit(), 1.0 / 64);
        double optimum = 0;
        for (int i = squares ? random.nextInt(1, size) : 0; i > 0; i--) {
            double[] row = anyRow();
            double root = random.nextInt(-3, 4);
            double scale = anyUnit();
            builder.addSquare(
                    money / scale / scale,
                    linear(row).plus(root - dot(row, point)).times(scale));
            add(-2 * root, row, cost);
            optimum += root * root;
        }
        builder.addCost(linear(cost).plus(0.5).times(money));
        return new Planted(builder.build(), money * (optimum + dot(cost, point) + 0.5));
    }

    /** The last row contradicts a sum of the others. */
    private Planted infeasible() {
        for (int j = 0; j < size; j++) {
            addVariable(j, random.nextBoolean() ? 2 : INF, INF, false);
        }
        double[] sum = new double[size];
        for (int i = random.nextInt(2, size + 2); i > 0; i--) {
            double[] row = anyRow();
            addRow(row, 0, random.nextInt(3) == 0 ? 0 : INF);
            add(random.nextInt(3), row, sum);
        }
        addRow(sum, INF, -1);
        return new Planted(builder.addCost(linear(anyRow())).build(), INF);
    }

    /** Every row allows a ray from the point, along which the cost falls, if only by a small margin. */
    private Planted unbounded() {
        double[] ray = random.ints(size, 0, 3).asDoubleStream().toArray();
        ray[0] = 1;
        for (int j = 0; j < size; j++) {
            addVariable(j, random.nextBoolean() ? 2 : INF, ray[j] == 0 ? 3 : INF, j % 4 == 1);
        }
        for (int i = random.nextInt(2, size + 2); i > 0; i--) {
            double[] row = anyRow();
            int rise = random.nextInt(3) / 2;
            row[0] += rise - dot(row, ray);
            addRow(row, random.nextInt(2), rise == 0 && random.nextBoolean() ? 0 : INF);
        }
        double[] cost = anyRow();
        cost[0] -= dot(cost, ray) + Math.scalb(1.0, -random.nextInt(spread));
        return new Planted(builder.addCost(linear(cost)).build(), -INF);
    }

    /** Binaries switch rows over two general integers off by a large constant. The optimum is by enumeration. */
    private Planted bigM() {
        int binaries = 4;
        int reach = 12;
        for (int j = 0; j < binaries + 2; j++) {
            variables.add(j < binaries ? builder.binary("b" + j) : builder.integer("n" + j, -reach, reach));
        }
        double[] at = new double[binaries + 2];
        variables.forEach(v -> at[v.index()] = random.nextInt((int) v.lower(), (int) v.upper() + 1));
        double big = Math.pow(10, random.nextInt(4, 8));
        for (int i = random.nextInt(2, 5); i > 0; i--) {
            Linear.Builder row = Linear.builder();
            variables.forEach(v ->
                    row.add(v.isBinary() ? big * random.nextInt(-1, 2) : random.nextInt(-9999, 10_000) / 100.0, v));
            double value = row.build().value(at);
            boolean equal = random.nextInt(3) == 0;
            builder.between("c" + i, equal ? value : -INF, row.build(), equal ? value : value + random.nextInt(50));
        }
        for (int i = random.nextInt(4); i >= 0; i--) {
            Linear.Builder sum = Linear.builder().add(random.nextInt(-9, 10));
            variables.forEach(v -> sum.add(random.nextInt(-4, 5), v));
            if (i == 0) {
                builder.addCost(sum.build());
            } else {
                builder.addSquare(1, sum.build());
            }
        }
        Program program = builder.build();
        return new Planted(program, enumerate(program, at, 0));
    }

    private static double enumerate(Program program, double[] values, int next) {
        if (next == values.length) {
            boolean feasible = program.constraints().stream().allMatch(row -> {
                double value = row.expression().value(values);
                return value >= row.lower() - Program.TOLERANCE && value <= row.upper() + Program.TOLERANCE;
            });
            return feasible ? program.objective(values) : INF;
        }
        double least = INF;
        Variable variable = program.variables().get(next);
        for (int value = (int) variable.lower(); value <= variable.upper(); value++) {
            values[next] = value;
            least = Math.min(least, enumerate(program, values, next + 1));
        }
        return least;
    }

    private void addVariable(int j, double below, double above, boolean integer) {
        unit[j] = integer ? 1 : unit[j];
        double lower = (point[j] - below) * unit[j];
        double upper = (point[j] + above) * unit[j];
        variables.add(integer ? builder.integer("n" + j, lower, upper) : builder.continuous("x" + j, lower, upper));
    }

    /** A row's unit is never tiny, since the program's tolerance would then let points break it by a wide margin. */
    private void addRow(double[] row, double below, double above) {
        double scale = Math.scalb(1.0, random.nextInt(-spread / 2, spread + 1));
        double at = dot(row, point);
        builder.between("c", (at - below) * scale, linear(row).times(scale), (at + above) * scale);
    }

    private double anyUnit() {
        return Math.scalb(1.0, random.nextInt(-spread / 2, 3 * spread / 2 + 1));
    }

    private double[] anyRow() {
        return random.ints(size, 0, size)
                .mapToDouble(draw -> draw < 4 ? random.nextInt(-4, 5) : 0)
                .toArray();
    }

    private Linear linear(double[] row) {
        Linear.Builder sum = Linear.builder();
        variables.forEach(v -> sum.add(row[v.index()] / unit[v.index()], v));
        return sum.build();
    }

    private static void add(double factor, double[] row, double[] sum) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += factor * row[j];
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }
}
