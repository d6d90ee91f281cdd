package dev.wend.decomposition.internal.bound;

import dev.wend.model.Range;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.SignedDistance;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Arctangent;
import dev.wend.model.internal.math.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Finds the lines that leave an arc and touch another obstacle at a vertex. It looks outwards ring by ring, and no further
 * in the directions that nearer obstacles hide, so its work grows with what can be seen and not with the world. No clear
 * line is missed, but some that it gives are blocked.
 *
 * <p>A circle has a signed radius ρ, positive if it lies on the left of the path. The line at heading ψ that touches two
 * has (c₂ − c₁)·(−sin ψ, cos ψ) = ρ₂ − ρ₁.
 */
final class TangentScan {
    /** The first ring is so many radii wide, and each is this much wider than the last. */
    private static final double FIRST_RING = 6;

    private static final double GROWTH = 1.5;

    /** The index is asked about sectors of at most this many radians. */
    private static final double SECTOR = 0.4;

    /** An obstacle hides this much less than it seems to on each side, in radians. */
    private static final double ROUNDING = 1e-7;

    private static final int PIECE_WORK = 4;

    /** A line to the circle about a vertex, which lies on its left (1) or its right (−1). */
    record Sighting(double x, double y, double radius, int side, double heading, double length) {}

    /** The headings at which every line longer than {@code beyond} is blocked. */
    private record Shadow(double low, double high, double beyond) {}

    private final DiscObstacles obstacles;
    private final WorkBudget work;
    private final CornerArc arc;
    private final double own;
    private final AngleSet open;
    private final Set<ConvexPiece> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<Shadow> shadows = new ArrayList<>();
    private final List<Sighting> sightings = new ArrayList<>();
    private final SignedDistance separation = new SignedDistance();

    TangentScan(DiscObstacles obstacles, CornerArc arc, int side, WorkBudget work) {
        this.obstacles = obstacles;
        this.arc = arc;
        this.work = work;
        own = side * arc.radius();
        double low = arc.firstHeading(side) - (side > 0 ? 0 : arc.width());
        open = new AngleSet(low - ROUNDING, low + arc.width() + ROUNDING);
    }

    /** Returns the heading of the line from one circle to another at (dx, dy), or the nearest to it if there is none. */
    static double heading(double dx, double dy, double radiusChange) {
        double sin = Numbers.clamp(radiusChange / Numbers.norm(dx, dy), -1, 1);
        return Arctangent.of(dy, dx) + Arctangent.ofCosine(sin) - Math.PI / 2;
    }

    /** Returns the lines after which the goal is still within {@code budget} metres of the arc, and some others. */
    List<Sighting> within(double budget, double furthest) {
        double width = Math.max(FIRST_RING * obstacles.radius, furthest * 1e-3);
        for (double near = 0;
                near < Math.min(budget, furthest) && !open.parts().isEmpty();
                near += width, width *= GROWTH) {
            double far = near + width;
            for (Range part : open.parts()) {
                int sectors = 1 + (int) (part.width() / SECTOR);
                for (int i = 0; i < sectors; i++) {
                    lookAt(part.min() + part.width() * i / sectors, part.width() / sectors, near, far);
                }
            }
            shadows.removeIf(shadow -> {
                if (shadow.beyond <= far) {
                    open.remove(shadow.low, shadow.high);
                }
                return shadow.beyond <= far;
            });
            closeDetours(far, budget + 2 * arc.radius());
        }
        return sightings;
    }

    /** Closes the directions in which a point this far from the vertex lies outside the ellipse about it and the goal. */
    private void closeDetours(double distance, double budget) {
        double dx = obstacles.goal.x() - arc.x();
        double dy = obstacles.goal.y() - arc.y();
        double straight = Numbers.norm(dx, dy);
        double rest = Math.max(0, budget - distance);
        double cos = (distance * distance + straight * straight - rest * rest) / (2 * distance * straight);
        if (cos > -1) {
            double half = Math.PI - Arctangent.ofCosine(Math.min(cos, 1));
            double away = Arctangent.of(-dy, -dx);
            open.remove(away - half, away + half);
        }
    }

    private void lookAt(double low, double width, double near, double far) {
        double left = Double.POSITIVE_INFINITY;
        double bottom = left;
        double right = Double.NEGATIVE_INFINITY;
        double top = right;
        for (int edge = 0; edge < 2; edge++) {
            double cos = Math.cos(low + edge * width);
            double sin = Math.sin(low + edge * width);
            for (double distance : new double[] {near, far}) {
                double x = arc.x() + own * sin + distance * cos;
                double y = arc.y() - own * cos + distance * sin;
                left = Math.min(left, x);
                right = Math.max(right, x);
                bottom = Math.min(bottom, y);
                top = Math.max(top, y);
            }
        }
        double bulge = (far + arc.radius()) * width * width / 8 + DiscObstacles.ROUNDING;
        for (ConvexPiece piece : obstacles.near(left, bottom, right, top, bulge)) {
            if (seen.add(piece) && mayBeSeen(piece)) {
                sight(piece);
            }
        }
    }

    /** Returns false if the circle about a piece's box lies in no direction that is open. */
    private boolean mayBeSeen(ConvexPiece piece) {
        double dx = (piece.minX + piece.maxX) / 2 - arc.x();
        double dy = (piece.minY + piece.maxY) / 2 - arc.y();
        double sin =
                (Numbers.norm(piece.maxX - piece.minX, piece.maxY - piece.minY) / 2 + obstacles.radius + arc.radius())
                        / Numbers.norm(dx, dy);
        return !(sin < 1) || open.holds(Arctangent.of(dy, dx), sin / Math.sqrt(1 - sin * sin));
    }

    private void sight(ConvexPiece piece) {
        work.add(PIECE_WORK);
        double reach = obstacles.reach(piece);
        double distance = separation.ofPoint(arc.x(), arc.y(), piece) + piece.radius;
        // Only then does each point of the piece hide some line, so that together they hide an interval.
        boolean apart = distance > Math.max(arc.radius() - reach, 0) + DiscObstacles.ROUNDING;
        double bearing = Arctangent.of(-separation.normalY, -separation.normalX);
        double[][] headings = new double[2][piece.size];
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        double beyond = 0;
        for (int i = 0; i < piece.size; i++) {
            double dx = piece.x[i] - arc.x();
            double dy = piece.y[i] - arc.y();
            double direction = Arctangent.of(dy, dx);
            double shift = Angles.nearest(direction, bearing) - direction;
            headings[0][i] = heading(dx, dy, reach - own) + shift;
            headings[1][i] = heading(dx, dy, -reach - own) + shift;
            low = Math.min(low, headings[0][i]);
            high = Math.max(high, headings[1][i]);
            beyond = Math.max(beyond, Numbers.norm(dx, dy));
        }
        for (int i = 0; i < piece.size; i++) {
            if (!apart || headings[0][i] <= low + ROUNDING) {
                offer(piece.x[i], piece.y[i], reach, 1, headings[0][i]);
            }
            if (!apart || headings[1][i] >= high - ROUNDING) {
                offer(piece.x[i], piece.y[i], reach, -1, headings[1][i]);
            }
        }
        if (apart) {
            shadows.add(new Shadow(low + ROUNDING, high - ROUNDING, beyond));
        }
    }

    private void offer(double x, double y, double reach, int side, double heading) {
        double distance = Numbers.norm(x - arc.x(), y - arc.y());
        double change = side * reach - own;
        if (distance > 0 && distance >= Math.abs(change) && open.holds(heading, 0)) {
            sightings.add(new Sighting(x, y, reach, side, heading, Math.sqrt(distance * distance - change * change)));
        }
    }
}
