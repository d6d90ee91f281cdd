package dev.wend.decomposition.internal;

import dev.wend.decomposition.internal.CellGraph.CellVertex;
import dev.wend.decomposition.internal.EntrySearch.EntryNode;
import dev.wend.model.Pose;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Prunes two shortest-path trees, one from each end, to the best channel of each homotopy class. Every cell c that both
 * reach stands for one channel, of weight g(start, c) + g(c, goal), whose class is its {@link HSignature}.
 */
final class HomotopyChannels {
    private static final long CANDIDATES_PER_CHANNEL = 8; // tested for loops, which rule out many of them

    private final EdgeWeights weights;
    private final HSignature homotopy;
    private final IdentityHashMap<EntryNode, Long> signatures = new IdentityHashMap<>();

    private record Meeting(EntryNode forward, EntryNode backward, double weight) {}

    private HomotopyChannels(EdgeWeights weights, HSignature homotopy) {
        this.weights = weights;
        this.homotopy = homotopy;
    }

    /** Returns the known channel, and then those that pass the obstacles in other ways, the lightest first. */
    static List<Channel> of(
            Scene scene, EdgeWeights weights, Channel known, EntrySearch forward, EntrySearch backward, int most) {
        PoseBox region = Stream.concat(
                        known.entries().stream(), forward.settled().stream().map(EntryNode::pose))
                .map(PoseBox::at)
                .reduce(PoseBox::union)
                .orElseThrow();
        return new HomotopyChannels(weights, new HSignature(scene, region)).prune(known, forward, backward, most);
    }

    private List<Channel> prune(Channel known, EntrySearch forward, EntrySearch backward, int most) {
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
        EntryNode known = last;
        for (; known != null && !signatures.containsKey(known); known = known.before()) {
            unknown.push(known);
        }
        long signature = signatures.getOrDefault(known, 0L);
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
            cells.add(entry.node().box());
        }
        EntryNode back = meeting.backward;
        double shift = Angles.nearest(back.heading(), meeting.forward.heading()) - back.heading();
        for (; back != null; back = back.before()) {
            entries.add(new Pose(back.x(), back.y(), back.heading() + shift));
            EntryNode next = back.before();
            if (next != null) {
                cells.add(next.node().box());
            }
        }
        return new Channel(entries, cells, meeting.weight);
    }
}
