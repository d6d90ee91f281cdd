package dev.wend.planners.internal.miqp;

import dev.wend.decomposition.internal.Channel;
import dev.wend.model.Deadline;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.math.Angles;
import dev.wend.planners.internal.miqp.program.ProgramEndpoints;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.Route;
import dev.wend.planners.internal.steering.Steering;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a drivable route along a channel, to show how many steps it needs and where.
 *
 * <p>It is a shortest path over steering routes between the entry nodes, each checked only when it is needed. Where
 * even successive nodes cannot be joined, the free line between them is halved until they can, after Laumond, Jacobs,
 * Taïx and Murray; that ends for every robot that can both reverse and turn.
 */
final class ChannelDriver {
    /** A node is steered to those this many further on: near ones for tight places, far ones for few arcs. */
    private static final int[] STRIDES = {1, 2, 3, 5, 8, 13, 21, 34, 55};

    /** These bound the work: the curves tried between two nodes, the halvings of a line, and all collision checks. */
    private static final int ROUTES_TRIED = 3;

    private static final int MOST_HALVINGS = 10;
    private static final int MOST_CHECKS = 40_000;

    /** The weight of the heuristic. Any route will do for a branch, so speed counts for more than its cost. */
    private static final double GREED = 1.3;

    private final ProgramEndpoints ends;
    private final Steering steering;
    private final Collisions collisions;
    private final Deadline deadline;
    private int checks;

    /** A way to a node whose last piece is not yet checked; without one, that piece is still to be halved. */
    private record PartialRoute(
            int node,
            double cost,
            double rank,
            @Nullable PartialRoute before,
            @Nullable Route last) {}

    ChannelDriver(ProgramEndpoints ends, Deadline deadline) {
        this.ends = ends;
        this.deadline = deadline;
        steering = Steering.of(ends.query());
        collisions = ends.query().collisions();
    }

    /** Returns a free route from the channel's first entry to its last, if the robot can be shown to drive one. */
    Optional<Route> drive(Channel channel, double startHitch) {
        List<Pose> nodes = straightened(channel, startHitch);
        int last = nodes.size() - 1;
        double[] rest = new double[nodes.size()];
        for (int i = last - 1; i >= 0; i--) {
            rest[i] = rest[i + 1]
                    + nodes.get(i).distanceTo(nodes.get(i + 1))
                            / ends.query().robot().speed().magnitude();
        }
        boolean[] reached = new boolean[nodes.size()];
        PriorityQueue<PartialRoute> open = new PriorityQueue<>(Comparator.comparingDouble(PartialRoute::rank));
        open.add(new PartialRoute(0, 0, 0, null, new Route(nodes.get(0), List.of())));
        checks = 0;
        while (!open.isEmpty() && checks < MOST_CHECKS && !deadline.hasPassed()) {
            PartialRoute label = open.remove();
            Route piece = label.last;
            if (reached[label.node] || (piece != null && !isClear(piece))) {
                continue;
            }
            if (piece == null) {
                Pose from = nodes.get(label.node - 1);
                List<Arc> arcs = new ArrayList<>();
                if (!shuffle(from, nodes.get(label.node), MOST_HALVINGS, arcs)) {
                    continue;
                }
                label = new PartialRoute(label.node, label.cost, label.rank, label.before, new Route(from, arcs));
            }
            if (label.node == last) {
                return Optional.of(route(label, nodes.get(0)));
            }
            reached[label.node] = true;
            double costliest = 0;
            for (int stride : STRIDES) {
                int next = Math.min(label.node + stride, last);
                for (Route route : reached[next] ? List.<Route>of() : routes(nodes.get(label.node), nodes.get(next))) {
                    double cost = label.cost + steering.cost(route);
                    costliest = Math.max(costliest, cost - label.cost);
                    open.add(new PartialRoute(next, cost, cost + GREED * rest[next], label, route));
                }
                if (next == last) {
                    break;
                }
            }
            double cost = label.cost + 2 * costliest;
            open.add(new PartialRoute(label.node + 1, cost, cost + GREED * rest[label.node + 1], label, null));
        }
        return Optional.empty();
    }

    /** Points each entry node along the channel instead of at its neighbour, where its two cells allow that. */
    private List<Pose> straightened(Channel channel, double startHitch) {
        List<Pose> entries = channel.entries();
        List<Pose> nodes = new ArrayList<>(entries);
        // The cells know nothing of a trailer, which is taken to be straight between the ends.
        int last = entries.size() - 1;
        nodes.set(0, entries.get(0).withHitch(startHitch));
        nodes.set(last, entries.get(last).withHitch(ends.query().goal().hitch().orElse(0)));
        for (int i = 1; i + 1 < entries.size(); i++) {
            Pose back = entries.get(Math.max(0, i - 3));
            Pose ahead = entries.get(Math.min(entries.size() - 1, i + 3));
            Pose entry = entries.get(i);
            double turn = Math.atan2(ahead.y() - back.y(), ahead.x() - back.x()) - entry.heading();
            boolean round = Math.min(
                            channel.cells().get(i - 1).width(2),
                            channel.cells().get(i).width(2))
                    >= 6.28;
            if (round && ends.range().isEmpty() && !ends.query().model().isHolonomic() && back.distanceTo(ahead) > 0) {
                nodes.set(i, new Pose(entry.x(), entry.y(), entry.heading() + Angles.wrap(2 * turn) / 2));
            }
        }
        return nodes;
    }

    private List<Route> routes(Pose from, Pose to) {
        Stream<Route> routes = steering.between(from, to).stream();
        if (ends.range().isPresent()) {
            Range range = ends.range().get();
            routes = routes.filter(route -> Math.abs(route.end().heading() - to.heading()) < 1
                    && route.poses().stream()
                            .allMatch(pose -> Math.abs(range.clamp(pose.heading()) - pose.heading()) < 1e-9));
        }
        List<Route> all = routes.toList();
        List<Route> chosen = new ArrayList<>(all.subList(0, Math.min(ROUTES_TRIED, all.size())));
        // Turn, straight, turn needs the least room, even when it is not among the quickest.
        all.stream()
                .skip(ROUTES_TRIED)
                .filter(route -> route.arcs().stream().allMatch(arc -> arc.distance() == 0 || arc.angle() == 0))
                .limit(2)
                .forEach(chosen::add);
        return chosen;
    }

    private boolean shuffle(Pose from, Pose to, int halvings, List<Arc> arcs) {
        for (Route route : routes(from, to)) {
            if (isClear(route)) {
                arcs.addAll(route.arcs());
                return true;
            }
        }
        Pose middle = new Pose((from.x() + to.x()) / 2, (from.y() + to.y()) / 2, (from.heading() + to.heading()) / 2);
        return halvings > 0
                && checks < MOST_CHECKS
                && shuffle(from, middle, halvings - 1, arcs)
                && shuffle(middle, to, halvings - 1, arcs);
    }

    private boolean isClear(Route route) {
        checks++;
        return route.isClear(collisions, ends.query().margin() / 8);
    }

    private static Route route(PartialRoute last, Pose start) {
        List<Arc> arcs = new ArrayList<>();
        for (PartialRoute label = last; label != null; label = label.before) {
            arcs.addAll(0, Objects.requireNonNull(label.last).arcs());
        }
        return new Route(start, arcs).merged();
    }
}
