package dev.wend.model;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An immutable place to drive in: bounds, obstacles that stand or move, speed zones and optionally a map. The robot stays inside the bounds and inside
 * the map. Worlds compare by identity: plan in the same instance again to reuse the work done on it.
 */
public final class World {
    private final Bounds bounds;
    private final Confine confine;
    private final @Nullable OccupancyGrid map;
    private final List<Shape> obstacles;
    private final List<Zone> zones;
    private final List<MovingObstacle> moving;

    /** The same world without what moves, if anything does. */
    private final @Nullable World still;

    /** What must stay inside the bounds. */
    public enum Confine {
        /** The whole footprint, with its clearance. */
        FOOTPRINT,
        /** The robot's origin alone. */
        ORIGIN
    }

    private World(World still, List<MovingObstacle> moving) {
        this.still = still;
        this.moving = List.copyOf(moving);
        bounds = still.bounds;
        confine = still.confine;
        map = still.map;
        obstacles = still.obstacles;
        zones = still.zones;
    }

    private World(
            Bounds bounds, Confine confine, @Nullable OccupancyGrid map, List<Shape> obstacles, List<Zone> zones) {
        still = null;
        moving = List.of();
        this.zones = List.copyOf(zones);
        this.bounds = bounds;
        this.confine = confine;
        this.map = map;
        this.obstacles = List.copyOf(obstacles);
    }

    /** Returns bounds with obstacles, which may overlap, that confine the footprint. */
    public static World of(Bounds bounds, Shape... obstacles) {
        return new World(bounds, Confine.FOOTPRINT, null, List.of(obstacles), List.of());
    }

    /** Returns the world of a map, bounded by its extent. */
    public static World of(OccupancyGrid map) {
        return new World(map.extent(), Confine.FOOTPRINT, map, List.of(), List.of());
    }

    /** Returns a copy with other bounds. */
    public World withBounds(Bounds bounds) {
        return new World(bounds, confine, map, obstacles, zones).withMoving(moving);
    }

    /** Returns a copy that confines another part of the robot. */
    public World withConfine(Confine confine) {
        return new World(bounds, confine, map, obstacles, zones).withMoving(moving);
    }

    /** Returns a copy with these obstacles in place of the present ones; the map stays. */
    public World withObstacles(List<Shape> obstacles) {
        return new World(bounds, confine, map, obstacles, zones).withMoving(moving);
    }

    /** Returns a copy with these speed zones in place of the present ones. Where they overlap, the lowest limit holds. */
    public World withZones(List<Zone> zones) {
        return new World(bounds, confine, map, obstacles, zones).withMoving(moving);
    }

    /** Returns a copy with these moving obstacles in place of the present ones. It shares the work done on the rest. */
    public World withMoving(List<MovingObstacle> moving) {
        return moving.isEmpty() ? withoutMoving() : new World(withoutMoving(), moving);
    }

    /** Returns the world without its moving obstacles: the same instance each time. */
    public World withoutMoving() {
        return still == null ? this : still;
    }

    public List<MovingObstacle> moving() {
        return moving;
    }

    public Bounds bounds() {
        return bounds;
    }

    public Confine confine() {
        return confine;
    }

    public Optional<OccupancyGrid> map() {
        return Optional.ofNullable(map);
    }

    public List<Shape> obstacles() {
        return obstacles;
    }

    public List<Zone> zones() {
        return zones;
    }
}
