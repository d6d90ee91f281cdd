package dev.wend.decomposition.internal;

import dev.wend.model.Range;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.collision.SignedDistance;
import dev.wend.model.internal.math.Angles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Labels a box of poses against the configuration-space obstacles O ⊕ −A(θ) of a body A (Lozano-Pérez, 1983). It is
 * empty if its rectangle ⊕ its {@link HeadingSlice} meets no obstacle, and full if one convex obstacle blocks all its
 * corners at every heading. Both answers are proofs. For one thread.
 */
public final class CObstacles {
    private static final int MOST_SLICES = 4096; // bounds the cache, since grown boxes rarely repeat their headings

    private static final double ROUNDING = 1e-9;

    private final Scene scene;
    private final Body body;
    private final ConvexPiece[] placed;
    private final SignedDistance separation = new SignedDistance();
    private final Map<Range, HeadingSlice> slices = new HashMap<>();

    /** What is proved of a box. */
    public enum Label {
        /** No pose collides. */
        EMPTY,
        /** Every pose collides. */
        FULL,
        /** Neither is proved. */
        MIXED
    }

    public CObstacles(Scene scene, Body body) {
        this.scene = scene;
        this.body = body;
        placed = body.scratch();
    }

    public Label label(PoseBox box) {
        return isEmpty(box, 0) ? Label.EMPTY : isFull(box) ? Label.FULL : Label.MIXED;
    }

    /** Returns whether the body stays further than {@code margin} from everything at every pose of the box. */
    public boolean isEmpty(PoseBox box, double margin) {
        for (Scene.Border border : scene.borders()) {
            if (!scene.confinesFootprint() && corner(border, box, false) < 0) {
                return false;
            }
        }
        for (ConvexPiece piece : slice(box).pieces) {
            ConvexPiece swept = HeadingSlice.over(piece, box);
            for (Scene.Border border : scene.borders()) {
                if (scene.confinesFootprint() && border.gap(swept) <= margin) {
                    return false;
                }
            }
            if (scene.anyNear(
                    swept.minX - margin,
                    swept.minY - margin,
                    swept.maxX + margin,
                    swept.maxY + margin,
                    obstacle -> !(separation.of(swept, obstacle, margin + ROUNDING) > margin))) {
                return false;
            }
        }
        return true;
    }

    private HeadingSlice slice(PoseBox box) {
        if (slices.size() > MOST_SLICES) {
            slices.clear();
        }
        return slices.computeIfAbsent(
                new Range(box.minHeading(), box.maxHeading()),
                range -> new HeadingSlice(body, range.min(), range.max()));
    }

    /**
     * Returns whether the body collides at every pose of the box. A signed distance is convex in the position, so the
     * corners decide; turning from the middle heading can widen it by no more than the furthest vertex moves.
     */
    public boolean isFull(PoseBox box) {
        double rotation = body.lever() * Math.min(box.width(2) / 2, 2) + ROUNDING;
        body.place(placed, 0, 0, box.middle(2));
        for (Scene.Border border : scene.borders()) {
            double room = corner(border, box, true);
            if (scene.confinesFootprint()) {
                double overhang = body.inradius() > 0 ? body.inradius() : -body.reach();
                for (ConvexPiece piece : placed) {
                    overhang = Math.max(
                            overhang, piece.radius - piece.lowest(border.normalX(), border.normalY()) - rotation);
                }
                room -= overhang;
            }
            if (room < -ROUNDING) {
                return true;
            }
        }
        double x = box.middle(0);
        double y = box.middle(1);
        boolean sliced = box.width(2) < Math.PI;
        double reach = sliced ? body.reach() : Math.max(body.inradius(), 0);
        return scene.anyNear(
                x - reach,
                y - reach,
                x + reach,
                y + reach,
                obstacle -> blocksDisc(obstacle, box) || (sliced && blocksSlice(obstacle, box, rotation)));
    }

    /** Some point of the body always lies within −inradius of the origin, if the origin is outside it. */
    private boolean blocksDisc(ConvexPiece obstacle, PoseBox box) {
        for (int corner = 0; corner < 4; corner++) {
            if (separation.ofPoint(cornerX(box, corner), cornerY(box, corner), obstacle) > body.inradius() - ROUNDING) {
                return false;
            }
        }
        return true;
    }

    private boolean blocksSlice(ConvexPiece obstacle, PoseBox box, double rotation) {
        double cos = Math.cos(box.middle(2));
        double sin = Math.sin(box.middle(2));
        for (int p = 0; p < placed.length; p++) {
            int corner = 0;
            for (; corner < 4; corner++) {
                placed[p].place(body.pieces().get(p), cornerX(box, corner), cornerY(box, corner), cos, sin);
                if (separation.of(placed[p], obstacle, 0) > -rotation) {
                    break;
                }
            }
            if (corner == 4) {
                return true;
            }
        }
        return false;
    }

    /** Returns how far inside a border the box's innermost or outermost corner lies. */
    private static double corner(Scene.Border border, PoseBox box, boolean innermost) {
        return border.gap(
                (border.normalX() > 0) == innermost ? box.maxX() : box.minX(),
                (border.normalY() > 0) == innermost ? box.maxY() : box.minY());
    }

    private static double cornerX(PoseBox box, int corner) {
        return (corner & 1) == 0 ? box.minX() : box.maxX();
    }

    private static double cornerY(PoseBox box, int corner) {
        return corner < 2 ? box.minY() : box.maxY();
    }

    /**
     * The area that a body may cover at any heading of an interval, as convex pieces about its origin. The slice's
     * C-obstacles are the obstacles grown by the mirror image of these pieces, so they are safe for every heading in
     * it.
     */
    private static final class HeadingSlice {
        private static final double TANGENT_STEP = 0.27; // rad; tangents this far apart overshoot an arc by under 1%

        final List<ConvexPiece> pieces = new ArrayList<>();

        HeadingSlice(Body body, double minHeading, double maxHeading) {
            if (maxHeading - minHeading >= Angles.FULL_TURN - 1e-9 || body.lever() == 0) {
                pieces.add(new ConvexPiece(new double[1], new double[1], body.reach()));
            } else {
                body.pieces().forEach(piece -> pieces.add(sweep(piece, minHeading, maxHeading)));
            }
        }

        private static ConvexPiece sweep(ConvexPiece piece, double minHeading, double maxHeading) {
            // A disc off the origin needs some width, or its swept centre would enclose no area.
            double width = Math.max(maxHeading - minHeading, piece.size == 1 ? 1e-3 : 0);
            int parts = (int) Math.ceil(width / TANGENT_STEP);
            double[] x = new double[piece.size * (parts + 2)];
            double[] y = new double[x.length];
            int count = 0;
            for (int part = -1; part <= parts; part++) {
                boolean end = part < 0 || part == parts;
                double heading = minHeading + (part < 0 ? 0 : end ? width : (part + 0.5) * width / parts);
                double scale = end ? 1 : 1 / Math.cos(width / parts / 2);
                double cos = scale * Math.cos(heading);
                double sin = scale * Math.sin(heading);
                for (int i = 0; i < piece.size; i++) {
                    x[count] = cos * piece.x[i] - sin * piece.y[i];
                    y[count++] = sin * piece.x[i] + cos * piece.y[i];
                }
            }
            return ConvexPiece.hull(x, y, count, piece.radius);
        }

        /** Returns the area that a piece covers as its origin ranges over a box: their Minkowski sum. */
        static ConvexPiece over(ConvexPiece piece, PoseBox box) {
            double maxX = Math.max(box.maxX(), box.minX() + 1e-10);
            double maxY = Math.max(box.maxY(), box.minY() + 1e-10);
            double[] x = new double[piece.size + 4];
            double[] y = new double[x.length];
            int count = 0;
            int quadrant = piece.size == 1 ? 0 : quadrant(piece, piece.size - 1);
            for (int i = 0; i < piece.size; i++) {
                int last = piece.size == 1 ? 3 : quadrant(piece, i);
                // Normals that are nearly equal may come out of order by rounding; that is no turn at all.
                int turns = piece.size > 1 && (last - quadrant & 3) == 3 ? 0 : last - quadrant & 3;
                for (int turn = 0; turn <= turns && count < x.length; turn++) {
                    int corner = quadrant + turn & 3;
                    x[count] = piece.x[i] + (corner == 0 || corner == 3 ? maxX : box.minX());
                    y[count] = piece.y[i] + (corner < 2 ? maxY : box.minY());
                    count += count > 0 && x[count] == x[count - 1] && y[count] == y[count - 1] ? 0 : 1;
                }
                quadrant = quadrant + turns & 3;
            }
            count -= x[0] == x[count - 1] && y[0] == y[count - 1] ? 1 : 0;
            return new ConvexPiece(Arrays.copyOf(x, count), Arrays.copyOf(y, count), piece.radius);
        }

        private static int quadrant(ConvexPiece piece, int edge) {
            double x = piece.normalX[edge];
            double y = piece.normalY[edge];
            return x > 0 && y >= 0 ? 0 : y > 0 ? 1 : x < 0 ? 2 : 3;
        }
    }
}
