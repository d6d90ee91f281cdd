package dev.wend.formulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wend.formulation.internal.Structure;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ProgramTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    @Test
    void addsUpTermsAndMovesConstantsIntoLimits() {
        Program.Builder builder = Program.builder();
        Variable x = builder.continuous("x", 0, 10);
        Variable y = builder.continuous("y", 0, 10);
        Linear sum = Linear.of(y).plus(2, x).plus(x).minus(y).plus(1);
        assertThat(sum).isEqualTo(Linear.of(3, x).plus(1));
        assertThat(builder.atMost("c", sum, 7).build().constraints())
                .containsExactly(new Constraint("c", -INF, Linear.of(3, x), 6));
    }

    @Test
    void namesWhatAPointBreaksWorstFirst() {
        Program.Builder builder = Program.builder();
        Variable x = builder.continuous("x", 0, 1);
        Variable n = builder.integer("n", 0, 9);
        Program program = builder.equal("sum", Linear.of(x).plus(n), 1).build();
        assertThat(program.violations(new double[] {0, 1})).isEmpty();
        assertThat(program.violations(new double[] {2, 1.25}))
                .containsExactly(
                        new Violation(Violation.Kind.CONSTRAINT, "sum", 2.25),
                        new Violation(Violation.Kind.BOUND, "x", 1),
                        new Violation(Violation.Kind.INTEGRALITY, "n", 0.25));
        assertThat(program.violations(new double[] {Double.NaN, 1})).hasSize(2);
    }

    @Test
    void aNearlyIntegralValueCannotLeakThroughABigCoefficient() {
        Program.Builder builder = Program.builder();
        Variable x = builder.continuous("x", 0, 1);
        Variable on = builder.binary("on");
        Program program = builder.atMost("off", Linear.of(x).plus(-1e6, on), 0)
                .atMost("on", Linear.of(x).plus(1e6, on), 1e6 + 0.5)
                .build();
        assertThat(program.violations(new double[] {0.4, 5e-7}))
                .extracting(Violation::name)
                .containsExactly("off");
        assertThat(program.violations(new double[] {0.6, 1}))
                .extracting(Violation::name)
                .containsExactly("on");
    }

    @Test
    void aDerivedProgramKeepsHandlesAndDropsTheStructure() {
        Program.Builder builder = Program.builder();
        Variable x = builder.continuous("x", 0, 10);
        Program first = builder.addSquare(2, Linear.of(x).plus(-1)).build().withStructure(new Structure() {});
        Program second = first.toBuilder().bound(x, 1, 2).addCost(Linear.of(x)).build();
        assertThat(first.structure()).isPresent();
        assertThat(second.structure()).isEmpty();
        assertThat(first.objective(new double[] {3})).isEqualTo(8);
        assertThat(second.objective(new double[] {3})).isEqualTo(11);
        assertThat(second.variable("x").orElseThrow().upper()).isEqualTo(2);
    }

    @Test
    void refusesMisuse() {
        Program.Builder builder = Program.builder();
        Variable x = builder.binary("x");
        Variable stranger = Program.builder().binary("stranger");
        assertThatThrownBy(() -> builder.binary("x")).hasMessageContaining("already");
        assertThatThrownBy(() -> builder.addCost(Linear.of(stranger))).hasMessageContaining("another program");
        assertThatThrownBy(() -> builder.addSquare(-1, Linear.of(x))).hasMessageContaining("convex");
        assertThatThrownBy(() -> Linear.of(Double.NaN, x)).hasMessageContaining("finite");
        assertThatThrownBy(() -> builder.atMost("c", Linear.of(x), Double.NaN)).hasMessageContaining("constraint c");
    }

    @Test
    void judgesConvexityOfSquaresAndProductsTogether() {
        Program.Builder builder = Program.builder();
        Variable x = builder.continuous("x", -INF, INF);
        Variable y = builder.continuous("y", -INF, INF);
        builder.addProduct(1, x, y).addSquare(1, Linear.of(x).plus(-1));
        assertThatThrownBy(builder::build).hasMessageContaining("not convex in variable y");
        assertThat(builder.addSquare(1, Linear.of(y)).build().objective(new double[] {3, 5}))
                .isCloseTo(15 + 4 + 25, within(1e-12));
    }

    @Property(tries = 500, seed = "1")
    void factorsSemidefiniteProductsOfAnyRankAndRefusesIndefiniteOnes(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(2, 14);
        int rank = random.nextInt(1, n + 3);
        Program.Builder builder = Program.builder();
        List<Variable> x = IntStream.range(0, n)
                .mapToObj(j -> builder.continuous("x" + j, -INF, INF))
                .toList();
        double[] scales = random.doubles(n, -3, 3).map(e -> Math.pow(10, e)).toArray();
        double[] point = IntStream.range(0, n)
                .mapToDouble(j -> random.nextDouble(-1, 1) / scales[j])
                .toArray();
        double expected = 0;
        for (int r = 0; r < rank; r++) {
            double[] row = Arrays.stream(scales)
                    .map(s -> random.nextBoolean() ? 0 : s * random.nextDouble(-1, 1))
                    .toArray();
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    builder.addProduct(row[i] * row[j], x.get(i), x.get(j));
                    expected += row[i] * row[j] * point[i] * point[j];
                }
            }
        }
        assertThat(builder.build().objective(point)).isCloseTo(expected, within(1e-8));
        if (rank < n) {
            IntStream.range(0, n).forEach(j -> builder.addProduct(-1e-4 * scales[j] * scales[j], x.get(j), x.get(j)));
            assertThatThrownBy(builder::build).hasMessageContaining("not convex in variable x");
        }
    }
}
