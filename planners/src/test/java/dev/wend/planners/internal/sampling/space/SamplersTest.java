package dev.wend.planners.internal.sampling.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamplersTest {
    private static final double SPREAD = 1.2;

    private static List<double[]> draw(Sampler sampler, ConfigurationSpace space, int count) {
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> samples = new ArrayList<>();
        while (samples.size() < count) {
            double[] q = sampler.draw(space, random);
            if (q != null) {
                samples.add(q);
            }
        }
        return samples;
    }

    private static double share(List<double[]> samples, Predicate<double[]> test) {
        return (double) samples.stream().filter(test).count() / samples.size();
    }

    /** Rooms of side 3 at each corner of the cube, joined along each axis by passages of length 2 and width 0.2. */
    private record Rooms(Axes axes) implements ConfigurationSpace {
        @Override
        public double clearance(double[] q, double cap) {
            return Arrays.stream(q).allMatch(x -> Math.abs(Math.abs(x - 5) - 2.5) < 1.5) || inPassage(q) ? cap : 0;
        }

        @Override
        public boolean connects(double[] from, double[] to) {
            throw new UnsupportedOperationException();
        }

        static boolean inPassage(double[] q) {
            return Arrays.stream(q).filter(x -> Math.abs(x - 5) <= 1).count() == 1
                    && Arrays.stream(q)
                                    .filter(x -> Math.abs(Math.abs(x - 5) - 2.5) < 0.1)
                                    .count()
                            == q.length - 1;
        }
    }

    /** The shares are those in docs/planners.md. */
    @ParameterizedTest
    @CsvSource({"2, 0.055, 0.083, 0.42, 0.932", "3, 0.008, 0.013, 0.054, 0.584"})
    void theOrthogonalTestPutsFarMoreSamplesInPassages(
            int dimension, double uniform, double gaussian, double bridge, double orthogonal) {
        Rooms rooms = new Rooms(Blocks.point(dimension).axes());
        double[] shares = Stream.of("uniform", "gaussian", "bridge", "orthogonal")
                .mapToDouble(
                        name -> share(draw(MixtureSampler.parse(name, SPREAD), rooms, 1000), q -> Rooms.inPassage(q)))
                .toArray();

        assertThat(shares[3]).isGreaterThan(2 * shares[2]).isGreaterThan(shares[2] + 0.4);
        assertThat(shares).containsExactly(new double[] {uniform, gaussian, bridge, orthogonal}, within(0.006));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 6})
    void theOrthogonalDirectionsCompleteABasis(int dimension) {
        SplittableRandom random = new SplittableRandom(dimension);
        double[] along = Vectors.direction(dimension, random);
        List<double[]> basis = new ArrayList<>(BridgeSampler.orthogonalTo(along, random));
        basis.add(along);
        assertThat(basis).hasSize(dimension);
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j < dimension; j++) {
                assertThat(Vectors.dot(basis.get(i), basis.get(j))).isCloseTo(i == j ? 1 : 0, within(1e-9));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"uniform", "gaussian", "bridge", "orthogonal", "uniform:2 + bridge:.5"})
    void samplesOfARigidBodyAreFreeAndWrapped(String name) {
        Blocks space = Blocks.cross(new double[] {-1, -1, -1, 11, 11, 4}, new double[] {-1, -1, 6, 11, 11, 11});
        for (double[] q : draw(MixtureSampler.parse(name, 1.5), space, 15)) {
            assertThat(space.isFree(q)).isTrue();
            assertThat(Arrays.stream(q, 3, 6).allMatch(angle -> Math.abs(angle) <= Math.PI))
                    .isTrue();
        }
    }

    @Test
    void gaussianSamplesLieNearObstacles() {
        Blocks space = Blocks.wall(2);
        Predicate<double[]> near =
                q -> space.clearance(q, 1) < 0.3 || Arrays.stream(q).anyMatch(x -> Math.abs(x - 5) > 4.7);
        assertThat(share(draw(new GaussianSampler(0.1), space, 500), near)).isGreaterThan(0.99);
    }

    @Test
    void aMixtureKeepsItsWeights() {
        Blocks slit = Blocks.point(2, new double[] {0, 0, 4.95, 5}, new double[] {5.05, 0, 10, 5});
        List<double[]> samples = draw(MixtureSampler.parse("uniform:3,orthogonal:1", 1), slit, 2000);
        assertThat(share(samples, q -> q[1] < 5)).isBetween(0.1, 0.28);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "sobol", "uniform,", "uniform,auto", "Uniform"})
    void anUnknownSamplerIsRefusedWithTheChoices(String text) {
        assertThatThrownBy(() -> MixtureSampler.parse(text, 1))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("uniform, gaussian, bridge and orthogonal");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bridge:", "bridge:0", "bridge:-1", "bridge:NaN", "bridge:1:2", "bridge:1e999"})
    void aBadWeightIsRefused(String text) {
        assertThatThrownBy(() -> MixtureSampler.parse(text, 1))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("above 0");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 6})
    void informedSamplesFillTheSpheroidEvenly(int dimension) {
        double[] start = Blocks.at(dimension, 3, 3.5);
        double[] goal = Blocks.at(dimension, 7, 6.5);
        double[] centre = Vectors.between(start, goal, 0.5);
        Predicate<double[]> inside = q -> Vectors.distance(q, start) + Vectors.distance(q, goal) <= 6 + 1e-9;
        List<double[]> samples = draw(new InformedSampler(start, goal, 6), Blocks.point(dimension), 4000);
        assertThat(samples).allMatch(inside);
        assertThat(share(samples, q -> inside.test(Vectors.between(centre, q, 1 / 0.8))))
                .isCloseTo(Math.pow(0.8, dimension), within(0.03));
    }
}
