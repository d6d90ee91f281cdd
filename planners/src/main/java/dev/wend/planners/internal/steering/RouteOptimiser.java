package dev.wend.planners.internal.steering;

import dev.wend.model.Deadline;
import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.Motion;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Takes the needless manoeuvres out of a route by random local search, as the last step of Laumond, Jacobs, Taïx and
 * Murray (1994) does. For one thread.
 *
 * <p>A move picks two poses a and b of the route, and replaces what lies between them if the replacement is clear and
 * cheaper. The plain move is a steering curve from a to b. It cannot leave the ground that the route has covered, so a
 * second move first drives away from a (or backs away from b) on arcs at full lock that end just short of a contact, as a
 * driver does in a multi-point turn, and steers from there.
 */
public final class RouteOptimiser {
    /** The most steering problems that one search solves, which bounds its time. */
    private static final int MOST_CURVES = 12_000;

    /** The search ends after this many steering problems, and a few for each arc, without a notable gain. */
    private static final int STALL_CURVES = 1200;

    private static final int STALL_CURVES_PER_ARC = 60;
    private static final double NOTABLE_GAIN = 0.005; // of the cost; refinement finds smaller gains sooner

    /** The most arcs that a move drives before it steers: at random, and in a multi-point turn. */
    private static final int MOST_ROLLED_ARCS = 4;

    private static final int MOST_TURNING_ARCS = 12;

    /** A search can end in a poor local optimum, so the next begins anew while there is work left. */
    private static final int MOST_STARTS = 2;

    /** So many arcs beside a move, at most, are priced with it. */
    private static final int MOST_CONTEXT = 4;

    /** Halvings in the search for a contact, which finds it to 3% of the arc. */
    private static final int BISECTIONS = 5;

    private static final int CURVES_TRIED = 3; // the cheapest few, since each needs a collision check

    /** The share of a move's cost that it must gain for each arc that it adds, or the route would crumble. */
    private static final double ARC_PENALTY = 0.002;

    private final Steering steering;
    private final ArcLimits limits;
    private final Collisions collisions;
    private final double margin;
    private final double reach;

    /** The most that joining two parts of a route can save: the stop between them. */
    private final double stop;

    private final SplittableRandom random;
    private final List<Arc> arcs;
    private final List<Pose> poses;
    private int curves;

    private RouteOptimiser(Query query, Route route, SplittableRandom random) {
        steering = Steering.of(query);
        limits = ArcLimits.of(query.robot());
        collisions = query.collisions();
        margin = query.margin();
        reach = query.body().reach();
        stop = steering.estimate().ramps(Math.copySign(Double.MAX_VALUE, limits.forward() - limits.backward()));
        this.random = random;
        arcs = new ArrayList<>(route.arcs());
        poses = route.poses();
    }

    /** Returns a route between the same poses, which is clear if the given one is. The seed decides the moves. */
    public static Route optimise(Query query, Route route, long seed, Deadline deadline) {
        SplittableRandom random = new SplittableRandom(seed);
        Route best = route;
        int curves = 0;
        for (int start = 0; start < MOST_STARTS && 2 * curves < MOST_CURVES; start++) {
            RouteOptimiser search = new RouteOptimiser(query, route, random);
            search.descend(search.steering.cost(route), MOST_CURVES - curves, deadline);
            curves += search.curves;
            Route found = new Route(route.start(), search.arcs).merged();
            best = search.steering.cost(found) < search.steering.cost(best) ? found : best;
        }
        return best;
    }

    private void descend(double cost, int work, Deadline deadline) {
        double left = cost;
        double noted = cost;
        int notedAt = 0;
        while (arcs.size() > 1
                && curves < Math.min(work, notedAt + STALL_CURVES + STALL_CURVES_PER_ARC * arcs.size())
                && !deadline.hasPassed()) {
            left -= move();
            if (left < (1 - NOTABLE_GAIN) * noted) {
                noted = left;
                notedAt = curves;
            }
        }
    }

    /** Makes one move, and returns what it gained. It is priced with the arcs beside it, on which the joints depend. */
    private double move() {
        int span = (int) Math.pow(arcs.size() + 1.0, random.nextDouble());
        int from = random.nextInt(-span / 2 - 1, arcs.size() - 1);
        int first = Math.max(0, from);
        int last = Math.max(first, Math.min(arcs.size() - 1, from + span));
        double begin = from < 0 || random.nextBoolean() ? 0 : random.nextDouble();
        double end = from + span >= arcs.size() || first == last || random.nextBoolean() ? 1 : random.nextDouble();
        int low = segmentEnd(first, -1);
        int high = segmentEnd(last, 1) + 1;

        List<Arc> head = new ArrayList<>(arcs.subList(low, first));
        head.add(arcs.get(first).part(begin));
        List<Arc> tail = new ArrayList<>(List.of(arcs.get(last).rest(end)));
        tail.addAll(arcs.subList(last + 1, high));
        Pose a = arcs.get(first).motion().advance(poses.get(first), 0, begin);
        Pose b = arcs.get(last).motion().advance(poses.get(last), 0, end);
        double old = steering.cost(new Route(poses.get(low), arcs.subList(low, high)));

        boolean fromB = random.nextBoolean();
        boolean steady = random.nextInt(3) == 0;
        int rolls = Math.min(span, steady ? MOST_TURNING_ARCS : MOST_ROLLED_ARCS);
        Arc rolled = new Arc(random.nextBoolean() ? 1 : -1, random.nextBoolean() ? 1 : -1);
        for (int roll = 0; roll <= rolls; roll++) {
            if (roll > 0) {
                rolled = nextArc(rolled, arcs.get(fromB ? last : first), steady && roll > 1, fromB);
                if (fromB) {
                    tail.add(0, clearPart(b, rolled).undone());
                    b = tail.get(0).undone().motion().apply(b);
                } else {
                    head.add(clearPart(a, rolled));
                    a = head.get(head.size() - 1).motion().apply(a);
                }
            }
            curves++;
            double spare = old + stop - cost(head) - cost(tail);
            if (spare <= 0) {
                break;
            }
            for (Route curve : steering.routes(a, Goal.at(b), spare, CURVES_TRIED)) {
                List<Arc> all = new ArrayList<>(head);
                all.addAll(curve.arcs());
                all.addAll(tail);
                Route part = new Route(poses.get(low), all).merged();
                double gain = old - steering.cost(part);
                if (gain > ARC_PENALTY * old * Math.max(0.1, part.arcs().size() - (high - low))
                        && curve.isClear(collisions, margin)) {
                    replace(low, high, part);
                    return gain;
                }
            }
        }
        return 0;
    }

    /** Returns the furthest arc, in a direction, of the segment in one gear that lies beside an arc; a few at most. */
    private int segmentEnd(int index, int direction) {
        int at = Math.max(0, Math.min(arcs.size() - 1, index + direction));
        for (int next = at + direction;
                next >= 0
                        && next < arcs.size()
                        && Math.abs(next - index) <= MOST_CONTEXT
                        && arcs.get(next).distance() * arcs.get(at).distance() > 0;
                next += direction) {
            at = next;
        }
        return at;
    }

    /** Returns a random arc, which changes gear and goes on turning the same way: always if steady, else mostly. */
    private Arc nextArc(Arc before, Arc replaced, boolean steady, boolean backwards) {
        double gear = Math.signum(before.distance()) * (steady || random.nextInt(5) > 0 ? -1 : 1);
        gear = limits.speed(backwards ? -gear : gear) > 0 ? gear : -gear;
        double turn = (before.angle() < 0 ? -1 : 1) * (steady || random.nextInt(4) > 0 ? 1 : -1);
        // Half of the arcs have the body's scale and half that of the arc replaced, which is short in a tight place.
        double longest =
                random.nextBoolean() ? 2 * reach : Math.min(2 * reach, 8 * Math.abs(replaced.distance()) + reach / 20);
        double length = longest * random.nextDouble(0.1, 1);
        double radius = limits.radius(turn * gear, (backwards ? -gear : gear) * limits.topSpeed());
        return new Arc(gear * length, !steady && random.nextInt(4) == 0 ? 0 : turn * length / radius);
    }

    /** Returns the arc up to just short of its first contact. */
    private Arc clearPart(Pose from, Arc arc) {
        double clear = 0;
        Pose reached = from;
        for (int halving = 0; halving <= BISECTIONS && clear < 1; halving++) {
            Motion piece = arc.part(1.0 / (1 << halving)).motion();
            if (collisions.isClear(reached, piece, margin)) {
                reached = piece.apply(reached);
                clear += 1.0 / (1 << halving);
            }
        }
        return arc.part(clear);
    }

    private double cost(List<Arc> part) {
        return steering.cost(new Route(poses.get(0), part).merged());
    }

    private void replace(int low, int high, Route part) {
        arcs.subList(low, high).clear();
        arcs.addAll(low, part.arcs());
        poses.subList(low, high).clear();
        poses.addAll(low, part.poses().subList(0, part.arcs().size()));
    }
}
