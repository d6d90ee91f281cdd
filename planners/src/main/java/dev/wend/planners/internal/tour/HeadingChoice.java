package dev.wend.planners.internal.tour;

import dev.wend.model.Deadline;
import dev.wend.model.Pose;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.query.Query;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Chooses the heading at each place of an order, by dynamic programming over a few candidates. Refinement can turn the robot a little
 * at a visit, but cannot make it arrive backwards instead of forwards.
 */
public final class HeadingChoice {
    /** Headings tried at each place, beside those along its legs. */
    private static final int EVEN = 12;

    /** What a heading costs more, in times the leg's estimate, each time that no route was found for a leg that it ends. */
    private static final double DOUBT = 4;

    /** A robot that has less than this share of its reach to spare at a pose pays up to this many reaches of driving for it. */
    private static final double TIGHT = 0.25;

    private static final double TIGHTNESS = 2;

    private final Stops stops;
    private final List<Integer> nodes = new ArrayList<>();
    private final List<List<Pose>> candidates = new ArrayList<>();
    private final List<double[][]> legs = new ArrayList<>();
    private final List<double[]> costs = new ArrayList<>();

    public HeadingChoice(Stops stops, List<Integer> order, Deadline deadline) {
        this.stops = stops;
        nodes.add(0);
        nodes.addAll(order);
        nodes.add(stops.places() + 1);
        List<LegEstimate> estimates = IntStream.range(1, nodes.size())
                .mapToObj(i -> stops.leg(nodes.get(i - 1), nodes.get(i), deadline))
                .toList();
        Collisions collisions = stops.query().collisions();
        for (int i = 0; i < nodes.size(); i++) {
            double in = estimates.get(Math.max(0, i - 1)).arriving();
            double out = i < estimates.size() ? estimates.get(i).leaving() : in;
            int node = nodes.get(i);
            candidates.add(candidates(node, in, out, collisions));
            costs.add(candidates.get(i).stream()
                    .mapToDouble(pose -> cusp(node, pose, in, out) + tightness(pose, collisions))
                    .toArray());
            if (i > 0) {
                legs.add(estimates.get(i - 1).seconds(headings(i - 1), headings(i)));
            }
        }
    }

    private List<Pose> candidates(int node, double in, double out, Collisions collisions) {
        Pose own = stops.pose(node);
        double between = in + Angles.wrap(out - in) / 2;
        DoubleStream likely = DoubleStream.of(between, in, out, stops.pose(0).heading())
                .flatMap(it -> DoubleStream.of(it, it + Math.PI));
        List<Pose> free = DoubleStream.concat(
                        likely,
                        IntStream.range(0, EVEN).mapToDouble(i -> between + Angles.FULL_TURN * (i + 0.5) / EVEN))
                .filter(any -> !stops.isHeaded(node))
                .mapToObj(heading -> new Pose(own.x(), own.y(), Angles.wrap(heading), own.hitch()))
                .distinct()
                .filter(collisions::isFree)
                .toList();
        return free.isEmpty() ? List.of(own) : free;
    }

    private List<Double> headings(int position) {
        return candidates.get(position).stream().map(Pose::heading).toList();
    }

    /** Returns the time that a robot loses by stopping to change gear, where it need not stop otherwise. */
    private double cusp(int node, Pose pose, double in, double out) {
        Query query = stops.query();
        boolean reverses = Math.cos(pose.heading() - in) * Math.cos(pose.heading() - out) < 0
                && !query.model().isHolonomic();
        return reverses && new LegTimes(query).dwell(node) == 0
                ? query.robot().speed().magnitude()
                        / SpeedChange.of(query.robot()).mean()
                : 0;
    }

    private double tightness(Pose pose, Collisions collisions) {
        double reach = stops.query().body().reach();
        return TIGHTNESS
                * (reach - collisions.gap(pose, TIGHT * reach) / TIGHT)
                / stops.query().robot().speed().magnitude();
    }

    /** Returns the best pose for the start, each place in turn, and the goal. */
    public List<Pose> best() {
        List<int[]> origins = new ArrayList<>();
        double[] least = costs.get(0);
        for (int i = 1; i < nodes.size(); i++) {
            double[][] leg = legs.get(i - 1);
            double[] before = least;
            double[] own = costs.get(i);
            int[] origin = IntStream.range(0, own.length)
                    .map(to -> cheapest(before.length, from -> before[from] + leg[from][to]))
                    .toArray();
            least = IntStream.range(0, own.length)
                    .mapToDouble(to -> before[origin[to]] + leg[origin[to]][to] + own[to])
                    .toArray();
            origins.add(origin);
        }
        double[] total = least;
        Deque<Pose> poses = new ArrayDeque<>();
        int chosen = cheapest(total.length, i -> total[i]);
        for (int i = nodes.size() - 1; i >= 0; i--) {
            poses.addFirst(candidates.get(i).get(chosen));
            chosen = i > 0 ? origins.get(i - 1)[chosen] : 0;
        }
        return List.copyOf(poses);
    }

    /** The first of equally cheap ones wins, whatever the rounding. */
    private static int cheapest(int count, IntToDoubleFunction cost) {
        int best = 0;
        for (int i = 1; i < count; i++) {
            best = cost.applyAsDouble(i) < cost.applyAsDouble(best) - 1e-9 ? i : best;
        }
        return best;
    }

    /** Takes note that no route was found for a leg between two poses, which speaks against the headings near both. */
    public void doubt(int leg, Pose from, Pose to) {
        double seconds = legs.get(leg)[candidates.get(leg).indexOf(from)][
                candidates.get(leg + 1).indexOf(to)];
        for (int i = leg; i <= leg + 1; i++) {
            double failed = (i == leg ? from : to).heading();
            double[] own = costs.get(i);
            List<Double> headings = headings(i);
            Arrays.setAll(
                    own,
                    j -> own[j]
                            + DOUBT
                                    * Math.min(seconds, Float.MAX_VALUE)
                                    * Math.max(0, Math.cos(headings.get(j) - failed)));
        }
    }
}
