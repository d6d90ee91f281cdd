package dev.wend.decomposition.internal;

import dev.wend.decomposition.internal.CellGraph.CellVertex;
import dev.wend.decomposition.internal.EntrySearch.EntryNode;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Prunes two shortest-path trees, one from each end, to the best channel of each homotopy class. Every cell c that both
 * reach stands for one channel, of weight g(start, c) + g(c, goal), whose class is its {@link HSignature}.
 */
final class HomotopyChannels {
    private static final long CANDIDATES_PER_CHANNEL = 8; // tested for loops, which rule out many of them

    private final Channel known;
    private final EntrySearch forward;
    private final HSignature homotopy;
    private final IdentityHashMap<EntryNode, Long> signatures = new IdentityHashMap<>();

    private record Meeting(EntryNode forward, EntryNode backward, double weight) {}

    /** Prepares for the routes of a forward search, and a known channel. */
    HomotopyChannels(Scene scene, Channel known, EntrySearch forward) {
        this.known = known;
        this.forward = forward;
        PoseBox region = Stream.concat(
                        known.entries().stream(), forward.settled().stream().map(EntryNode::pose))
                .map(PoseBox::at)
                .reduce(PoseBox::union)
                .orElseThrow();
        homotopy = new HSignature(scene, region);
    }

    /** Returns the known channel, and then those that pass the obstacles in other ways, the lightest first. */
    List<Channel> prune(EntrySearch backward, EdgeWeights weights, int most) {
        Map<Long, Meeting> best = new LinkedHashMap<>();
        for (EntryNode out : forward.settled()) {
            EntryNode back = backward.entry(out.node(), out.reversing());
            if (back != null) {
                long signature = signature(out) + homotopy.of(out.pose(), back.pose()) - signature(back);
                double weight = out.cost()
                        + back.cost()
                        + Numbers.norm(back.x() - out.x(), back.y() - out.y())
                        + weights.turning() * Math.abs(Angles.wrap(back.heading() - out.heading()));
                best.merge(signature, new Meeting(out, back, weight), (a, b) -> b.weight < a.weight ? b : a);
            }
        }
        List<Pose> path = known.entries();
        best.remove(IntStream.range(1, path.size())
                .mapToLong(i -> homotopy.of(path.get(i - 1), path.get(i)))
                .sum());
        Stream<Channel> others = best.values().stream()
                .sorted(Comparator.comparingDouble(Meeting::weight))
                .limit(CANDIDATES_PER_CHANNEL * most)
                .filter(HomotopyChannels::isSimple)
                .map(HomotopyChannels::channel);
        return Stream.concat(Stream.of(known), others).limit(most).toList();
    }

    private long signature(EntryNode last) {
        Deque<EntryNode> unknown = new ArrayDeque<>();
        EntryNode at = last;
        for (; at != null && !signatures.containsKey(at); at = at.before()) {
            unknown.push(at);
        }
        long signature = signatures.getOrDefault(at, 0L);
        for (EntryNode entry : unknown) {
            EntryNode before = entry.before();
            signature += before == null ? 0 : homotopy.of(before.pose(), entry.pose());
            signatures.put(entry, signature);
        }
        return signature;
    }

    /** Rules out a channel that circles an obstacle and comes back on itself. */
    private static boolean isSimple(Meeting meeting) {
        Set<CellVertex> cells = new HashSet<>();
        CellSearch.path(meeting.forward).forEach(entry -> cells.add(entry.node()));
        List<EntryNode> back = CellSearch.path(meeting.backward);
        return back.stream().filter(entry -> cells.contains(entry.node())).count() == 1;
    }

    private static Channel channel(Meeting meeting) {
        List<Pose> entries = new ArrayList<>();
        List<PoseBox> cells = new ArrayList<>();
        for (EntryNode entry : CellSearch.path(meeting.forward)) {
            entries.add(entry.pose());
            cells.add(entry.box());
        }
        EntryNode back = meeting.backward;
        double shift = Angles.nearest(back.heading(), meeting.forward.heading()) - back.heading();
        for (; back != null; back = back.before()) {
            entries.add(new Pose(back.x(), back.y(), back.heading() + shift));
            EntryNode next = back.before();
            if (next != null) {
                cells.add(next.box());
            }
        }
        return new Channel(entries, cells, meeting.weight);
    }

    /**
     * The H-signature of a route (Bhattacharya, Kumar and Likhachev, 2010), hashed: H = Σ ±rᵢ over its crossings of the
     * rays that go up from the obstacles, with a random rᵢ for obstacle i and the sign of the direction. Routes between
     * the same ends have equal signatures if the loop that they form encloses nothing.
     */
    private static final class HSignature {
        private final double[] x;
        private final double[] y;
        private final long[] tags;

        /** Takes account of the obstacles near a region. */
        HSignature(Scene scene, PoseBox region) {
            List<ConvexPiece> pieces = new ArrayList<>();
            scene.collect(region.minX(), region.minY(), region.maxX(), region.maxY(), pieces);
            List<Point> marks = pieces.stream()
                    .map(piece -> new Point(mean(piece.x), mean(piece.y)))
                    .sorted(Comparator.comparingDouble(Point::x))
                    .toList();
            x = marks.stream().mapToDouble(Point::x).toArray();
            y = marks.stream().mapToDouble(Point::y).toArray();
            tags = new SplittableRandom(0).longs(x.length).toArray();
        }

        /** Returns a straight move's share of the signature. */
        long of(Pose from, Pose to) {
            double right = Math.max(from.x(), to.x());
            long sum = 0;
            for (int i = firstFrom(Math.min(from.x(), to.x())); i < x.length && x[i] < right; i++) {
                sum += y[i] < from.y() + (to.y() - from.y()) * (x[i] - from.x()) / (to.x() - from.x()) ? tags[i] : 0;
            }
            return to.x() > from.x() ? sum : -sum;
        }

        private int firstFrom(double left) {
            int found = Arrays.binarySearch(x, left);
            int first = found < 0 ? -found - 1 : found;
            while (first > 0 && x[first - 1] >= left) {
                first--;
            }
            return first;
        }

        private static double mean(double[] values) {
            return Arrays.stream(values).sum() / values.length;
        }
    }
}
