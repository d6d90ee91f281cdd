package dev.wend.planners.internal.lidar;

import dev.wend.model.internal.math.Numbers;

/**
 * For each cell of one quadrant about a scanner, its distance and the whole degrees that it covers. It depends on no
 * map, so it is made once. Immutable.
 */
final class BeamTable {
    /** The furthest a scan reaches, in cells. */
    static final int REACH = 200;

    static final BeamTable INSTANCE = new BeamTable();

    private static final int SIDE = REACH + 1;

    private final float[] distances = new float[SIDE * SIDE];
    private final byte[] firsts = new byte[SIDE * SIDE];
    private final byte[] lasts = new byte[SIDE * SIDE];

    private BeamTable() {
        for (int up = 0; up < SIDE; up++) {
            for (int across = up; across < SIDE; across++) {
                int first = (int) Math.round(Math.toDegrees(Math.atan2(up - 0.5, across + (up == 0 ? -0.5 : 0.5))));
                int last = (int) Math.round(Math.toDegrees(Math.atan2(up + 0.5, across - 0.5)));
                set(across, up, Math.max(first, -45), Math.min(last, 90));
                set(up, across, 90 - Math.min(last, 90), Math.min(127, 90 - first));
            }
        }
    }

    private void set(int across, int up, int first, int last) {
        distances[index(across, up)] = (float) Numbers.norm(across, up);
        firsts[index(across, up)] = (byte) first;
        lasts[index(across, up)] = (byte) last;
    }

    static int index(int across, int up) {
        return Math.abs(up) * SIDE + Math.abs(across);
    }

    /** Returns the distance of a cell's centre, in cells. */
    float distance(int index) {
        return distances[index];
    }

    /** Returns the most clockwise degree that a cell of any quadrant covers; it may be negative. */
    int first(int across, int up) {
        int index = index(across, up);
        if (across >= 0) {
            return up >= 0 ? firsts[index] : -lasts[index];
        }
        return up >= 0 ? 180 - lasts[index] : 180 + firsts[index];
    }

    /** Returns how many degrees a cell covers. */
    int width(int index) {
        return lasts[index] - firsts[index] + 1;
    }
}
