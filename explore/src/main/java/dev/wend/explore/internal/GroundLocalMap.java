package dev.wend.explore.internal;

import dev.wend.explore.SeenMap;
import dev.wend.model.Bounds;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.World;
import dev.wend.model.flight.Solid;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.planners.internal.run.WorldCache;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** The occupied cells within a window, as the planners' world. A change renews only what it affects. */
final class GroundLocalMap implements ExploringVehicle.LocalMap {
    private final LogOddsMap map;
    private final Bounds bounds;
    private final World.Confine confine;
    private final int left;
    private final int bottom;
    private final int columns;
    private final int rows;
    private final BitSet occupied = new BitSet();
    private final BitSet flipped = new BitSet();
    private OccupancyGrid grid;
    private World world;
    private Scene scene;
    private WorldCache worldCache;
    private boolean sceneStale;
    private boolean worldCacheStale;

    /** It holds the cells up to {@code overhang} metres beyond the window too, for a robot that may stick out. */
    GroundLocalMap(LogOddsMap map, Solid.Box window, World.Confine confine, double overhang) {
        this.map = map;
        this.confine = confine;
        bounds = new Bounds(
                window.min().x(),
                window.min().y(),
                window.max().x(),
                window.max().y());
        // A cell more on each side, so that the bounds confine the robot and the grid's edge never does.
        Solid.Box held = Geometry3d.inset(window, -overhang, 0);
        left = map.index(0, held.min().x()) - 1;
        bottom = map.index(1, held.min().y()) - 1;
        columns = map.index(0, held.max().x()) + 2 - left;
        rows = map.index(1, held.max().y()) + 2 - bottom;
        map.forEach(held, SeenMap.State.OCCUPIED, (x, y, z) -> occupied.set((y - bottom) * columns + x - left));
        double cell = map.resolution();
        Pose corner = new Pose(map.origin().x() + left * cell, map.origin().y() + bottom * cell, 0);
        grid = new OccupancyGrid(columns, rows, cell, corner, (x, y) -> false).flipped(occupied);
        world = World.of(grid).withBounds(bounds).withConfine(confine);
        scene = new Scene(world);
        worldCache = new WorldCache(world);
    }

    @Override
    public void changed(int x, int y, int z) {
        if (x > left && x < left + columns - 1 && y > bottom && y < bottom + rows - 1) {
            int at = (y - bottom) * columns + x - left;
            if (occupied.get(at) != (map.state(x, y, 0) == SeenMap.State.OCCUPIED)) {
                occupied.flip(at);
                flipped.flip(at);
            }
            sceneStale = true;
            worldCacheStale = true;
        }
    }

    long cells() {
        return (long) columns * rows;
    }

    World world() {
        if (sceneStale) {
            sceneStale = false;
            grid = grid.flipped(flipped);
            flipped.clear();
            world = World.of(grid).withBounds(bounds).withConfine(confine);
            Scene earlier = scene;
            scene = new Scene(world);
            scene.inherit(earlier);
        }
        return world;
    }

    Scene scene() {
        world();
        return scene;
    }

    WorldCache worldCache() {
        if (worldCacheStale) {
            worldCacheStale = false;
            worldCache = worldCache.updated(world());
        }
        return worldCache;
    }

    /**
     * Returns whether not even the largest disc within the robot can get from the start to the goal. A flood shows that in
     * a moment, where a planner would first try every pose.
     */
    boolean isCutOff(Problem problem) {
        double cell = map.resolution();
        double radius = new Body(problem.robot()).inradius() / cell;
        if (radius <= 0) {
            return false;
        }
        // Where two cells' centres are within the radius, so is each point of one from a point of the other.
        BitSet closed = new BitSet(columns * rows);
        int reach = (int) radius;
        occupied.stream().forEach(at -> {
            int x = at % columns;
            int y = at / columns;
            for (int row = Math.max(0, y - reach); row <= Math.min(rows - 1, y + reach); row++) {
                int half = (int) Math.sqrt(radius * radius - (row - y) * (row - y));
                closed.set(row * columns + Math.max(0, x - half), row * columns + Math.min(columns, x + half + 1));
            }
        });
        int rim = 1 + (confine == World.Confine.FOOTPRINT ? (int) Math.max(0, radius - 1e-6) : 0);
        for (int row = 0; row < rows; row++) {
            int width = row < rim || row >= rows - rim ? columns : Math.min(rim, columns);
            closed.set(row * columns, row * columns + width);
            closed.set((row + 1) * columns - width, (row + 1) * columns);
        }
        Pose start = problem.start().pose();
        int goal = at(problem.goal().x(), problem.goal().y());
        // The planner says more about an end that is blocked, and knows the goal's tolerance.
        return !closed.get(at(start.x(), start.y()))
                && !closed.get(goal)
                && !floods(closed, at(start.x(), start.y()), goal);
    }

    private int at(double x, double y) {
        return (map.index(1, y) - bottom) * columns + map.index(0, x) - left;
    }

    /** A scanline flood fill of open cells that meet, at a corner too. The outermost cells are closed already. */
    private boolean floods(BitSet closed, int start, int goal) {
        Deque<Integer> seeds = new ArrayDeque<>(List.of(start));
        while (!seeds.isEmpty() && !closed.get(goal)) {
            int seed = seeds.remove();
            if (!closed.get(seed)) {
                int before = closed.previousSetBit(seed);
                int after = closed.nextSetBit(seed);
                closed.set(before, after);
                for (int shift = -columns; shift <= columns; shift += 2 * columns) {
                    for (int open = closed.nextClearBit(before + shift);
                            open <= Math.min(after + shift, columns * rows - 1);
                            open = closed.nextClearBit(closed.nextSetBit(open))) {
                        seeds.add(open);
                    }
                }
            }
        }
        return closed.get(goal);
    }
}
