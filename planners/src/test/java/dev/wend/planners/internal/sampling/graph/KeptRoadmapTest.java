package dev.wend.planners.internal.sampling.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.planners.internal.sampling.space.Axes;
import dev.wend.planners.internal.sampling.space.ConfigurationSpace;
import dev.wend.planners.internal.sampling.space.Sampler;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class KeptRoadmapTest {
    /** A square with a wall from the bottom nearly to the top. */
    private record Walled(Axes axes) implements ConfigurationSpace {
        @Override
        public double clearance(double[] q, double cap) {
            return cap;
        }

        @Override
        public boolean connects(double[] from, double[] to) {
            return (from[0] < 5) == (to[0] < 5) || from[1] + (to[1] - from[1]) * (5 - from[0]) / (to[0] - from[0]) > 9;
        }
    }

    @Test
    void aBoundedSearchFindsTheSamePathOrGivesUpSooner() {
        Walled space = new Walled(Axes.box(new double[] {0, 0}, new double[] {10, 10}));
        Endpoints ends = new Endpoints(new double[] {1, 1}, List.of(new double[] {9, 1}));
        Roadmap roadmap = new Roadmap(space.axes(), Sampler.UNIFORM, 14, 1);
        int size = roadmap.grow(space, 400, () -> false);
        RoadmapQuery query = new RoadmapQuery(
                roadmap, new SamplingProblem(space, ends, Sampler.UNIFORM, 1, new SplittableRandom(1)));
        int[] steps = new int[2];
        List<double[]> path = query.search(size, () -> ++steps[0] < 0);
        double cost = PathShortcuts.cost(space, path);
        assertThat(query.search(size, cost + 1e-9, () -> false)).containsExactlyElementsOf(path);
        assertThat(query.search(size, cost - 1e-3, () -> false)).isEmpty();
        assertThat(query.search(size, 10, () -> ++steps[1] < 0)).isEmpty();
        assertThat(steps[1]).isLessThan(steps[0] / 2);
    }

    @Test
    void staysBoundedAndKeepsFindingPathsLongAfterTheTrailIsFull() {
        Walled space = new Walled(Axes.box(new double[] {0, 0}, new double[] {10, 10}));
        KeptRoadmap roadmap = new KeptRoadmap();
        SplittableRandom random = new SplittableRandom(1);
        int largest = 0;
        for (int i = 0; i < 120; i++) {
            // The ends change sides, so that all of the last path joins the trail.
            Endpoints ends =
                    new Endpoints(new double[] {i % 2 == 0 ? 1 : 9, 1}, List.of(new double[] {i % 2 == 0 ? 9 : 1, 1}));
            assertThat(roadmap.search(
                            new SamplingProblem(space, ends, Sampler.UNIFORM, 1, random),
                            new double[2],
                            Optional.of(new double[] {5, 8}),
                            path -> path.size() > 2,
                            () -> false))
                    .isTrue();
            largest = Math.max(largest, roadmap.size());
        }
        assertThat(largest)
                .isBetween(
                        KeptRoadmap.THRESHOLD + KeptRoadmap.LONGEST_TRAIL,
                        KeptRoadmap.THRESHOLD + KeptRoadmap.LONGEST_TRAIL + 200);
    }
}
