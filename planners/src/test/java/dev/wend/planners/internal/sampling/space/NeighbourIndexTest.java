package dev.wend.planners.internal.sampling.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NeighbourIndexTest {
    @ParameterizedTest
    @CsvSource({"2,0", "2,1", "3,0", "3,3", "6,0"})
    void agreesWithBruteForce(int positions, int angles) {
        Axes grown = Blocks.point(positions).axes();
        for (int i = 0; i < angles; i++) {
            grown = grown.withAngle(2);
        }
        Axes axes = grown;
        SplittableRandom random = new SplittableRandom(1);
        NeighbourIndex index = new NeighbourIndex(axes);
        for (int i = 0; i < 1500; i++) {
            index.add(axes.uniform(random));
        }
        for (int trial = 0; trial < 40; trial++) {
            double[] q = axes.uniform(random);
            int among = trial == 0 ? 3 : 1 + random.nextInt(index.size());
            int[] expected = IntStream.range(0, among)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> Vectors.norm(axes.step(q, index.get(i)))))
                    .limit(9)
                    .mapToInt(i -> i)
                    .toArray();
            assertThat(index.nearest(q, 9, among)).containsExactly(expected);
        }
    }

    @Test
    void holdsManyCopiesOfOnePoint() {
        NeighbourIndex index = new NeighbourIndex(Blocks.point(2).axes());
        for (int i = 0; i < 200; i++) {
            index.add(new double[] {1, 1});
        }
        int other = index.add(new double[] {2, 2});
        assertThat(index.nearest(new double[] {3, 3})).isEqualTo(other);
        assertThat(index.nearest(new double[] {0, 0}, 200, 201))
                .doesNotHaveDuplicates()
                .doesNotContain(other);
    }
}
