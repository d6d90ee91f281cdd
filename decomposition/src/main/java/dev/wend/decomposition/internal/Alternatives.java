package dev.wend.decomposition.internal;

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
 * Prunes two shortest-path trees, one from each end, to the best channel of each way round the obstacles. Every cell
 * that both reach stands for one channel through it.
 */
final class Alternatives {
    private final EdgeWeights weights;
    private final Homotopy homotopy;
    private final IdentityHashMap<Entry, Long> signatures = new IdentityHashMap<>();

    private record Meeting(Entry forward, Entry backward, double weight) {}

    private Alternatives(EdgeWeights weights, Homotopy homotopy) {
        this.weights = weights;
        this.homotopy = homotopy;
    }

    /** Returns the known channel, and then those that pass the obstacles in other ways, the lightest first. */
    static List<Channel> of(
            Scene scene, EdgeWeights weights, Channel known, EntrySearch forward, EntrySearch backward, int most) {
        PoseBox region = Stream.concat(
                        known.entries().stream(), forward.settled().stream().map(Entry::pose))
                .map(PoseBox::at)
                .reduce(PoseBox::union)
                .orElseThrow();
        return new Alternatives(weights, new Homotopy(scene, region)).prune(known, forward, backward, most);
    }

    private List<Channel> prune(Channel known, EntrySearch forward, EntrySearch backward, int most) {
        Map<Long, Meeting> best = new LinkedHashMap<>();
        for (Entry out : forward.settled()) {
            Entry back = backward.entry(out.node(), out.reversing());
            if (back != null) {
                long signature = signature(out) + homotopy.of(out.x(), out.y(), back.x(), back.y()) - signature(back);
                double weight = out.cost()
                        + back.cost()
                        + Numbers.norm(back.x() - out.x(), back.y() - out.y())
                        + weights.turning() * Math.abs(Angles.wrap(back.heading() - out.heading()));
                best.merge(signature, new Meeting(out, back, weight), (a, b) -> b.weight < a.weight ? b : a);
            }
        }
        List<Pose> way = known.entries();
        best.remove(IntStream.range(1, way.size())
                .mapToLong(i -> homotopy.of(
                        way.get(i - 1).x(),
                        way.get(i - 1).y(),
                        way.get(i).x(),
                        way.get(i).y()))
                .sum());
        Stream<Channel> others = best.values().stream()
                .sorted(Comparator.comparingDouble(Meeting::weight))
                .limit(8L * most)
                .filter(Alternatives::isSimple)
                .map(Alternatives::channel);
        return Stream.concat(Stream.of(known), others).limit(most).toList();
    }

    private long signature(Entry last) {
        Deque<Entry> unknown = new ArrayDeque<>();
        Entry known = last;
        for (; known != null && !signatures.containsKey(known); known = known.before()) {
            unknown.push(known);
        }
        long signature = signatures.getOrDefault(known, 0L);
        for (Entry entry : unknown) {
            Entry before = entry.before();
            signature += before == null ? 0 : homotopy.of(before.x(), before.y(), entry.x(), entry.y());
            signatures.put(entry, signature);
        }
        return signature;
    }

    /** Rules out a channel that circles an obstacle and comes back on itself. */
    private static boolean isSimple(Meeting meeting) {
        Set<Node> cells = new HashSet<>();
        meeting.forward.path().forEach(entry -> cells.add(entry.node()));
        return meeting.backward.path().stream()
                        .filter(entry -> cells.contains(entry.node()))
                        .count()
                == 1;
    }

    private static Channel channel(Meeting meeting) {
        List<Pose> entries = new ArrayList<>();
        List<PoseBox> cells = new ArrayList<>();
        for (Entry entry : meeting.forward.path()) {
            entries.add(entry.pose());
            cells.add(entry.node().box());
        }
        Entry back = meeting.backward;
        double shift = Angles.nearest(back.heading(), meeting.forward.heading()) - back.heading();
        for (; back != null; back = back.before()) {
            entries.add(new Pose(back.x(), back.y(), back.heading() + shift));
            Entry next = back.before();
            if (next != null) {
                cells.add(next.node().box());
            }
        }
        return new Channel(entries, cells, meeting.weight);
    }
}
