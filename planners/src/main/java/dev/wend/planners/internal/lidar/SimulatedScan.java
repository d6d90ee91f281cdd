package dev.wend.planners.internal.lidar;

import dev.wend.model.Layer;
import dev.wend.model.Point;
import dev.wend.model.internal.math.Numbers;
import dev.wend.planners.internal.classical.InflatedGrid;
import dev.wend.planners.internal.classical.Polylines;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A simulated scan of 181 beams, a degree apart, from the scanner's right (0) to its left (180). Each beam reports the
 * nearest blocked cell in its degree.
 */
final class SimulatedScan {
    static final int BEAMS = 181;

    final Point origin;

    /** The detection range, in metres. */
    final double range;

    /** The direction of beam 0, in whole degrees from 0 to 359. */
    private final int right;

    private final double[] distances;
    private final Point[] points;

    private SimulatedScan(Point origin, int right, double range, double[] distances, Point[] points) {
        this.origin = origin;
        this.right = right;
        this.range = range;
        this.distances = distances;
        this.points = points;
    }

    /** Reads, row by row, the cells in the tight bounding box of the half disc; the heading is rounded to a degree. */
    static SimulatedScan of(InflatedGrid grid, Point near, double heading, double wantedRange) {
        BeamTable table = BeamTable.INSTANCE;
        int column = grid.column(near.x());
        int row = grid.row(near.y());
        int right = Math.floorMod(Math.round(Math.toDegrees(heading)) - 90, 360);
        int reach = (int) Math.min(BeamTable.REACH, Math.ceil(wantedRange / grid.cell));
        int west = Math.max(0, column - extent(right, 180, reach));
        int east = Math.min(grid.columns - 1, column + extent(right, 0, reach));
        int north = Math.min(grid.rows - 1, row + extent(right, 90, reach));
        float[] nearest = new float[BEAMS];
        int[] columns = new int[BEAMS];
        int[] rows = new int[BEAMS];
        Arrays.fill(nearest, reach);
        for (int y = Math.max(0, row - extent(right, 270, reach)); y <= north; y++) {
            for (int word = west >> 6; word <= east >> 6; word++) {
                for (long cells = surface(grid, word, y); cells != 0; cells &= cells - 1) {
                    int x = word * Long.SIZE + Long.numberOfTrailingZeros(cells);
                    if (x < west || x > east) {
                        continue;
                    }
                    int index = BeamTable.index(x - column, y - row);
                    float distance = table.distance(index);
                    int beam = (table.first(x - column, y - row) - right + 720) % 360;
                    for (int left = table.width(index); left > 0; left--, beam = beam == 359 ? 0 : beam + 1) {
                        if (beam < BEAMS && distance < nearest[beam]) {
                            nearest[beam] = distance;
                            columns[beam] = x;
                            rows[beam] = y;
                        }
                    }
                }
            }
        }
        double[] distances = new double[BEAMS];
        Point[] points = new Point[BEAMS];
        for (int beam = 0; beam < BEAMS; beam++) {
            distances[beam] = nearest[beam] * grid.cell;
            points[beam] = grid.point(columns[beam], rows[beam]);
        }
        return new SimulatedScan(grid.point(column, row), right, reach * grid.cell, distances, points);
    }

    /** Returns how many cells the half disc reaches in the direction of an axis, given in degrees. */
    private static int extent(int right, int axis, int reach) {
        int beam = Math.floorMod(axis - right, 360);
        double share = beam < BEAMS ? 1 : Math.abs(Math.cos(Math.toRadians(beam)));
        return Math.min(reach, (int) (reach * (share + 0.01)) + 2);
    }

    /** Leaves out cells that are walled in by their four neighbours, since no beam reaches them. */
    private static long surface(InflatedGrid grid, int word, int row) {
        long cells = grid.word(word, row);
        if (cells == 0 || row == 0 || row == grid.rows - 1) {
            return cells;
        }
        return cells & ~((cells << 1) & (cells >>> 1) & grid.word(word, row - 1) & grid.word(word, row + 1));
    }

    /** Returns the scan that a shorter range would have given. */
    SimulatedScan within(double shorter) {
        return new SimulatedScan(origin, right, Math.min(range, shorter), distances, points);
    }

    /** Returns the direction of the middle beam, in radians. */
    double heading() {
        return Math.toRadians(right + 90);
    }

    boolean hits(int beam) {
        return distances[beam] < range;
    }

    /** Returns the distance of the hit, or the range if there is none. */
    double distance(int beam) {
        return Math.min(range, distances[beam]);
    }

    /** Returns the centre of the cell that the beam hits, or else the beam's end. */
    Point point(int beam) {
        return hits(beam) ? points[beam] : Polylines.ahead(origin, Math.toRadians(right + beam), range);
    }

    double medianDistance() {
        double[] sorted = distances.clone();
        Arrays.sort(sorted);
        return Math.min(range, sorted[BEAMS / 2]);
    }

    /** Returns the beam that points at a point; above 180 if that lies behind the scanner. */
    int beamTowards(Point point) {
        return Math.floorMod(Math.round(Math.toDegrees(Polylines.bearing(origin, point))) - right, 360);
    }

    /** Returns whether a point lies in the scanned region. */
    boolean sees(Point point) {
        int beam = beamTowards(point);
        return beam < BEAMS && Polylines.distance(origin, point) < distance(beam);
    }

    /** Returns the outline of the scanned region. */
    Layer.Mark outline() {
        List<Point> outline = new ArrayList<>();
        for (int beam = 0; beam <= BEAMS; beam++) {
            outline.add(point(beam % BEAMS));
        }
        return new Layer.Line(outline);
    }

    /**
     * For each cell of one quadrant about a scanner, its distance and the whole degrees that it covers. It depends on no
     * map, so it is made once. Immutable.
     */
    static final class BeamTable {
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
}
