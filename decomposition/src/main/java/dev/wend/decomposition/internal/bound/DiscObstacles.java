package dev.wend.decomposition.internal.bound;

import dev.wend.model.Point;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.collision.SignedDistance;
import dev.wend.model.internal.math.Numbers;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;

/**
 * Where a body's origin cannot be at any heading: the obstacles and borders, grown by the radius of a disc about the origin
 * that the body holds. For one thread.
 *
 * <p>Whatever would reach into the goal's tolerance is grown less, or left out. Any path can then be continued to the goal's
 * centre, so all paths have the same two ends. A body that does not hold its origin meets no obstacle here.
 */
final class DiscObstacles {
    /** The disc is this much smaller than the body's, and a line must cut in by as much again, in metres, for rounding. */
    static final double ROUNDING = 1e-6;

    /** A ray advances by at least this share of the radius, and looks so many radii ahead. */
    private static final double LEAST_STRIDE = 0.5;

    private static final double LONGEST_STRIDE = 6;
    private static final int BISECTIONS = 16;

    /** A long line is looked at in parts of so many radii, or in so many parts if that is fewer. */
    private static final double PART_RADII = 16;

    private static final int MOST_PARTS = 64;
    private static final int QUERY_WORK = 4;

    final Point goal;
    final double radius;
    private final Scene scene;
    private final WorkBudget work;
    private final double tolerance;
    private final List<Scene.Border> borders = new ArrayList<>();
    private final IdentityHashMap<ConvexPiece, Double> nearGoal = new IdentityHashMap<>();
    private final SignedDistance separation = new SignedDistance();

    DiscObstacles(Scene scene, double inradius, Point goal, double tolerance, WorkBudget work) {
        this.scene = scene;
        this.goal = goal;
        this.tolerance = tolerance;
        this.work = work;
        radius = inradius - ROUNDING;
        for (Scene.Border border : scene.borders()) {
            double inset = Math.min(scene.confinesFootprint() ? radius : 0, border.gap(goal.x(), goal.y()));
            borders.add(new Scene.Border(border.normalX(), border.normalY(), border.offset() + inset - ROUNDING));
        }
        for (ConvexPiece piece : near(goal.x(), goal.y(), goal.x(), goal.y(), tolerance)) {
            double room = separation.ofPoint(goal.x(), goal.y(), piece) - tolerance - ROUNDING;
            if (room < radius) {
                nearGoal.put(piece, room);
            }
        }
    }

    /** Returns the half-planes that hold the origin. */
    List<Scene.Border> borders() {
        return borders;
    }

    /** Returns how far from its vertices' hull a piece blocks; not above 0 if it is left out. */
    double reach(ConvexPiece piece) {
        boolean near = !nearGoal.isEmpty()
                && piece.meets(
                        goal.x() - tolerance - radius,
                        goal.y() - tolerance - radius,
                        goal.x() + tolerance + radius,
                        goal.y() + tolerance + radius);
        return piece.radius + (near ? nearGoal.getOrDefault(piece, radius) : radius);
    }

    /** Returns the pieces that may block a position within a margin of the box between two points. */
    List<ConvexPiece> near(double x0, double y0, double x1, double y1, double margin) {
        List<ConvexPiece> pieces = new ArrayList<>();
        anyNear(x0, y0, x1, y1, margin, piece -> !pieces.add(piece));
        return pieces;
    }

    private boolean anyNear(double x0, double y0, double x1, double y1, double margin, Predicate<ConvexPiece> test) {
        double room = margin + radius;
        work.add(QUERY_WORK);
        return radius > ROUNDING
                && scene.anyNear(
                        Math.min(x0, x1) - room,
                        Math.min(y0, y1) - room,
                        Math.max(x0, x1) + room,
                        Math.max(y0, y1) + room,
                        piece -> {
                            work.add(1);
                            return reach(piece) > ROUNDING && test.test(piece);
                        });
    }

    /** Returns whether the line between two positions cuts into an obstacle. */
    boolean blocks(double x0, double y0, double x1, double y1) {
        double length = Numbers.norm(x1 - x0, y1 - y0);
        int parts = (int) Numbers.clamp(length / (PART_RADII * Math.max(radius, ROUNDING)), 1, MOST_PARTS);
        double dx = (x1 - x0) / parts;
        double dy = (y1 - y0) / parts;
        for (int i = 0; i < parts; i++) {
            double x = x0 + i * dx;
            double y = y0 + i * dy;
            if (anyNear(
                    x,
                    y,
                    x + dx,
                    y + dy,
                    0,
                    piece -> separation.ofSegment(x, y, x + dx, y + dy, piece) + piece.radius
                            < reach(piece) - ROUNDING)) {
                return true;
            }
        }
        return false;
    }

    /** Returns how far a ray from a free position has gone once it is blocked, or {@code most}. It is never too little. */
    double cast(double x, double y, double unitX, double unitY, double most) {
        double end = most;
        for (Scene.Border border : borders) {
            double approach = -border.normalX() * unitX - border.normalY() * unitY;
            end = approach > 0 ? Math.min(end, Math.max(0, border.gap(x, y) + ROUNDING) / approach) : end;
        }
        double free = 0;
        for (double at = 0; at < end && radius > ROUNDING; ) {
            double gap = gap(x + at * unitX, y + at * unitY, Math.max(LONGEST_STRIDE * radius, end / MOST_PARTS));
            if (gap < 0) {
                for (int i = 0; i < BISECTIONS; i++) {
                    double middle = (free + at) / 2;
                    boolean blocked = gap(x + middle * unitX, y + middle * unitY, 0) < 0;
                    at = blocked ? middle : at;
                    free = blocked ? free : middle;
                }
                return at;
            }
            free = at;
            at += Math.max(gap, Math.max(LEAST_STRIDE * radius, at / MOST_PARTS / MOST_PARTS));
        }
        return end;
    }

    /** Returns how far a position is from being blocked, up to a cap. */
    double gap(double x, double y, double cap) {
        double gap = cap;
        for (ConvexPiece piece : near(x, y, x, y, cap)) {
            gap = Math.min(gap, separation.ofPoint(x, y, piece) + piece.radius - reach(piece) + ROUNDING);
        }
        return gap;
    }
}
