package dev.wend.model.internal.collision;

import dev.wend.model.Pose;
import dev.wend.model.internal.robot.Motion;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Proves that a body and its trailer stay clear throughout a motion, in a scene's local frame. For one thread at a time.
 *
 * <p>Over a share h of the motion, each point p of the body stays within h²/8 · max |p″| of its chord (see
 * {@link Motion#bend}). So a line that clears a piece at both ends of the part by more than that clears it all along.
 * A part for which no such line is found is halved.
 */
public final class SweptVolume {
    /** A part in which nothing moves further than this, and which still cannot be cleared, counts as contact. */
    private static final double SHORTEST = 1e-10;

    /** The index is asked about so many reaches of a motion at a time, or more if the world would need too many queries. */
    private static final double QUERY_REACHES = 4;

    private static final double MOST_QUERIES = 64;

    private final Scene scene;
    private final Body body;
    private final ConvexPiece[] first;
    private final ConvexPiece[] last;
    private final SignedDistance separation = new SignedDistance();
    private final List<ConvexPiece> suspects = new ArrayList<>();

    private final @Nullable SweptVolume trailer;
    private Motion motion = Motion.arc(0, 0);
    private double margin;
    private double bend;
    private double travel;
    private boolean earliest;

    /** A contact at a fraction of the motion, with a border or with an obstacle, of the trailer or of the robot itself. */
    public record FirstContact(double fraction, Pose pose, boolean border, boolean trailer) {}

    public SweptVolume(Scene scene, Body body) {
        this.scene = scene;
        this.body = body;
        first = body.scratch();
        last = body.scratch();
        trailer = body.trailer().map(towed -> new SweptVolume(scene, towed)).orElse(null);
    }

    /** Returns where the body first comes within {@code margin} of anything, or null if it never does. */
    public @Nullable FirstContact firstContact(Pose from, Motion motion, double margin) {
        return run(from, motion, margin, true);
    }

    /** Returns whether the body stays further than {@code margin} from everything. */
    public boolean isClear(Pose from, Motion motion, double margin) {
        return run(from, motion, margin, false) == null;
    }

    private @Nullable FirstContact run(Pose from, Motion motion, double margin, boolean earliest) {
        this.motion = motion;
        this.margin = margin;
        this.earliest = earliest;
        bend = body.bend(motion, body.lever());
        travel = motion.fastestPace() + body.fastestTurn(motion) * body.lever();
        FirstContact own = gather(0, from, 1, motion.apply(from));
        FirstContact towed =
                trailer == null || (own != null && !earliest) ? null : trailer.run(from, motion, margin, earliest);
        return towed != null && (own == null || towed.fraction < own.fraction) ? towed : own;
    }

    /** Halves the motion until its parts are short enough for the index to name few suspects. */
    private @Nullable FirstContact gather(double begin, Pose from, double end, Pose to) {
        double span = end - begin;
        if (motion.fastestPace() * span
                > Math.max(QUERY_REACHES * body.reach(), scene.bounds().width() / MOST_QUERIES)) {
            Pose middle = motion.advance(from, begin, begin + span / 2);
            FirstContact contact = gather(begin, from, begin + span / 2, middle);
            return contact != null ? contact : gather(begin + span / 2, middle, end, to);
        }
        double room = body.reach() + margin + motion.bend(0) * span * span / 8;
        suspects.clear();
        scene.collect(
                Math.min(from.x(), to.x()) - room,
                Math.min(from.y(), to.y()) - room,
                Math.max(from.x(), to.x()) + room,
                Math.max(from.y(), to.y()) + room,
                suspects);
        return clear(begin, from, end, to, suspects.size(), true);
    }

    /** Clears a part of the first {@code count} suspects, and of the borders if they are still in doubt. */
    private @Nullable FirstContact clear(double begin, Pose from, double end, Pose to, int count, boolean borders) {
        double span = end - begin;
        double room = margin + bend * span * span / 8;
        place(first, from);
        place(last, to);
        boolean doubt = false;
        if (borders) {
            double gap0 = borderGap(first, from);
            double gap1 = borderGap(last, to);
            if (gap0 <= margin || (gap1 <= margin && !earliest)) {
                return contact(begin, from, true);
            }
            double stray = scene.confinesFootprint() ? room : margin + motion.bend(0) * span * span / 8;
            doubt = Math.min(gap0, gap1) <= stray;
        }
        int left = 0;
        for (int i = 0; i < count; i++) {
            ConvexPiece obstacle = suspects.get(i);
            boolean cleared = true;
            for (int p = 0; p < first.length; p++) {
                if (!isNear(first[p], last[p], obstacle, room)) {
                    continue;
                }
                double gap = separation.of(first[p], obstacle, room + travel * span);
                if (gap <= margin) {
                    return contact(begin, from, false);
                }
                cleared &= gap > room && separation.alongNormal(last[p], obstacle) > room;
            }
            if (!cleared) {
                Collections.swap(suspects, left++, i);
            }
        }
        if (left == 0 && !doubt) {
            return null;
        }
        if (travel * span < SHORTEST || span < 1e-15) {
            return contact(begin, from, left == 0);
        }
        if (!earliest && touches(last, left)) {
            return contact(end, to, false);
        }
        Pose middle = motion.advance(from, begin, begin + span / 2);
        FirstContact contact = clear(begin, from, begin + span / 2, middle, left, doubt);
        return contact != null ? contact : clear(begin + span / 2, middle, end, to, left, doubt);
    }

    private FirstContact contact(double fraction, Pose pose, boolean border) {
        return new FirstContact(fraction, pose, border, body.isTowed());
    }

    private static boolean isNear(ConvexPiece a, ConvexPiece b, ConvexPiece obstacle, double room) {
        return obstacle.meets(
                Math.min(a.minX, b.minX) - room,
                Math.min(a.minY, b.minY) - room,
                Math.max(a.maxX, b.maxX) + room,
                Math.max(a.maxY, b.maxY) + room);
    }

    private boolean touches(ConvexPiece[] pieces, int count) {
        for (int i = 0; i < count; i++) {
            for (ConvexPiece piece : pieces) {
                if (separation.of(piece, suspects.get(i), margin + SHORTEST) <= margin) {
                    return true;
                }
            }
        }
        return false;
    }

    private double borderGap(ConvexPiece[] pieces, Pose pose) {
        return scene.borderGap(pieces, pose.x(), pose.y()) + (scene.confinesFootprint() ? 0 : margin);
    }

    private void place(ConvexPiece[] pieces, Pose pose) {
        body.place(pieces, pose.x(), pose.y(), body.heading(pose));
    }
}
