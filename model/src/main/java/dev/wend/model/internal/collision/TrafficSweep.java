package dev.wend.model.internal.collision;

import dev.wend.model.Pose;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.robot.Motion;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Proves that a body and its trailer stay clear of the moving obstacles throughout a motion. For one thread at a time.
 *
 * <p>The argument is {@link SweptVolume}'s, with both parties moving. Over h seconds each point of either stays within
 * h²/8 · max |p″| of its chord. So a direction along which they are further apart than that at both ends parts them all along,
 * however small or fast the obstacle is. A time for which none is found is halved.
 */
public final class TrafficSweep {
    /** A time in which nothing moves further than this, and which still cannot be cleared, counts as contact. */
    private static final double SHORTEST = 1e-10;

    /** The times at which a pose is blocked are found to within this share of the body's reach. */
    private static final double RESOLUTION = 0.01;

    private static final int MOST_TURNS = 4;

    private final Traffic traffic;
    private final Body body;
    private final ConvexPiece[] first;
    private final ConvexPiece[] last;
    private final SignedDistance separation = new SignedDistance();
    private final Optional<TrafficSweep> trailer;

    /** A contact, and whether it is the trailer's. */
    public record Hit(double time, Pose pose, Traffic.Mover mover, boolean trailer) {}

    /** A time in which a mover is in the way of a pose. It ends at infinity if the mover stays. */
    public record Occupation(Traffic.Mover mover, double begin, double end) {}

    private record TimedMotion(Motion motion, double begin, double seconds, double margin) {
        Pose advance(Pose pose, double from, double to) {
            return to > from ? motion.advance(pose, (from - begin) / seconds, (to - begin) / seconds) : pose;
        }
    }

    public TrafficSweep(Traffic traffic, Body body) {
        this.traffic = traffic;
        this.body = body;
        first = body.scratch();
        last = body.scratch();
        trailer = body.trailer().map(towed -> new TrafficSweep(traffic, towed));
    }

    /** Returns where the robot first comes within a margin of a mover, in a motion that begins at a time and lasts some seconds. */
    public Optional<Hit> firstHit(Pose from, Motion motion, double time, double seconds, double margin) {
        TimedMotion timed = new TimedMotion(motion, time, seconds, margin);
        Stream<Hit> own =
                traffic
                        .near(from.x(), from.y(), body.reach() + motion.fastestPace() + margin, time, time + seconds)
                        .stream()
                        .flatMap(span -> {
                            Pose begin = timed.advance(from, time, span.begin());
                            return clear(
                                    timed,
                                    span,
                                    span.begin(),
                                    begin,
                                    span.end(),
                                    timed.advance(begin, span.begin(), span.end()))
                                    .stream();
                        });
        return Stream.concat(
                        own, trailer.flatMap(towed -> towed.firstHit(from, motion, time, seconds, margin)).stream())
                .min(Comparator.comparingDouble(Hit::time));
    }

    /** Returns where a mover first touches a robot that stands at a pose from a time on. */
    public Optional<Hit> firstHitAtRest(Pose pose, double time) {
        return firstHit(pose, Motion.arc(0, 0), time, Math.max(0, traffic.settled() - time), 0);
    }

    /** Returns where a mover first touches a robot that drives a local trajectory, and then stays at its end. */
    public Optional<Hit> firstHit(Trajectory local) {
        List<Sample> samples = local.samples();
        for (int i = 0; i + 1 < samples.size() && !traffic.isEmpty(); i++) {
            Sample from = samples.get(i);
            double until = samples.get(i + 1).time();
            Optional<Hit> hit = firstHit(
                    from.pose(), Motion.between(local.drive(), from, until), from.time(), until - from.time(), 0);
            if (hit.isPresent()) {
                return hit;
            }
        }
        return firstHitAtRest(local.end().pose(), local.duration());
    }

    private Optional<Hit> clear(TimedMotion timed, Traffic.Span span, double begin, Pose from, double end, Pose to) {
        double seconds = end - begin;
        double share = seconds > 0 ? seconds / timed.seconds : 0;
        double turned = span.turnRate() * seconds;
        double room = timed.margin
                + (body.bend(timed.motion, body.lever()) * share * share + span.mover().lever * turned * turned) / 8;
        place(first, from);
        place(last, to);
        List<ConvexPiece> before = span.placed(begin);
        List<ConvexPiece> after = span.placed(end);
        boolean cleared = true;
        for (int i = 0; i < before.size(); i++) {
            for (int p = 0; p < first.length; p++) {
                double gap = separation.of(first[p], before.get(i), Double.POSITIVE_INFINITY);
                if (gap <= timed.margin) {
                    return Optional.of(new Hit(begin, from, span.mover(), body.isTowed()));
                }
                cleared &= gap > room && separation.alongNormal(last[p], after.get(i)) > room;
            }
        }
        if (cleared) {
            return Optional.empty();
        }
        double travel = (timed.motion.fastestPace() + body.fastestTurn(timed.motion) * body.lever()) * share
                + span.speed() * seconds;
        double middle = begin + seconds / 2;
        if (travel < SHORTEST || middle <= begin || middle >= end) {
            return Optional.of(new Hit(begin, from, span.mover(), body.isTowed()));
        }
        Pose halfway = timed.advance(from, begin, middle);
        return clear(timed, span, begin, from, middle, halfway).or(() -> clear(timed, span, middle, halfway, end, to));
    }

    /**
     * Returns the times from 0 on at which each mover is within a margin of the robot at a pose, mover by mover and in order. They
     * are for planning, and prove nothing: a graze may be missed, and each interval is a little too long. A mover that spins on and on is
     * followed only for a few turns after {@code now}, which may be infinite.
     */
    public List<Occupation> occupations(Pose pose, double margin, double now) {
        List<Occupation> found = new ArrayList<>();
        double least = RESOLUTION * body.reach();
        for (Traffic.Span span :
                traffic.near(pose.x(), pose.y(), body.wholeReach() + margin, 0, Double.POSITIVE_INFINITY)) {
            double horizon = Math.max(span.begin(), now) + MOST_TURNS * Angles.FULL_TURN / Math.abs(span.turnRate());
            double before = span.begin();
            for (double time = span.begin(); ; ) {
                double gap = gap(pose, span.placed(time)) - margin;
                double next = Math.min(
                        span.end(), Math.max(Math.nextUp(time), time + Math.max(Math.abs(gap), least) / span.speed()));
                if (gap <= 0) {
                    add(found, new Occupation(span.mover(), Math.max(before, time - least / span.speed()), next));
                }
                if (time >= Math.min(span.end(), horizon) || span.speed() == 0) {
                    break;
                }
                before = time;
                time = next;
            }
        }
        return found;
    }

    private static void add(List<Occupation> found, Occupation next) {
        int last = found.size() - 1;
        if (last >= 0 && found.get(last).mover.equals(next.mover) && found.get(last).end >= next.begin) {
            found.set(last, new Occupation(next.mover, found.get(last).begin, next.end));
        } else {
            found.add(next);
        }
    }

    /** Returns the robot's distance from some pieces, at a pose. */
    private double gap(Pose pose, List<ConvexPiece> obstacle) {
        place(first, pose);
        double gap = trailer.map(towed -> towed.gap(pose, obstacle)).orElse(Double.POSITIVE_INFINITY);
        for (ConvexPiece piece : first) {
            for (ConvexPiece other : obstacle) {
                gap = Math.min(gap, separation.of(piece, other, gap));
            }
        }
        return gap;
    }

    /** Returns the last mover that is known to come nearer to a position than a radius, with a time at which it is. */
    public static Optional<Occupation> lastCovering(Traffic traffic, double x, double y, double radius) {
        SignedDistance separation = new SignedDistance();
        Optional<Occupation> latest = Optional.empty();
        for (Traffic.Span span : traffic.near(x, y, Math.max(0, radius), 0, Double.POSITIVE_INFINITY)) {
            double floor = Math.max(span.begin(), latest.map(Occupation::end).orElse(0.0));
            for (double time = span.end(); time >= floor; ) {
                double gap = span.placed(time).stream()
                                .mapToDouble(piece -> separation.ofPoint(x, y, piece))
                                .min()
                                .orElseThrow()
                        - radius;
                if (gap < 0) {
                    latest = Optional.of(new Occupation(span.mover(), time, time));
                }
                if (gap < 0 || span.speed() == 0) {
                    break;
                }
                time = Math.min(
                        Math.nextDown(time), time - Math.max(gap, RESOLUTION * span.mover().reach) / span.speed());
            }
        }
        return latest;
    }

    private void place(ConvexPiece[] pieces, Pose pose) {
        body.place(pieces, pose.x(), pose.y(), body.heading(pose));
    }
}
