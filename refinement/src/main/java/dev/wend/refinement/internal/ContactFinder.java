package dev.wend.refinement.internal;

import dev.wend.model.Pose;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.collision.SignedDistance;
import dev.wend.model.internal.collision.Traffic;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.robot.Motion;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a moving body comes nearest to the obstacles, in continuous time.
 *
 * <p>A collision begins when a vertex of one party meets the other. So it is enough to follow each vertex of the body
 * past the obstacles, and each vertex of an obstacle past the body, along chords short enough to stand for their paths.
 */
final class ContactFinder {
    /** These bound the work for a stage; only one that sweeps through dense clutter reaches them. */
    private static final int MOST_CHORDS = 48;

    private static final int MOST_CONTACTS = 30;

    private final Scene scene;
    private final Body body;
    private final @Nullable ContactFinder trailer;
    private final SignedDistance separation = new SignedDistance();
    private final List<ConvexPiece> obstacles = new ArrayList<>();
    private final List<Contact> found = new ArrayList<>();

    /** The body's pose at the ends of the chords; the inner ones are made only when needed. */
    private final double[] x = new double[MOST_CHORDS + 1];

    private final double[] y = new double[MOST_CHORDS + 1];
    private final double[] cos = new double[MOST_CHORDS + 1];
    private final double[] sin = new double[MOST_CHORDS + 1];
    private final double[] trackX = new double[MOST_CHORDS + 1];
    private final double[] trackY = new double[MOST_CHORDS + 1];

    private Pose from = new Pose(0, 0, 0);
    private Motion motion = Motion.arc(0, 0);
    private int chords;
    private boolean traced;
    private double stray;
    private double range;
    private double close;

    ContactFinder(Scene scene, Body body) {
        this.scene = scene;
        this.body = body;
        trailer = body.trailer().map(towed -> new ContactFinder(scene, towed)).orElse(null);
    }

    /**
     * Returns the contacts within {@code range} that could bind in a step of that size, nearest first. Gaps below
     * {@code close} are right to {@code accuracy}.
     */
    List<Contact> find(Pose from, Motion motion, Pose to, double accuracy, double close, double range) {
        this.from = from;
        this.motion = motion;
        this.range = range;
        this.close = close;
        stray = body.bend(motion, body.reach() + motion.fastestPace() / 2) / 8;
        chords = 2 * (int) Math.min(MOST_CHORDS / 2.0, 1 + Math.sqrt(stray / accuracy) / 2);
        traced = false;
        store(0, from);
        store(chords, to);
        found.clear();
        obstacles.clear();
        double room = body.reach() + range + stray;
        scene.collect(
                Math.min(from.x(), to.x()) - room,
                Math.min(from.y(), to.y()) - room,
                Math.max(from.x(), to.x()) + room,
                Math.max(from.y(), to.y()) + room,
                obstacles);
        for (ConvexPiece piece : body.pieces()) {
            followPast(piece, obstacles, false);
            for (int i = 0; i < piece.size && scene.confinesFootprint(); i++) {
                followInside(piece.x[i], piece.y[i], piece.radius);
            }
        }
        if (!scene.confinesFootprint() && !body.isTowed()) {
            followInside(0, 0, 0);
        }
        return trailer == null ? select() : merged(select(), trailer.find(from, motion, to, accuracy, close, range));
    }

    /**
     * Returns the contacts with a mover, in its own frame, while the robot goes from one fraction of a motion to another. Their
     * fractions are of that part, and its beginning counts too unless that is the motion's.
     */
    List<Contact> find(
            Pose from,
            Motion motion,
            double first,
            double last,
            Traffic.Span span,
            double accuracy,
            double close,
            double range) {
        this.range = range;
        this.close = close;
        double share = last - first;
        double seconds = span.end() - span.begin();
        double turned = Math.abs(span.turnRate()) * seconds;
        double travel = share * motion.fastestPace() + span.velocity().norm() * seconds;
        double extent = body.reach() + span.mover().reach + travel;
        // The frames turn against each other, which adds a Coriolis and a centripetal part to the bend of each vertex's
        // path.
        double spin = turned + share * body.fastestTurn(motion);
        stray = (share * share * body.bend(motion, extent) + spin * (2 * travel + spin * extent)) / 8;
        chords = 2 * (int) Math.min(MOST_CHORDS / 2.0, 1 + Math.sqrt(stray / accuracy) / 2);
        Pose pose = motion.advance(from, 0, first);
        for (int i = 0; i <= chords; i++) {
            pose = i == 0 ? pose : motion.advance(pose, first + share * (i - 1) / chords, first + share * i / chords);
            Pose frame = span.at(span.begin() + seconds * i / chords);
            Vector2 seen = new Vector2(pose.x() - frame.x(), pose.y() - frame.y()).rotated(-frame.heading());
            store(i, new Pose(seen.x(), seen.y(), pose.heading() - frame.heading(), pose.hitch()));
        }
        traced = true;
        found.clear();
        body.pieces().forEach(piece -> followPast(piece, span.mover().pieces, first > 0));
        return trailer == null
                ? select()
                : merged(select(), trailer.find(from, motion, first, last, span, accuracy, close, range));
    }

    private static List<Contact> merged(List<Contact> own, List<Contact> towed) {
        return Stream.concat(own.stream(), towed.stream())
                .sorted(Comparator.comparingDouble(Contact::gap))
                .toList();
    }

    private void followPast(ConvexPiece piece, List<ConvexPiece> others, boolean withFirst) {
        for (ConvexPiece obstacle : others) {
            for (int i = 0; i < piece.size && (obstacle.size > 1 || piece.size == 1); i++) {
                follow(piece.x[i], piece.y[i], piece.radius, obstacle, true, withFirst);
            }
            for (int i = 0; i < obstacle.size && piece.size > 1; i++) {
                follow(obstacle.x[i], obstacle.y[i], obstacle.radius, piece, false, withFirst);
            }
        }
    }

    /** Follows a vertex of the body past an obstacle, or else a vertex of an obstacle past a piece of the body. */
    private void follow(
            double vertexX, double vertexY, double radius, ConvexPiece other, boolean ofBody, boolean withFirst) {
        track(0, vertexX, vertexY, ofBody);
        track(chords, vertexX, vertexY, ofBody);
        double room = range + radius + stray;
        if (!other.meets(
                Math.min(trackX[0], trackX[chords]) - room,
                Math.min(trackY[0], trackY[chords]) - room,
                Math.max(trackX[0], trackX[chords]) + room,
                Math.max(trackY[0], trackY[chords]) + room)) {
            return;
        }
        double gap = separation.ofSegment(trackX[0], trackY[0], trackX[chords], trackY[chords], other) - radius;
        if (gap - stray > range) {
            return;
        }
        int first = 0;
        int last = chords;
        if (gap - stray < close) {
            trace();
            double least = Double.POSITIVE_INFINITY;
            for (int i = 1; i <= chords; i++) {
                track(i, vertexX, vertexY, ofBody);
                double distance = separation.ofSegment(trackX[i - 1], trackY[i - 1], trackX[i], trackY[i], other);
                if (distance < least) {
                    least = distance;
                    first = i - 1;
                }
            }
            // The middle of the stage is where its path would first bulge, if it came to bend.
            int middle = chords / 2;
            record(middle, middle, 0, separation.ofPoint(trackX[middle], trackY[middle], other) - radius, ofBody);
            last = first + 1;
            gap = separation.ofSegment(trackX[first], trackY[first], trackX[last], trackY[last], other) - radius;
        }
        double at = first + separation.along * (last - first);
        if (at > 0 && at < chords) {
            record(first, last, separation.along, gap, ofBody);
        }
        record(chords, chords, 0, separation.ofPoint(trackX[chords], trackY[chords], other) - radius, ofBody);
        if (withFirst) {
            record(0, 0, 0, separation.ofPoint(trackX[0], trackY[0], other) - radius, ofBody);
        }
    }

    private void followInside(double vertexX, double vertexY, double radius) {
        track(0, vertexX, vertexY, true);
        track(chords, vertexX, vertexY, true);
        for (Scene.Border border : scene.borders()) {
            double atEnd = border.gap(trackX[chords], trackY[chords]) - radius;
            double least = Math.min(border.gap(trackX[0], trackY[0]) - radius, atEnd);
            separation.normalX = border.normalX();
            separation.normalY = border.normalY();
            record(chords, chords, 0, atEnd, true);
            if (least - stray < close) {
                trace();
                int nearest = chords / 2;
                for (int i = 1; i < chords; i++) {
                    track(i, vertexX, vertexY, true);
                    double gap = border.gap(trackX[i], trackY[i]) - radius;
                    if (gap < least) {
                        least = gap;
                        nearest = i;
                    }
                }
                record(nearest, nearest, 0, border.gap(trackX[nearest], trackY[nearest]) - radius, true);
            }
        }
    }

    private void record(int first, int last, double along, double gap, boolean ofBody) {
        if (gap > range) {
            return;
        }
        double pointX = between(trackX, first, last, along);
        double pointY = between(trackY, first, last, along);
        double normalX = separation.normalX;
        double normalY = separation.normalY;
        double fraction = (first + along * (last - first)) / chords;
        if (ofBody) {
            double lever = (pointX - between(x, first, last, along)) * normalY
                    - (pointY - between(y, first, last, along)) * normalX;
            found.add(new Contact(fraction, gap, normalX, normalY, lever, body.isTowed()));
        } else {
            double c = between(cos, first, last, along);
            double s = between(sin, first, last, along);
            found.add(new Contact(
                    fraction,
                    gap,
                    s * normalY - c * normalX,
                    -s * normalX - c * normalY,
                    pointY * normalX - pointX * normalY,
                    body.isTowed()));
        }
    }

    private List<Contact> select() {
        if (found.isEmpty()) {
            return List.of();
        }
        found.sort(Comparator.comparingDouble(Contact::gap));
        List<Contact> kept = new ArrayList<>();
        for (Contact contact : found) {
            boolean keep = kept.size() < MOST_CONTACTS;
            for (int i = 0; keep && i < kept.size(); i++) {
                keep = !contact.isCoveredBy(kept.get(i), range, body.reach());
            }
            if (keep) {
                kept.add(contact);
            }
        }
        return kept;
    }

    private void track(int i, double vertexX, double vertexY, boolean ofBody) {
        if (ofBody) {
            trackX[i] = x[i] + cos[i] * vertexX - sin[i] * vertexY;
            trackY[i] = y[i] + sin[i] * vertexX + cos[i] * vertexY;
        } else {
            trackX[i] = cos[i] * (vertexX - x[i]) + sin[i] * (vertexY - y[i]);
            trackY[i] = cos[i] * (vertexY - y[i]) - sin[i] * (vertexX - x[i]);
        }
    }

    private void trace() {
        Pose pose = from;
        for (int i = 1; i < chords && !traced; i++) {
            pose = motion.advance(pose, (i - 1.0) / chords, (double) i / chords);
            store(i, pose);
        }
        traced = true;
    }

    private void store(int i, Pose pose) {
        x[i] = pose.x();
        y[i] = pose.y();
        cos[i] = Math.cos(body.heading(pose));
        sin[i] = Math.sin(body.heading(pose));
    }

    private static double between(double[] values, int first, int last, double along) {
        return values[first] + along * (values[last] - values[first]);
    }
}
