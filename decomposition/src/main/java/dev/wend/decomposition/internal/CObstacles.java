package dev.wend.decomposition.internal;

import dev.wend.model.Range;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.collision.SignedDistance;
import java.util.HashMap;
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
}
