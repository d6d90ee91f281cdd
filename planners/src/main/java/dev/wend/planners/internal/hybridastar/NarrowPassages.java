package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.collision.SignedDistance;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.Motion;
import dev.wend.planners.internal.collections.LongMap;
import dev.wend.planners.internal.hybridastar.DiscGrid.DiscCell;
import dev.wend.planners.internal.steering.Arc;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Straight passes through places hardly wider than the robot, which fixed moves would hit only by luck. A pass runs
 * along the perpendicular bisector of the shortest line between the two sides.
 */
final class NarrowPassages {
    /** A place is narrow below this many widths of the body. */
    private static final double NARROW = 1.4;

    private static final int LONGEST = 64; // steps along a pass, which bounds the work in a long corridor
    private static final double[] HEADING_OFFSETS = {0, 0.08, -0.08, 0.2, -0.2, 0.4, -0.4}; // for skew sides
    private static final double OPPOSITE = 1.9; // in half widths: the far side is about a body's width away

    private static final int PROJECTIONS = 6; // alternating projections onto the sides, to find their shortest line

    private final SearchContext context;
    private final BodyMeasures body;
    private final SignedDistance separation = new SignedDistance();
    private final LongMap<List<Pass>> byCell = new LongMap<>();
    private final LongMap<List<Pass>> byPlace = new LongMap<>();

    /** A clear straight move between two places with room. */
    record Pass(Pose entry, Arc move, Pose exit) {}

    NarrowPassages(SearchContext context) {
        this.context = context;
        body = context.body();
    }

    /** Returns the passes, in each direction and gear, of the narrow place that a cell lies in. */
    List<Pass> at(DiscCell cell) {
        if (cell.clearance() > NARROW * body.halfWidth()) {
            return List.of();
        }
        List<Pass> passes = byCell.get(cell.id());
        if (passes == null) {
            passes = find(new Point(cell.x(), cell.y()));
            byCell.putIfAbsent(cell.id(), passes);
        }
        return passes;
    }

    private List<Pass> find(Point point) {
        double room = 2 * NARROW * body.halfWidth();
        List<UnaryOperator<Point>> sides = new ArrayList<>();
        Scene scene = context.query().scene();
        List<ConvexPiece> near = new ArrayList<>();
        scene.collect(point.x() - room, point.y() - room, point.x() + room, point.y() + room, near);
        near.forEach(obstacle -> sides.add(from -> {
            double gap = separation.ofPoint(from.x(), from.y(), obstacle);
            return new Point(from.x() - gap * separation.normalX, from.y() - gap * separation.normalY);
        }));
        for (Scene.Border border : scene.confinesFootprint() ? scene.borders() : List.<Scene.Border>of()) {
            sides.add(from -> {
                double gap = border.gap(from.x(), from.y());
                return new Point(from.x() - gap * border.normalX(), from.y() - gap * border.normalY());
            });
        }
        UnaryOperator<Point> first = nearest(sides, point, foot -> true);
        if (first == null) {
            return List.of();
        }
        Point one = first.apply(point);
        UnaryOperator<Point> second = nearest(sides, point, foot -> distance(foot, one) > OPPOSITE * body.halfWidth());
        return second == null ? List.of() : between(first, second, one, room);
    }

    private List<Pass> between(UnaryOperator<Point> first, UnaryOperator<Point> second, Point from, double room) {
        Point a = from;
        Point b = second.apply(a);
        for (int i = 0; i < PROJECTIONS; i++) {
            a = first.apply(b);
            b = second.apply(a);
        }
        if (distance(a, b) > room || distance(a, b) < 2 * body.halfWidth()) {
            return List.of();
        }
        double x = (a.x() + b.x()) / 2;
        double y = (a.y() + b.y()) / 2;
        long place = Math.round(4 * x / body.halfWidth()) * 0x1_0000_0001L + Math.round(4 * y / body.halfWidth());
        List<Pass> passes = byPlace.get(place);
        if (passes == null) {
            passes = new ArrayList<>();
            double heading = Math.atan2(b.x() - a.x(), a.y() - b.y());
            for (int i = 0; i < HEADING_OFFSETS.length && passes.isEmpty(); i++) {
                add(passes, x, y, heading + HEADING_OFFSETS[i]);
                add(passes, x, y, heading + HEADING_OFFSETS[i] + Math.PI);
            }
            byPlace.putIfAbsent(place, passes);
        }
        return passes;
    }

    private void add(List<Pass> passes, double x, double y, double direction) {
        Pose middle = new Pose(
                x + body.middleY() * Math.sin(direction),
                y - body.middleY() * Math.cos(direction),
                direction - body.bearing());
        double ahead = slide(middle, 1);
        double astern = ahead > 0 ? slide(middle, -1) : 0;
        if (astern < 0) {
            Pose front = straight(ahead).motion().apply(middle);
            Pose back = straight(astern).motion().apply(middle);
            passes.add(new Pass(back, straight(ahead - astern), front));
            passes.add(new Pass(front, straight(astern - ahead), back));
        }
    }

    private Arc straight(double distance) {
        return context.limits().line(distance, 0, body.bearing());
    }

    /** Returns the signed distance to the first place in line where the body can turn, or else to the roomiest. */
    private double slide(Pose from, int gear) {
        double stride = gear * body.size() / 3;
        Motion step = straight(stride).motion();
        double wanted = body.size() / 2;
        double best = 0;
        double most = 0;
        Pose pose = from;
        for (int i = 1; i <= LONGEST && most < wanted; i++) {
            if (!context.isClear(pose, step)) {
                break;
            }
            pose = step.apply(pose);
            double gap = context.collisions().gap(pose, wanted);
            if (gap > most - 1e-9) {
                most = gap;
                best = i * stride;
            }
        }
        return best;
    }

    private static @Nullable UnaryOperator<Point> nearest(
            List<UnaryOperator<Point>> sides, Point point, Predicate<Point> allowed) {
        UnaryOperator<Point> nearest = null;
        double least = Double.POSITIVE_INFINITY;
        for (UnaryOperator<Point> side : sides) {
            Point foot = side.apply(point);
            if (distance(foot, point) < least && allowed.test(foot)) {
                least = distance(foot, point);
                nearest = side;
            }
        }
        return nearest;
    }

    private static double distance(Point a, Point b) {
        return Numbers.norm(a.x() - b.x(), a.y() - b.y());
    }
}
