package dev.wend.planners.internal.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Deadline;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.World;
import dev.wend.model.internal.collision.Scene;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class GridSearchTest {
    private static final int SIDE = 18;

    @Property(tries = 80, seed = "1")
    void everyVariantFindsTheOptimumOfItsOwnMeasure(@ForAll long seed) {
        Random random = new Random(seed);
        OccupancyGrid map = new OccupancyGrid(SIDE, SIDE, 1, new Pose(0, 0, 0), (x, y) -> random.nextDouble() < 0.27);
        InflatedGrid raster = new InflatedGrid(new Scene(World.of(map)), 1, 0.1, 0);
        int[] free = IntStream.range(0, SIDE * SIDE)
                .filter(i -> !map.isBlocked(i % SIDE, i / SIDE))
                .toArray();
        int from = free[random.nextInt(free.length)];
        int to = free[random.nextInt(free.length)];
        int start = (from / SIDE + 1) * raster.columns + from % SIDE + 1;
        int goal = (to / SIDE + 1) * raster.columns + to % SIDE + 1;
        for (double diagonal : new double[] {1, Double.POSITIVE_INFINITY}) {
            for (boolean dual : new boolean[] {false, true}) {
                List<Integer> path = new GridSearch(raster, diagonal == 1, Deadline.NEVER).waves(start, goal, dual);
                assertThat(cost(raster, path, start, goal, diagonal)).isEqualTo(relaxed(map, from, diagonal)[to]);
            }
        }
        List<Integer> path = new GridSearch(raster, true, Deadline.NEVER).aStar(start, goal);
        assertThat(Math.min(1e6, cost(raster, path, start, goal, Math.sqrt(2))))
                .isCloseTo(Math.min(1e6, relaxed(map, from, Math.sqrt(2))[to]), within(1e-9));
    }

    @Property(tries = 4, seed = "1")
    void aCellIsBlockedJustIfItsCentreIsNearSomething(@ForAll long seed) {
        for (World world : List.of(Worlds.shapes(seed), Worlds.map(seed))) {
            DiscQuery disc = Worlds.across(world, 0.3);
            InflatedGrid raster = new InflatedGrid(disc.query().scene(), 0.11, 0.3, 0.3);
            assertThat(IntStream.range(0, raster.columns * raster.rows).mapToObj(raster::centre))
                    .allMatch(at -> {
                        double room = disc.gap(at.x(), at.y(), 1) - 0.3;
                        return Math.abs(room) < 1e-6 || (room > 0) == raster.isFree(at);
                    });
        }
    }

    private static double cost(InflatedGrid raster, List<Integer> path, int start, int goal, double diagonal) {
        if (path.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        assertThat(path).startsWith(start).endsWith(goal);
        double cost = 0;
        for (int i = 1; i < path.size(); i++) {
            Point a = raster.centre(path.get(i - 1));
            Point b = raster.centre(path.get(i));
            assertThat(Polylines.distance(a, b)).isBetween(0.9, 1.5);
            assertThat(List.of(b, new Point(a.x(), b.y()), new Point(b.x(), a.y())))
                    .allMatch(raster::isFree);
            cost += Polylines.distance(a, b) > 1.1 ? diagonal : 1;
        }
        return cost;
    }

    /** Bellman and Ford's relaxation, on the map itself. */
    private static double[] relaxed(OccupancyGrid map, int from, double diagonal) {
        double[] costs = new double[SIDE * SIDE];
        Arrays.fill(costs, Double.POSITIVE_INFINITY);
        costs[from] = 0;
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int i = 0; i < 9 * costs.length; i++) {
                int x = i / 9 % SIDE;
                int y = i / 9 / SIDE;
                int u = x + i % 3 - 1;
                int v = y + i % 9 / 3 - 1;
                double cost = costs[i / 9] + (u != x && v != y ? diagonal : 1);
                if (!map.isBlocked(u, v)
                        && !map.isBlocked(u, y)
                        && !map.isBlocked(x, v)
                        && cost < costs[v * SIDE + u]) {
                    costs[v * SIDE + u] = cost;
                    changed = true;
                }
            }
        }
        return costs;
    }
}
