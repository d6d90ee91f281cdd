package dev.wend.decomposition.internal.bound;

import dev.wend.decomposition.internal.CObstacles;
import dev.wend.decomposition.internal.PoseBox;
import dev.wend.model.Bounds;
import dev.wend.model.Deadline;
import dev.wend.model.Pose;
import dev.wend.model.Start;
import dev.wend.model.internal.collision.SignedDistance;
import dev.wend.model.internal.collision.SpeedZones;
import dev.wend.model.internal.limits.CoupledLimits;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.math.Trapezoid;
import dev.wend.model.internal.query.Goals;
import dev.wend.model.internal.query.Query;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The time that speed zones cost every path. A metre under the limit s takes 1/s − 1/V longer than at the top speed V, and the
 * least sum of that over any path comes on top of the time for the shortest one.
 *
 * <p>The sum is bounded on a grid of side c. Mark a path whenever it has got c further in x or in y. Each mark is in a cell beside
 * the last one's, and the c metres or more between them lie in the nine cells about that. So a step from a cell costs at least
 * c times the least delay of those nine, and Dijkstra's search over such steps finds a sum that no path beats.
 */
final class ZoneDelay {
    /** The bound misses about two cells of each zone that is crossed. */
    private static final int CELLS = 256;

    private final Query query;
    private final CObstacles obstacles;
    private final Bounds bounds;
    private final double side;
    private final double top;
    private final double tolerance;
    private final SignedDistance separation = new SignedDistance();

    /** For each cell, the least delay of a metre in it: infinite if the robot cannot be there, and NaN until it is asked for. */
    private final double[] delays = new double[(CELLS + 1) * (CELLS + 1)];

    private record Step(int column, int row, double delay, double toGo) {}

    private ZoneDelay(Query query, CObstacles obstacles, double tolerance) {
        this.query = query;
        this.obstacles = obstacles;
        this.tolerance = tolerance;
        bounds = query.scene().bounds();
        side = Math.max(bounds.width(), bounds.height()) / CELLS;
        top = CoupledLimits.of(query.robot()).narrow(query.robot().speed()).magnitude();
        Arrays.fill(delays, Double.NaN);
    }

    /** Returns a duration that no path beats which is at least so long, and ends within a distance of the goal. */
    static DoubleUnaryOperator leastSeconds(Query query, CObstacles obstacles, double tolerance, Deadline deadline) {
        ZoneDelay zones = new ZoneDelay(query, obstacles, tolerance);
        Trapezoid driving = zones.driving();
        double delay = zones.search(deadline);
        return length -> driving.seconds(length) + delay;
    }

    /** The time lost to speeding up or to braking adds to the delay only if no zone is near enough to overlap with it. */
    private Trapezoid driving() {
        SpeedChange change = SpeedChange.of(query.robot());
        Start start = query.problem().start();
        boolean rises = isClearOfZones(query.start(), top * top / (2 * change.rising()));
        boolean falls = isClearOfZones(Goals.pose(query.goal(), 0), top * top / (2 * change.falling()) + tolerance);
        return new Trapezoid(
                top,
                rises ? change.rising() : Double.POSITIVE_INFINITY,
                falls ? change.falling() : Double.POSITIVE_INFINITY,
                Math.min(top, Numbers.norm(start.speed(), start.sideways())));
    }

    private boolean isClearOfZones(Pose pose, double distance) {
        return query.scene().zones().along(pose, pose, distance).isEmpty();
    }

    /** Returns the least delay, or as much of it as has been proved by the deadline. Among equal steps, it heads for the goal. */
    private double search(Deadline deadline) {
        PriorityQueue<Step> open =
                new PriorityQueue<>(Comparator.comparingDouble(Step::delay).thenComparingDouble(Step::toGo));
        BitSet done = new BitSet();
        open.add(step(
                index(query.start().x() - bounds.minX()), index(query.start().y() - bounds.minY()), 0));
        double proved = 0;
        while (!open.isEmpty()) {
            Step at = open.remove();
            proved = at.delay;
            if (at.toGo <= tolerance + Math.sqrt(2) * side || deadline.hasPassed()) {
                break;
            }
            if (done.get(number(at.column, at.row))) {
                continue;
            }
            done.set(number(at.column, at.row));
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < 9; i++) {
                least = Math.min(least, delay(at.column + i % 3 - 1, at.row + i / 3 - 1));
            }
            for (int i = 0; i < 9; i++) {
                int column = at.column + i % 3 - 1;
                int row = at.row + i / 3 - 1;
                if (Double.isFinite(delay(column, row)) && !done.get(number(column, row))) {
                    open.add(step(column, row, at.delay + side * least));
                }
            }
        }
        return proved;
    }

    private Step step(int column, int row, double delay) {
        return new Step(
                column,
                row,
                delay,
                box(column, row).distanceTo(query.goal().x(), query.goal().y()));
    }

    private int index(double fromEdge) {
        return (int) Numbers.clamp(fromEdge / side, 0, CELLS);
    }

    private static int number(int column, int row) {
        return row * (CELLS + 1) + column;
    }

    private PoseBox box(int column, int row) {
        double x = bounds.minX() + column * side;
        double y = bounds.minY() + row * side;
        return new PoseBox(x, x + side, y, y + side, -Math.PI, Math.PI);
    }

    private double delay(int column, int row) {
        if (Math.min(column, row) < 0 || Math.max(column, row) > CELLS) {
            return Double.POSITIVE_INFINITY;
        }
        if (Double.isNaN(delays[number(column, row)])) {
            PoseBox box = box(column, row);
            delays[number(column, row)] = obstacles.isFull(box) ? Double.POSITIVE_INFINITY : 1 / limit(box) - 1 / top;
        }
        return delays[number(column, row)];
    }

    /** Returns the lowest limit of the convex pieces that hold all four corners of a cell. */
    private double limit(PoseBox box) {
        Pose corner = new Pose(box.minX(), box.minY(), 0);
        double limit = top;
        for (SpeedZones.Piece piece : query.scene().zones().near(corner, corner, 0)) {
            boolean holds = IntStream.range(0, 4)
                    .allMatch(i ->
                            separation.ofPoint(box.minX() + i % 2 * side, box.minY() + (i >> 1) * side, piece.shape())
                                    <= 0);
            limit = holds ? Math.min(limit, piece.speed()) : limit;
        }
        return limit;
    }
}
