package dev.wend.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.formulation.Constraint;
import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Square;
import dev.wend.formulation.Variable;
import dev.wend.solvers.Solution.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Seeded random programs, against enumeration and between backends. */
@Timeout(300)
class CrossCheckTest {
    @ParameterizedTest
    @CsvSource({"wend,300", "auto,10", "scip,15", "highs,10", "cbc,10", "ojalgo,20"})
    void agreesWithEnumeration(String name, int count) {
        Solver solver = ContractTest.solver(name);
        for (int seed = 0; seed < count; seed++) {
            Program program = small(new SplittableRandom(seed));
            double optimum = enumerate(program, new double[program.variables().size()], 2);
            Solution solution = solver.solve(program);
            assertThat(solution.objective()).as("seed %d", seed).isGreaterThanOrEqualTo(optimum - 1e-4);
            assertThat(solution.bound()).as("seed %d", seed).isLessThanOrEqualTo(optimum + 1e-5);
            if (!name.equals("ojalgo")) {
                assertThat(solution.status())
                        .as("seed %d: %s", seed, solution)
                        .isEqualTo(Double.isFinite(optimum) ? Status.OPTIMAL : Status.INFEASIBLE);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"scip,25", "highs,12", "cbc,12"})
    void agreesWithWendOnUnboundedAndBadlyScaledPrograms(String name, int count) {
        for (int seed = 0; seed < count; seed++) {
            assertAgree(Programs.random(seed), name);
        }
    }

    @ParameterizedTest
    @CsvSource({"wend,240", "auto,12", "scip,24", "highs,24", "cbc,24", "ojalgo,12"})
    void findsThePlantedAnswerOfBadlyScaledPrograms(String name, int count) {
        Solver solver = ContractTest.solver(name);
        for (int seed = 0; seed < count; seed++) {
            PlantedPrograms.Planted planted = PlantedPrograms.of(seed, 16);
            Solution solution = solver.solve(planted.program());
            if (Double.isFinite(planted.optimum())) {
                ContractTest.assertOptimal(solution, planted.optimum());
            } else {
                assertThat(solution.status())
                        .as("seed %d: %s", seed, solution)
                        .isEqualTo(planted.optimum() > 0 ? Status.INFEASIBLE : Status.UNBOUNDED);
            }
        }
    }

    @Test
    void agreesWithScipOnASteeringProgram() {
        assertAgree(Programs.steering(6, 7, 0.8, 6, 7, 2), "scip");
    }

    @Test
    void aNodeLimitGivesTheSameAnswerEveryTime() {
        Program program = Programs.steering(12, 11, 0.4, 4, 6, Math.PI);
        SolveOptions options = SolveOptions.DEFAULT.withNodeLimit(5);
        Solution first = Solvers.named("wend").solve(program, options);
        Solution second = Solvers.named("auto").solve(program, options);
        assertThat(first.status()).isEqualTo(Status.FEASIBLE);
        assertThat(second.message()).isEqualTo("the node limit was reached");
        assertThat(second.values()).containsExactly(first.values());
        assertThat(second.bound()).isEqualTo(first.bound());
    }

    private static void assertAgree(Program program, String name) {
        Solution ours = Solvers.named("wend").solve(program);
        Solution theirs = ContractTest.solver(name).solve(program);
        assertThat(theirs.status())
                .as("%s: %s", program, theirs)
                .isEqualTo(ours.status())
                .isNotIn(Status.FEASIBLE, Status.UNKNOWN);
        if (ours.hasValues()) {
            double slack = 1e-6 * Math.abs(ours.objective()) + 1e-7;
            assertThat(theirs.bound()).isLessThanOrEqualTo(ours.objective() + slack);
            assertThat(ours.bound()).isLessThanOrEqualTo(theirs.objective() + slack);
        }
    }

    /** Two free variables with a strictly convex cost, then a one-of-three group and three integers. */
    private static Program small(SplittableRandom random) {
        Program.Builder builder = Program.builder();
        List<Variable> all = new ArrayList<>();
        for (int j = 0; j < 8; j++) {
            all.add(
                    j < 2
                            ? builder.continuous("x" + j, -Programs.INF, Programs.INF)
                            : builder.integer("n" + j, j < 6 ? 0 : -1, 1));
        }
        builder.equal("one", Linear.sum(all.subList(2, 5)), 1);
        Supplier<Linear> sums = () -> {
            Linear.Builder sum = Linear.builder().add(random.nextDouble(-2, 2));
            all.forEach(variable -> sum.add(random.nextBoolean() ? random.nextInt(-3, 4) : 0, variable));
            return sum.build();
        };
        for (int i = 0; i < 5; i++) {
            builder.between("c" + i, random.nextBoolean() ? -Programs.INF : -random.nextInt(2), sums.get(), 0);
            builder.addSquare(random.nextDouble(0.1, 2), i < 2 ? Linear.of(all.get(i)) : sums.get());
        }
        return builder.addCost(sums.get()).build();
    }

    private static double enumerate(Program program, double[] point, int next) {
        if (next == point.length) {
            return leastInPlane(program, point);
        }
        double least = Programs.INF;
        for (int value = (int) program.variables().get(next).lower(); value <= 1; value++) {
            point[next] = value;
            least = Math.min(least, enumerate(program, point, next + 1));
        }
        return least;
    }

    /** The optimum in the plane lies where two of these lines cross: the limits of rows, and the zeros of slopes. */
    private static double leastInPlane(Program program, double[] point) {
        double[] slopeX = new double[3];
        double[] slopeY = new double[3];
        double[] cost = line(program.cost(), point, 0);
        slopeX[2] = cost[0];
        slopeY[2] = cost[1];
        for (Square square : program.squares()) {
            double[] root = line(square.expression(), point, 0);
            for (int k = 0; k < 3; k++) {
                slopeX[k] += 2 * square.weight() * root[0] * root[k];
                slopeY[k] += 2 * square.weight() * root[1] * root[k];
            }
        }
        List<double[]> lines = new ArrayList<>(List.of(slopeX, slopeY));
        for (Constraint row : program.constraints()) {
            double[] edge = line(row.expression(), point, row.upper());
            if (edge[0] == 0 && edge[1] == 0 && (edge[2] > 1e-9 || edge[2] < row.lower() - row.upper() - 1e-9)) {
                return Programs.INF;
            }
            lines.add(edge);
            lines.add(line(row.expression(), point, row.lower()));
            lines.add(IntStream.range(0, 3)
                    .mapToDouble(k -> edge[1] * slopeX[k] - edge[0] * slopeY[k])
                    .toArray());
        }
        double least = Programs.INF;
        for (int i = 0; i < lines.size(); i++) {
            for (double[] b : lines.subList(0, i)) {
                double[] a = lines.get(i);
                double determinant = a[0] * b[1] - a[1] * b[0];
                point[0] = (a[1] * b[2] - a[2] * b[1]) / determinant;
                point[1] = (a[2] * b[0] - a[0] * b[2]) / determinant;
                if (program.objective(point) < least
                        && program.constraints().stream().allMatch(row -> holds(row, point))) {
                    least = program.objective(point);
                }
            }
        }
        return least;
    }

    private static boolean holds(Constraint row, double[] point) {
        double value = row.expression().value(point);
        return value >= row.lower() - 1e-9 && value <= row.upper() + 1e-9;
    }

    /** Returns (a, b, c) such that the sum less the side is a × x0 + b × x1 + c at the point's integers. */
    private static double[] line(Linear sum, double[] point, double side) {
        double[] line = {0, 0, sum.constant() - side};
        for (int term = 0; term < sum.size(); term++) {
            int j = sum.index(term);
            line[Math.min(j, 2)] += sum.coefficient(term) * (j < 2 ? 1 : point[j]);
        }
        return line;
    }
}
