package dev.wend.explore.internal;

import dev.wend.drivers.sensing.Scan;
import dev.wend.explore.SeenMap;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.flight.Voxels;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.math.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An occupancy grid in log-odds, l ← clamp(l + log(p / (1 − p))), with the probabilities and clamps of OctoMap (Hornung
 * and others, 2013). Memory is taken only where a beam has been. A scan changes a cell once, and a hit outranks a miss.
 * For one thread at a time.
 */
public final class LogOddsMap implements SeenMap {
    private static final double NEIGHBOUR_BEAMS = 1.5; // in spacings: takes in the next beam, and not the one after

    /** Log-odds are kept in thousandths, and 0 is reserved for a cell that is unseen. */
    private static final double UNIT = 1000;

    private static final int HIT = logOdds(0.7);
    private static final int MISS = logOdds(0.4);
    private static final int MIN_LOG_ODDS = logOdds(0.12);
    private static final int MAX_LOG_ODDS = logOdds(0.97);

    /** How far into an obstacle a hit is put, in cells, so that a face on a line of the grid marks the cell behind it. */
    private static final double DEPTH = 1e-4;

    private final Vector3 origin;
    private final double resolution;
    private final int[] cells = new int[3];
    private final boolean flat;
    private final Map<Long, Tile> tiles = new HashMap<>();
    private final List<Tile> touched = new ArrayList<>();

    /** The tiles last used, by the low bits of their place. */
    private final @Nullable Tile[] recent = new Tile[4096];

    /** Hears of a cell. */
    interface Visitor {
        void visit(int x, int y, int z);
    }

    /** 32 × 32 cells on the ground, or 16 × 16 × 16 in the air. */
    private static final class Tile {
        final long key;
        final short[] odds;

        /** The cells that the present scan has changed. */
        long @Nullable [] done;

        Tile(long key, int size) {
            this.key = key;
            odds = new short[size];
        }
    }

    /** Bounds of no height make a map of the ground. */
    LogOddsMap(Solid.Box bounds, double resolution) {
        if (Geometry3d.magnitude(bounds.size()) / resolution >= Voxels.SIDE) {
            throw new IllegalArgumentException(
                    "cells of " + Numbers.text(resolution) + " m are too small for the bounds; give larger ones");
        }
        origin = bounds.min();
        this.resolution = resolution;
        flat = bounds.size().z() == 0;
        Arrays.setAll(cells, axis -> Math.max(1, (int) Math.ceil(bounds.size().get(axis) / resolution - 1e-6)));
    }

    /** Returns the largest of 1, 2, 2.5 and 5 times a power of ten that is no more than a length. */
    static double roundSize(double metres) {
        double power = Math.pow(10, Math.floor(Math.log10(metres) + 1e-6));
        return power
                * Stream.of(5.0, 2.5, 2.0)
                        .filter(it -> it * power <= metres * (1 + 1e-6))
                        .findFirst()
                        .orElse(1.0);
    }

    private static int logOdds(double probability) {
        return (int) Math.round(UNIT * Math.log(probability / (1 - probability)));
    }

    @Override
    public Vector3 origin() {
        return origin;
    }

    @Override
    public double resolution() {
        return resolution;
    }

    @Override
    public int cells(int axis) {
        return cells[axis];
    }

    @Override
    public double probability(int x, int y, int z) {
        return 1 / (1 + Math.exp(-odds(x, y, z) / UNIT));
    }

    @Override
    public State state(int x, int y, int z) {
        return state(odds(x, y, z));
    }

    private static State state(int odds) {
        return odds == 0 ? State.UNSEEN : odds > 0 ? State.OCCUPIED : State.FREE;
    }

    /** Returns the index of the cell that holds a coordinate, or of the nearest one. */
    int index(int axis, double coordinate) {
        return (int) Numbers.clamp((coordinate - origin.get(axis)) / resolution, 0, cells[axis] - 1);
    }

    boolean isFlat() {
        return flat;
    }

    Vector3 centre(int x, int y, int z) {
        return origin.plus(resolution, new Vector3(x + 0.5, y + 0.5, flat ? 0 : z + 0.5));
    }

    /** Shows each cell in a state that meets a box. */
    void forEach(Solid.Box box, State state, Visitor visitor) {
        int[] low = new int[3];
        int[] high = new int[3];
        Arrays.setAll(low, axis -> index(axis, box.min().get(axis)));
        Arrays.setAll(high, axis -> index(axis, box.max().get(axis)));
        for (int z = low[2]; z <= high[2]; z++) {
            for (int y = low[1]; y <= high[1]; y++) {
                for (int x = low[0]; x <= high[0]; ) {
                    Tile tile = tile(x, y, z);
                    int last = Math.min(high[0], x | (flat ? 31 : 15));
                    for (; x <= last && (tile != null || state == State.UNSEEN); x++) {
                        if (state(tile == null ? 0 : tile.odds[slot(x, y, z)]) == state) {
                            visitor.visit(x, y, z);
                        }
                    }
                    x = last + 1;
                }
            }
        }
    }

    /** Takes what is unseen within a radius for free, as the place where the robot stands must be. */
    void presumeFree(Vector3 place, double radius) {
        forEach(Geometry3d.inset(Geometry3d.span(place, place), -radius, 0), State.UNSEEN, (x, y, z) -> {
            if (centre(x, y, z).distanceTo(place) <= radius) {
                make(x, y, z).odds[slot(x, y, z)] = -1;
            }
        });
    }

    /** Adds a scan, and shows each cell that has become occupied or has ceased to be. */
    void add(Scan scan, Visitor changed) {
        Vector3 from = scan.origin().minus(origin).times(1 / resolution);
        List<Scan.Beam> hits = scan.beams().stream().filter(Scan.Beam::hit).toList();
        for (Scan.Beam beam : hits) {
            Vector3 end = from.plus(beam.length() / resolution + DEPTH, beam.direction());
            int x = (int) Math.floor(end.x());
            int y = (int) Math.floor(end.y());
            int z = (int) Math.floor(end.z());
            if (contains(x, y, z)) {
                Tile tile = make(x, y, z);
                if (claim(tile, slot(x, y, z)) && change(tile, slot(x, y, z), HIT)) {
                    changed.visit(x, y, z);
                }
            }
        }
        Visitor miss = new Visitor() {
            private Tile tile = make(0, 0, 0);

            @Override
            public void visit(int x, int y, int z) {
                if (contains(x, y, z)) {
                    tile = tile.key == key(x, y, z) ? tile : make(x, y, z);
                    int slot = slot(x, y, z);
                    if (tile.odds[slot] > MIN_LOG_ODDS
                            && claim(tile, slot)
                            && (tile.odds[slot] <= 0 || !isGrazed(centre(x, y, z), scan, hits))
                            && change(tile, slot, MISS)) {
                        changed.visit(x, y, z);
                    }
                }
            }
        };
        for (Scan.Beam beam : scan.beams()) {
            traverse(from, beam.direction(), Math.min(beam.length() / resolution, exit(from, beam.direction())), miss);
        }
        touched.forEach(tile -> tile.done = null);
        touched.clear();
    }

    /**
     * Returns whether a beam beside those through a cell was stopped before it got past. A surface may then fill a part
     * of the cell, and misses through the rest would wear holes into a wall that is seen at a slant.
     */
    private boolean isGrazed(Vector3 centre, Scan scan, List<Scan.Beam> hits) {
        Vector3 offset = centre.minus(scan.origin());
        double distance = offset.norm();
        double width = Math.min(Math.PI, resolution / distance + NEIGHBOUR_BEAMS * scan.spacing());
        double least = distance * Math.cos(width);
        double beyond = distance + 2 * resolution + width * distance;
        for (Scan.Beam hit : hits) {
            if (hit.length() < beyond && hit.direction().dot(offset) >= least) {
                return true;
            }
        }
        return false;
    }

    /** Returns after how many cells a ray has left the map for good. */
    private double exit(Vector3 from, Vector3 direction) {
        double length = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < 3; axis++) {
            double rate = direction.get(axis);
            length = rate == 0 ? length : Math.min(length, ((rate > 0 ? cells[axis] : 0) - from.get(axis)) / rate);
        }
        return length;
    }

    /** Returns whether the present scan comes to a cell for the first time. */
    private boolean claim(Tile tile, int slot) {
        long[] done = tile.done;
        if (done == null) {
            done = new long[tile.odds.length / Long.SIZE];
            tile.done = done;
            touched.add(tile);
        }
        boolean first = (done[slot >> 6] & 1L << slot) == 0;
        done[slot >> 6] |= 1L << slot;
        return first;
    }

    /** Returns whether the cell has become occupied, or has ceased to be. */
    private static boolean change(Tile tile, int slot, int by) {
        int old = tile.odds[slot];
        int sum = Math.max(MIN_LOG_ODDS, Math.min(MAX_LOG_ODDS, old + by));
        tile.odds[slot] = (short) (sum == 0 ? 1 : sum);
        return (old > 0) != (sum >= 0);
    }

    private boolean contains(int x, int y, int z) {
        return (x | y | z) >= 0 && x < cells[0] && y < cells[1] && z < cells[2];
    }

    private int odds(int x, int y, int z) {
        Tile tile = contains(x, y, z) ? tile(x, y, z) : null;
        return tile == null ? 0 : tile.odds[slot(x, y, z)];
    }

    private int slot(int x, int y, int z) {
        return flat ? (y & 31) << 5 | (x & 31) : (z & 15) << 8 | (y & 15) << 4 | (x & 15);
    }

    private long key(int x, int y, int z) {
        int shift = flat ? 5 : 4;
        return (long) (z >> shift) << 42 | (long) (y >> shift) << 21 | x >> shift;
    }

    private @Nullable Tile tile(int x, int y, int z) {
        long key = key(x, y, z);
        int line = flat ? (y >> 5 & 63) << 6 | (x >> 5 & 63) : (z >> 4 & 15) << 8 | (y >> 4 & 15) << 4 | (x >> 4 & 15);
        Tile tile = recent[line];
        if (tile == null || tile.key != key) {
            tile = tiles.get(key);
            recent[line] = tile;
        }
        return tile;
    }

    private Tile make(int x, int y, int z) {
        Tile tile = tile(x, y, z);
        return tile != null ? tile : tiles.computeIfAbsent(key(x, y, z), key -> new Tile(key, flat ? 1024 : 4096));
    }

    /** Shows each unit cell that a ray leaves within a length, by voxel traversal (Amanatides and Woo, 1987). */
    private static void traverse(Vector3 from, Vector3 direction, double length, Visitor visitor) {
        int x = (int) Math.floor(from.x());
        int y = (int) Math.floor(from.y());
        int z = (int) Math.floor(from.z());
        double nextX = crossing(from.x(), direction.x());
        double nextY = crossing(from.y(), direction.y());
        double nextZ = crossing(from.z(), direction.z());
        int stepX = direction.x() > 0 ? 1 : -1;
        int stepY = direction.y() > 0 ? 1 : -1;
        int stepZ = direction.z() > 0 ? 1 : -1;
        double strideX = 1 / Math.abs(direction.x());
        double strideY = 1 / Math.abs(direction.y());
        double strideZ = 1 / Math.abs(direction.z());
        double end = length + 1e-6;
        while (nextX <= end || nextY <= end || nextZ <= end) {
            visitor.visit(x, y, z);
            if (nextX <= nextY && nextX <= nextZ) {
                x += stepX;
                nextX += strideX;
            } else if (nextY <= nextZ) {
                y += stepY;
                nextY += strideY;
            } else {
                z += stepZ;
                nextZ += strideZ;
            }
        }
    }

    /** Returns after what length the ray first crosses a line of the grid on one axis. */
    private static double crossing(double from, double rate) {
        return rate == 0 ? Double.POSITIVE_INFINITY : (Math.floor(from) + (rate > 0 ? 1 : 0) - from) / rate;
    }
}
