package dev.wend.model.internal.collision;

import dev.wend.model.Bounds;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Zone;
import dev.wend.model.internal.robot.Motion;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** A world's zones as convex pieces in a spatial index, in its scene's local frame. Immutable. */
public final class SpeedZones {
    /** A robot may be too fast for this many metres at either end of an interval, so that one may change speed on an edge. */
    private static final double ROUNDING = 1e-5;

    /** A part of a motion that is shorter than this, in metres, and cannot be shown to miss a zone, touches it. */
    private static final double SHORTEST = 1e-9;

    /** A piece of a zone, with the zone's place in the world's list and its speed. */
    public record Piece(ConvexPiece shape, int zone, double speed) {}

    /** Where a motion is too fast, and the limit there. */
    public record Speeding(double fraction, Pose pose, double limit) {}

    private final IdentityHashMap<ConvexPiece, Piece> pieces = new IdentityHashMap<>();
    private final ShapeIndex index;

    SpeedZones(List<Zone> zones, Point origin, Bounds bounds) {
        List<ConvexPiece> shapes = new ArrayList<>();
        for (int i = 0; i < zones.size(); i++) {
            for (ConvexPiece shape : ConvexDecomposition.of(zones.get(i).shape(), origin, 0)) {
                shapes.add(shape);
                pieces.put(shape, new Piece(shape, i, zones.get(i).speed()));
            }
        }
        index = new ShapeIndex(shapes, bounds);
    }

    public boolean isEmpty() {
        return index.isEmpty();
    }

    /** Returns the pieces whose boxes come within a margin of the box between two poses. */
    public List<Piece> near(Pose from, Pose to, double margin) {
        List<Piece> near = new ArrayList<>();
        index.anyNear(
                Math.min(from.x(), to.x()) - margin,
                Math.min(from.y(), to.y()) - margin,
                Math.max(from.x(), to.x()) + margin,
                Math.max(from.y(), to.y()) + margin,
                shape -> !near.add(Objects.requireNonNull(pieces.get(shape))));
        return near;
    }

    /** Returns the pieces that come within a margin of the line between two poses. */
    public List<Piece> along(Pose from, Pose to, double margin) {
        SignedDistance separation = new SignedDistance();
        List<Piece> near = near(from, to, margin);
        near.removeIf(piece -> separation.ofSegment(from.x(), from.y(), to.x(), to.y(), piece.shape) > margin);
        return near;
    }

    /** Returns the lowest limit within a margin of that line; infinite if there is none. */
    public double limit(Pose from, Pose to, double margin) {
        return along(from, to, margin).stream().mapToDouble(Piece::speed).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the first instant of a motion of so many seconds at which it is in a zone, and more than a slack too fast. */
    public Optional<Speeding> firstSpeeding(Pose from, Motion motion, double seconds, double slack) {
        Optional<Speeding> first = Optional.empty();
        double trim = ROUNDING / motion.fastestPace();
        Motion.SplitPace pace = motion.splitPace();
        for (Piece piece : near(from, motion.apply(from), motion.bend(0) / 8)) {
            double limit = (piece.speed + slack) * seconds;
            double allowed = limit > pace.across() ? Math.sqrt(limit * limit - pace.across() * pace.across()) : -limit;
            for (int gear = -1; gear <= 1; gear += 2) {
                // The changing part of the speed is linear, so it is too large with this sign for one stretch at most.
                double before = gear * pace.along0() - allowed;
                double after = gear * pace.along1() - allowed;
                double begin = Math.max(trim, before > 0 ? 0 : before / (before - after));
                double end = Math.min(
                        first.map(Speeding::fraction).orElse(1 - trim), after > 0 ? 1 : before / (before - after));
                if (Math.max(before, after) > 0 && begin < end) {
                    Optional<Speeding> earlier = entering(piece, motion, begin, motion.advance(from, 0, begin), end);
                    first = earlier.isPresent() ? earlier : first;
                }
            }
        }
        return first;
    }

    /** Over a share h of a motion the origin stays within h²/8 of its {@linkplain Motion#bend bend} of the chord. */
    private static Optional<Speeding> entering(Piece piece, Motion motion, double begin, Pose from, double end) {
        double span = end - begin;
        Pose to = motion.advance(from, begin, end);
        SignedDistance separation = new SignedDistance();
        if (separation.ofSegment(from.x(), from.y(), to.x(), to.y(), piece.shape) > motion.bend(0) * span * span / 8) {
            return Optional.empty();
        }
        if (motion.fastestPace() * span < SHORTEST || separation.ofPoint(from.x(), from.y(), piece.shape) <= 0) {
            return Optional.of(new Speeding(begin, from, piece.speed));
        }
        double middle = begin + span / 2;
        return entering(piece, motion, begin, from, middle)
                .or(() -> entering(piece, motion, middle, motion.advance(from, begin, middle), end));
    }
}
