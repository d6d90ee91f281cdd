package dev.wend.solvers;

import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.ProgramFiles;
import dev.wend.formulation.Variable;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Programs for tests. */
final class Programs {
    static final double INF = Double.POSITIVE_INFINITY;

    private Programs() {}

    /** Reads a file of the tests' resources. */
    static Program read(String name) {
        try {
            return ProgramFiles.read(Path.of(Programs.class.getResource(name).toURI()))
                    .program();
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Starts at 1 and grows by at least the ratio in each link, so that the last variable's least is ratio^links. */
    static Program growth(double ratio, int links, boolean squared) {
        Program.Builder builder = Program.builder();
        Variable last = builder.continuous("x0", 1, INF);
        for (int k = 1; k <= links; k++) {
            Variable next = builder.continuous("x" + k, 0, INF);
            builder.atLeast("grow" + k, Linear.of(next).plus(-ratio, last), 0);
            last = next;
        }
        return (squared ? builder.addSquare(1, Linear.of(last)) : builder.addCost(Linear.of(last))).build();
    }

    /** A unicycle with one of several directions a step, from (4, 4, 0) to a pose, with a speed for each direction. */
    static Program steering(int steps, int modes, double turn, double goalX, double goalY, double goalHeading) {
        Program.Builder builder = Program.builder();
        double width = 2 * Math.PI / modes;
        Linear x = Linear.ZERO.plus(4);
        Linear y = Linear.ZERO.plus(4);
        Linear heading = Linear.ZERO;
        for (int k = 0; k < steps; k++) {
            double low = Math.max(-k * turn, goalHeading - (steps - k) * turn);
            double high = Math.min(k * turn, goalHeading + (steps - k) * turn);
            List<Variable> chosen = new ArrayList<>();
            Linear dx = Linear.ZERO;
            Linear dy = Linear.ZERO;
            Linear from = Linear.ZERO;
            for (int j = 0; j < modes; j++) {
                double edge = -Math.PI + j * width;
                if (edge <= high && edge + width >= low) {
                    Variable mode = builder.binary("mode_" + k + "_" + j);
                    Variable step = builder.continuous("step_" + k + "_" + j, -3.75, 3.75);
                    builder.atMost("forward", Linear.of(step).plus(-3.75, mode), 0);
                    builder.atLeast("backward", Linear.of(step).plus(3.75, mode), 0);
                    chosen.add(mode);
                    dx = dx.plus(Math.cos(edge + width / 2), step);
                    dy = dy.plus(Math.sin(edge + width / 2), step);
                    from = from.plus(edge, mode);
                }
            }
            boolean last = k == steps - 1;
            Linear nextX = Linear.of(builder.continuous("x_" + (k + 1), last ? goalX : 0, last ? goalX : 16));
            Linear nextY = Linear.of(builder.continuous("y_" + (k + 1), last ? goalY : 0, last ? goalY : 16));
            Linear nextHeading = Linear.of(builder.continuous(
                    "theta_" + (k + 1), last ? goalHeading : -Math.PI, last ? goalHeading : Math.PI));
            builder.equal("one_mode", Linear.sum(chosen), 1)
                    .between("in_mode", 0, heading.minus(from), width)
                    .between("turn", -turn, nextHeading.minus(heading), turn)
                    .equal("move_x", nextX.minus(x).minus(dx), 0)
                    .equal("move_y", nextY.minus(y).minus(dy), 0);
            builder.addSquare(1, nextX.minus(x)).addSquare(1, nextY.minus(y));
            x = nextX;
            y = nextY;
            heading = nextHeading;
        }
        return builder.build();
    }

    /** Equations over binaries that are very hard to solve or refute, and that the returned values solve. */
    static Program marketSplit(double[] planted) {
        SplittableRandom random = new SplittableRandom(5);
        Program.Builder builder = Program.builder();
        List<Variable> x = IntStream.range(0, planted.length)
                .mapToObj(j -> builder.binary("x" + j))
                .toList();
        Arrays.setAll(planted, j -> random.nextInt(2));
        for (int i = 0; i < planted.length / 9; i++) {
            Linear.Builder row = Linear.builder();
            x.forEach(variable -> row.add(random.nextInt(1, 100), variable));
            builder.equal("split" + i, row.build(), row.build().value(planted));
        }
        x.forEach(variable ->
                builder.addSquare(random.nextDouble(1, 2), Linear.of(variable).plus(-0.3)));
        return builder.build();
    }

    /** A small program with all kinds of variables and rows; badly scaled if the seed is odd. */
    static Program random(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Program.Builder builder = Program.builder();
        int n = random.nextInt(2, 14);
        boolean wild = seed % 2 == 1;
        List<Variable> variables = new ArrayList<>();
        double[] unit = new double[n];
        double[] point = new double[n];
        for (int j = 0; j < n; j++) {
            int kind = random.nextInt(7);
            unit[j] = wild && kind > 2 ? Math.pow(10, random.nextInt(-2, 4)) : 1;
            point[j] = kind < 2
                    ? random.nextInt(2)
                    : kind == 2 ? random.nextInt(-2, 4) : random.nextDouble(0, 2) * unit[j];
            variables.add(
                    switch (kind) {
                        case 0, 1 -> builder.binary("b" + j);
                        case 2 -> builder.integer("i" + j, -2, 3);
                        case 3 -> builder.continuous("x" + j, -INF, INF);
                        case 4 -> builder.continuous("x" + j, 0, INF);
                        default -> builder.continuous("x" + j, -3 * unit[j], 4 * unit[j]);
                    });
        }
        Supplier<Linear> sums = () -> {
            Linear.Builder sum = Linear.builder();
            for (Variable variable : variables) {
                sum.add(random.nextInt(n) < 3 ? random.nextInt(-4, 5) / unit[variable.index()] : 0, variable);
            }
            return sum.build();
        };
        for (int i = random.nextInt(n + 2); i > 0; i--) {
            Linear row = sums.get().times(wild ? Math.pow(10, random.nextInt(-1, 3)) : 1);
            double at = row.value(point) + (random.nextInt(8) == 0 ? random.nextInt(-5, 6) : 0);
            switch (random.nextInt(4)) {
                case 0 -> builder.equal("c" + i, row, at);
                case 1 -> builder.atMost("c" + i, row, at + random.nextInt(2));
                case 2 -> builder.atLeast("c" + i, row, at - random.nextInt(2));
                default -> builder.between("c" + i, at - 1, row, at + 1);
            }
        }
        double weight = wild ? Math.pow(10, random.nextInt(-3, 4)) : 1;
        for (int i = random.nextInt(n + 2); i > 0; i--) {
            builder.addSquare(weight * random.nextDouble(0.1, 3), sums.get().plus(random.nextDouble(-3, 3)));
        }
        return builder.addCost(sums.get().times(weight)).build();
    }
}
