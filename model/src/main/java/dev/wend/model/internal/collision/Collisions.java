package dev.wend.model.internal.collision;

import dev.wend.model.Pose;
import dev.wend.model.internal.robot.Motion;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collision queries for one body in one scene, in the local frame. For one thread at a time. */
public final class Collisions {
    private final Scene scene;
    private final Body body;
    private final ConvexPiece[] placed;
    private final SweptVolume sweep;
    private final @Nullable Collisions trailer;
    private final SignedDistance separation = new SignedDistance();
    private final List<ConvexPiece> near = new ArrayList<>();

    public Collisions(Scene scene, Body body) {
        this.scene = scene;
        this.body = body;
        placed = body.scratch();
        sweep = new SweptVolume(scene, body);
        trailer = body.trailer().map(towed -> new Collisions(scene, towed)).orElse(null);
    }

    /** Returns whether the robot touches nothing and is within the borders. */
    public boolean isFree(Pose pose) {
        return gap(pose, 1e-12) > 0;
    }

    /** Returns the {@linkplain #gap(double, double, double, double) gap} of the body or of its trailer, whichever is less. */
    public double gap(Pose pose, double cap) {
        double own = gap(pose.x(), pose.y(), body.heading(pose), cap);
        return trailer == null ? own : trailer.gap(pose, own);
    }

    /**
     * Returns the distance of the body alone from the nearest obstacle or border, up to {@code cap}. It is not above 0 in a
     * collision. A border that confines only the origin counts only once it is crossed.
     */
    public double gap(double x, double y, double heading, double cap) {
        double gap = obstacleGap(x, y, heading, cap);
        double border = scene.borderGap(placed, x, y);
        return scene.confinesFootprint() || border <= 0 ? Math.min(gap, border) : gap;
    }

    /** Returns the same as {@link #gap(Pose, double)}, without the borders. */
    public double obstacleGap(Pose pose, double cap) {
        double own = obstacleGap(pose.x(), pose.y(), body.heading(pose), cap);
        return trailer == null ? own : trailer.obstacleGap(pose, own);
    }

    private double obstacleGap(double x, double y, double heading, double cap) {
        body.place(placed, x, y, heading);
        double gap = cap;
        for (ConvexPiece piece : placed) {
            near.clear();
            double room = Math.max(gap, 0);
            scene.collect(piece.minX - room, piece.minY - room, piece.maxX + room, piece.maxY + room, near);
            for (ConvexPiece obstacle : near) {
                gap = Math.min(gap, separation.of(piece, obstacle, gap));
            }
        }
        return gap;
    }

    /** Returns a point's distance from the nearest obstacle, or border that confines the footprint, up to a cap. */
    public double pointGap(double x, double y, double cap) {
        double gap = cap;
        for (Scene.Border border : scene.borders()) {
            double inside = border.gap(x, y);
            gap = scene.confinesFootprint() || inside <= 0 ? Math.min(gap, inside) : gap;
        }
        double room = Math.max(gap, 0);
        near.clear();
        scene.collect(x - room, y - room, x + room, y + room, near);
        for (ConvexPiece obstacle : near) {
            room = Math.max(gap, 0);
            if (obstacle.meets(x - room, y - room, x + room, y + room)) {
                gap = Math.min(gap, separation.ofPoint(x, y, obstacle));
            }
        }
        return gap;
    }

    /**
     * Returns whether the robot provably stays further than {@code margin} from everything throughout a motion. A trailer must
     * also keep its greatest angle, beyond which it would hit its own car.
     */
    public boolean isClear(Pose from, Motion motion, double margin) {
        return (trailer == null
                        || motion.model()
                                .towing()
                                .orElseThrow()
                                .excess(motion, from.hitch())
                                .isEmpty())
                && sweep.isClear(from, motion, margin);
    }
}
