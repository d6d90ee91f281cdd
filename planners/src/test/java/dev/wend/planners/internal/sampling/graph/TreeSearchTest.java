package dev.wend.planners.internal.sampling.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.planners.internal.sampling.space.Blocks;
import dev.wend.planners.internal.sampling.space.ConfigurationSpace;
import dev.wend.planners.internal.sampling.space.Sampler;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TreeSearchTest {
    /** From (1, 4) over the two upper edges of the wall to (9, 4). */
    private static final double OPTIMUM = 5 + 2 + 5;

    static SamplingProblem overTheWall(ConfigurationSpace space, long seed) {
        int dimension = space.axes().dimension();
        Endpoints ends =
                new Endpoints(Blocks.at(dimension, 1, 4), Collections.singletonList(Blocks.at(dimension, 9, 4)));
        return new SamplingProblem(space, ends, Sampler.ANYWHERE, 2, new SplittableRandom(seed));
    }

    /** The cross stands upright on both sides of a wall, whose slot it passes only when it lies nearly flat. */
    static SamplingProblem throughTheSlot() {
        Blocks space = Blocks.cross(new double[] {4, -1, -1, 6, 11, 4.25}, new double[] {4, -1, 5.75, 6, 11, 11});
        Endpoints ends = new Endpoints(
                new double[] {1, 5, 2, 1.5, 0, 0}, Collections.singletonList(new double[] {9, 5, 8, 1.5, 0, 3}));
        return new SamplingProblem(space, ends, Sampler.ANYWHERE, 2, new SplittableRandom(1));
    }

    static void assertJoinsTheEnds(List<double[]> path, SamplingProblem growth) {
        assertThat(path.get(0)).isEqualTo(growth.ends().start());
        assertThat(path.get(path.size() - 1)).isEqualTo(growth.ends().goals().get(0));
        for (int i = 1; i < path.size(); i++) {
            assertThat(growth.space().connects(path.get(i - 1), path.get(i))).isTrue();
        }
    }

    private static TreeSearch grown(TreeSearch search, int samples) {
        for (int i = 0; i < samples && !search.isFinished(); i++) {
            search.grow();
        }
        return search;
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 6})
    void everySearchFindsAFreePath(int dimension) {
        SamplingProblem growth = overTheWall(Blocks.wall(dimension), dimension);
        for (TreeSearch search : List.of(
                new Rrt(growth), new RrtConnect(growth), new RrtStar(growth, false), new RrtStar(growth, true))) {
            assertJoinsTheEnds(grown(search, 1500).path(), growth);
            assertThat(search.cost())
                    .isGreaterThan(OPTIMUM)
                    .isCloseTo(PathShortcuts.cost(growth.space(), search.path()), within(1e-9));
        }
    }

    @Test
    void aRigidBodyTurnsToPassASlot() {
        SamplingProblem growth = throughTheSlot();
        assertJoinsTheEnds(grown(new RrtConnect(growth), 50_000).path(), growth);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void rrtStarApproachesTheOptimum(long seed) {
        TreeSearch search = new RrtStar(overTheWall(Blocks.wall(2), seed), false);
        double early = grown(search, 300).cost() - OPTIMUM;
        double middle = grown(search, 1700).cost() - OPTIMUM;
        double late = grown(search, 13_000).cost() - OPTIMUM;
        assertThat(middle).isLessThan(early);
        assertThat(late).isPositive().isLessThan(middle).isLessThan(0.01 * OPTIMUM);
    }

    @Test
    void informedSamplingConvergesSooner() {
        Blocks space = Blocks.point(3, new double[] {4.9, 4.5, 4.5, 5.1, 5.5, 5.5});
        Endpoints ends = new Endpoints(Blocks.at(3, 4, 5), Collections.singletonList(Blocks.at(3, 6, 5)));
        SamplingProblem growth = new SamplingProblem(space, ends, Sampler.ANYWHERE, 2, new SplittableRandom(1));
        double optimum = 0.2 + 2 * Math.hypot(0.9, 0.5);
        double plain = grown(new RrtStar(growth, false), 3000).cost() - optimum;
        assertThat(grown(new RrtStar(growth, true), 3000).cost() - optimum).isBetween(0.0, plain / 3);
    }

    @Test
    void rewiringKeepsEveryNodesCostTrue() {
        SamplingProblem growth = overTheWall(Blocks.wall(2), 1);
        ConfigurationTree tree = grown(new RrtStar(growth, false), 1000).trees().get(0);
        for (int node = 0; node < tree.size(); node++) {
            assertThat(tree.cost(node))
                    .isCloseTo(PathShortcuts.cost(growth.space(), tree.fromRoot(node)), within(1e-9));
        }
    }

    @Test
    void shortcutsKeepOnlyTheNodesThatGoRoundTheWall() {
        List<double[]> path = List.of(
                new double[] {1, 4},
                new double[] {1, 6},
                new double[] {3, 9},
                new double[] {5, 9.1},
                new double[] {7, 9},
                new double[] {9, 7},
                new double[] {9, 4});
        assertThat(PathShortcuts.shortcut(Blocks.wall(2), path))
                .containsExactly(path.get(0), path.get(2), path.get(4), path.get(6));
    }
}
