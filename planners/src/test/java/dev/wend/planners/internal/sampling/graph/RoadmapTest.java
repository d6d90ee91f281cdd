package dev.wend.planners.internal.sampling.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Deadline;
import dev.wend.planners.internal.sampling.space.Blocks;
import dev.wend.planners.internal.sampling.space.ConfigurationSpace;
import dev.wend.planners.internal.sampling.space.MixtureSampler;
import dev.wend.planners.internal.sampling.space.Sampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoadmapTest {

    private static List<double[]> query(Roadmap roadmap, SamplingProblem growth, int draws) {
        return new RoadmapQuery(roadmap, growth)
                .search(roadmap.grow(growth.space(), draws, Deadline.NEVER::hasPassed), Deadline.NEVER::hasPassed);
    }

    private static Roadmap roadmap(ConfigurationSpace space) {
        return new Roadmap(space.axes(), Sampler.UNIFORM, 8, 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 6})
    void findsTheCheapestPathWhileCheckingFewEdges(int dimension) {
        Blocks space = Blocks.wall(dimension);
        SamplingProblem growth = TreeSearchTest.overTheWall(space, 1);
        Roadmap roadmap = roadmap(space);
        int size = roadmap.grow(space, 400, Deadline.NEVER::hasPassed);
        List<List<double[]>> edges = new ArrayList<>(roadmap.edges(size));
        assertThat(space.edgeChecks()).isZero();
        List<double[]> path = query(roadmap, growth, 400);
        assertThat(space.edgeChecks()).isLessThan(edges.size() / 4);
        TreeSearchTest.assertJoinsTheEnds(path, growth);

        double[] start = path.get(0);
        double[] goal = path.get(path.size() - 1);
        for (double[] end : List.of(start, goal)) {
            Arrays.stream(roadmap.near(end, size)).forEach(node -> edges.add(List.of(end, roadmap.get(node))));
        }
        edges.removeIf(edge -> !space.connects(edge.get(0), edge.get(1)));
        IdentityHashMap<double[], Double> costs = new IdentityHashMap<>();
        costs.put(start, 0.0);
        for (int round = 0; round < 30; round++) {
            for (List<double[]> edge : edges) {
                for (int side = 0; side < 2; side++) {
                    double through = costs.getOrDefault(edge.get(side), 1e9) + space.cost(edge.get(0), edge.get(1));
                    costs.merge(edge.get(1 - side), through, Math::min);
                }
            }
        }
        assertThat(PathShortcuts.cost(space, path)).isCloseTo(costs.get(goal), within(1e-9));
    }

    @Test
    void reuseSavesChecksAndChangesNothing() {
        Blocks space = Blocks.wall(2);
        List<double[]> fresh = query(roadmap(space), TreeSearchTest.overTheWall(space, 1), 300);
        Roadmap used = roadmap(space);
        int[] calls = {0};
        used.grow(space, 300, () -> calls[0]++ > 50);
        query(used, TreeSearchTest.overTheWall(space, 1), 2000);
        assertThat(query(used, TreeSearchTest.overTheWall(space, 1), 300)).containsExactlyElementsOf(fresh);

        Blocks again = Blocks.wall(2);
        query(used, TreeSearchTest.overTheWall(again, 1), 300);
        assertThat(again.edgeChecks()).isLessThanOrEqualTo(33);
    }

    @Test
    void aClosedWallHasNoPath() {
        Blocks space = Blocks.point(2, new double[] {4, -1, 6, 11});
        assertThat(query(roadmap(space), TreeSearchTest.overTheWall(space, 1), 500))
                .isEmpty();
    }

    @Test
    void carriesARigidBodyThroughASlot() {
        SamplingProblem growth = TreeSearchTest.throughTheSlot();
        Roadmap roadmap = new Roadmap(growth.space().axes(), MixtureSampler.parse("uniform:3,orthogonal", 2), 12, 1);
        List<double[]> path = query(roadmap, growth, 1500);
        TreeSearchTest.assertJoinsTheEnds(path, growth);
        TreeSearchTest.assertJoinsTheEnds(
                new Resampling(2, 0.5, 0.5).improve(growth.space(), path, growth.random(), Deadline.NEVER::hasPassed),
                growth);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 6})
    void resamplingGainsClearanceAndDropsNodes(int dimension) {
        Blocks space = Blocks.wall(dimension);
        SamplingProblem growth = TreeSearchTest.overTheWall(space, 1);
        List<double[]> path = query(roadmap(space), growth, 3000);
        List<double[]> improved =
                new Resampling(3, 0.3, 1).improve(space, path, growth.random(), Deadline.NEVER::hasPassed);
        TreeSearchTest.assertJoinsTheEnds(improved, growth);
        assertThat(improved.size()).isLessThan(path.size()).isLessThanOrEqualTo(4);
        assertThat(improved).allMatch(node -> space.clearance(node, 1) > 0.99);
    }

    @Test
    void annealingFindsTheMiddleOfABendThatALargeRadiusMisses() {
        Blocks bend = Blocks.point(
                2, new double[] {2, 2, 11, 11}, new double[] {-1, -1, 1, 11}, new double[] {-1, -1, 11, 1});
        List<double[]> path = List.of(new double[] {1.5, 9}, new double[] {1.05, 1.05}, new double[] {9, 1.5});
        double annealed = 0;
        double fixed = 0;
        for (int seed = 0; seed < 30; seed++) {
            annealed += bend.clearance(
                            new Resampling(3, 0.5, 1)
                                    .improve(bend, path, new SplittableRandom(seed), Deadline.NEVER::hasPassed)
                                    .get(1),
                            1)
                    / 30;
            fixed += bend.clearance(
                            new Resampling(3, 0, 1)
                                    .improve(bend, path, new SplittableRandom(seed), Deadline.NEVER::hasPassed)
                                    .get(1),
                            1)
                    / 30;
        }
        assertThat(annealed).isGreaterThan(fixed + 0.05).isCloseTo(2 - Math.sqrt(2), within(0.03));
    }
}
