package dev.wend.model.flight;

import dev.wend.model.internal.flight.checks.Positions3d;
import dev.wend.model.internal.math.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Collects blocked cubes of a grid, and merges them into boxes that cover exactly the same space. Not thread-safe. */
public final class Voxels {
    /** Indices run from 0 to one less than this. */
    public static final int SIDE = 1 << 20;

    private final Vector3 origin;
    private final double resolution;
    private long[] keys = new long[64];
    private int count;

    /** Begins a grid whose voxel (0, 0, 0) has its lowest corner at the origin, with sides of so many metres. */
    public Voxels(Vector3 origin, double resolution) {
        Positions3d.require("the grid's origin", origin);
        Numbers.requireSize("the resolution", resolution);
        this.origin = origin;
        this.resolution = resolution;
    }

    /** Blocks a voxel. Doing so twice does no harm. */
    public void block(int x, int y, int z) {
        if ((x | y | z) < 0 || (x | y | z) >= SIDE) {
            throw new IllegalArgumentException(
                    "there is no voxel (" + x + ", " + y + ", " + z + "); give indices from 0 to " + (SIDE - 1));
        }
        keys = count < keys.length ? keys : Arrays.copyOf(keys, 2 * count);
        // A spare bit above each index keeps the end of one row from touching the beginning of the next.
        keys[count++] = (long) z << 42 | (long) y << 21 | x;
    }

    /** Returns boxes that do not overlap and whose union is the blocked voxels. */
    public List<Solid.Box> boxes() {
        long[] sorted = Arrays.stream(keys, 0, count).sorted().distinct().toArray();
        BitSet used = new BitSet(sorted.length);
        List<Solid.Box> boxes = new ArrayList<>();
        for (int first = 0; first < sorted.length; first = used.nextClearBit(first)) {
            long key = sorted[first];
            int width = 1;
            while (first + width < sorted.length && sorted[first + width] == key + width && !used.get(first + width)) {
                width++;
            }
            used.set(first, first + width);
            int depth = 1;
            while (take(sorted, used, key + ((long) depth << 21), width, 1)) {
                depth++;
            }
            int height = 1;
            while (take(sorted, used, key + ((long) height << 42), width, depth)) {
                height++;
            }
            boxes.add(new Solid.Box(corner(key, 0, 0, 0), corner(key, width, depth, height)));
        }
        return boxes;
    }

    /** Marks a rectangle of one layer as used, if all of it is blocked and unused. */
    private static boolean take(long[] sorted, BitSet used, long key, int width, int depth) {
        int[] rows = new int[depth];
        for (int row = 0; row < depth; row++) {
            long first = key + ((long) row << 21);
            int at = Arrays.binarySearch(sorted, first);
            if (at < 0
                    || at + width > sorted.length
                    || sorted[at + width - 1] != first + width - 1
                    || !used.get(at, at + width).isEmpty()) {
                return false;
            }
            rows[row] = at;
        }
        for (int at : rows) {
            used.set(at, at + width);
        }
        return true;
    }

    private Vector3 corner(long key, int x, int y, int z) {
        int mask = SIDE - 1;
        return origin.plus(
                resolution, new Vector3(((int) key & mask) + x, ((int) (key >> 21) & mask) + y, (int) (key >> 42) + z));
    }
}
