package dev.wend.decomposition.internal;

import dev.wend.model.Deadline;
import dev.wend.model.Goal;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Query;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Swingler's connectivity tree for one query, grown on cells that are refined only where a route needs them.
 *
 * <p>The search may pass through mixed cells, at a price. Those on the way that it finds are split and it runs again,
 * as in Zhu and Latombe's hierarchical method, until a way is all empty, or none is left even through mixed cells, which
 * proves that there is no trajectory.
 */
public final class ConnectivityTree {
    private static final double GREED = 1.25;
    private static final int POCKET = 4000;

    /** About half a gigabyte. */
    private static final int MOST_CELLS = 1_200_000;

    private final Query query;
    private final CellGraph graph;
    private final EdgeWeights weights;
    private final End start;
    private final End goal;
    private final Deadline deadline;
    private int searches;
    private int rounds;
    private long work;
    private Point tightest;

    /** What a search for a channel came to. */
    public sealed interface Outcome {}

    /** There is a channel. */
    public record Found(Channel channel) implements Outcome {}

    /**
     * It is proved that no free motion at all leads from the start to the goal's tolerance.
     *
     * @param nearest where the start's side comes nearest to the goal, or the goal's to the start
     */
    public record Disconnected(Point nearest) implements Outcome {}

    /** The work or the time ran out; {@code tightest} is where the cells had become smallest. */
    public record Undecided(Point tightest) implements Outcome {}

    /** The start's heading, and the goal's, must lie in the tree's range if that does not wrap. */
    public ConnectivityTree(Query query, CellTree tree, Pose start, Goal goal, Deadline deadline) {
        this.query = query;
        this.deadline = deadline;
        graph = new CellGraph(tree);
        weights = EdgeWeights.of(query);
        this.start = End.at(Goal.at(start), tree.wraps());
        this.goal = End.at(goal, tree.wraps());
        tightest = start.position();
    }

    /** Looks for a channel until the entries settled in all reach {@code budget}. It can be called again with more. */
    public Outcome search(long budget) {
        sharpen(start);
        sharpen(goal);
        for (; ; rounds++) {
            // Early rounds look for short cuts; later ones settle for what is known to be empty.
            EntrySearch search = begin(false, Math.min(1.6 + 0.35 * rounds, 12), GREED);
            Entry arrival = null;
            for (Entry entry = search.next(); entry != null && arrival == null; entry = search.next()) {
                arrival = goal.meets(entry.node().box()) ? entry : null;
                if (isSpent(budget)) {
                    return new Undecided(tightest);
                }
                if (search.settled().size() == POCKET) {
                    Optional<Outcome> closed = closedPocket();
                    if (closed.isPresent()) {
                        return closed.get();
                    }
                }
            }
            if (arrival == null) {
                return exhausted(search, End.goalRegion(query));
            }
            List<Node> mixed = arrival.path().stream()
                    .map(Entry::node)
                    .filter(Node::isMixed)
                    .toList();
            if (mixed.isEmpty()) {
                return new Found(channel(arrival));
            }
            if (!refine(mixed)) {
                return new Undecided(tightest);
            }
        }
    }

    /**
     * Returns the channel that was found and the best one of each other way round the obstacles among the empty cells,
     * up to {@code heaviest} in weight. Each end's search settles at most {@code budget} entries.
     */
    public List<Channel> branches(Channel found, int most, double heaviest, int budget) {
        EntrySearch forward = begin(false, Double.POSITIVE_INFINITY, 1);
        EntrySearch backward = begin(true, Double.POSITIVE_INFINITY, 1);
        for (EntrySearch search : List.of(forward, backward)) {
            long limit = work + budget;
            Entry entry = search.next();
            while (entry != null && entry.rank() <= heaviest && !isSpent(limit)) {
                entry = search.next();
            }
        }
        return Alternatives.of(query.scene(), weights, found, forward, backward, most).stream()
                .filter(channel -> channel.weight() <= heaviest)
                .toList();
    }

    /** Returns whether a way through mixed cells has been found and split. */
    public boolean hasRefined() {
        return rounds > 0;
    }

    /** Returns the empty cells that the searches have met. */
    public List<PoseBox> cells() {
        return graph.emptyCells();
    }

    private EntrySearch begin(boolean backward, double mixedWeight, double greed) {
        return new EntrySearch(
                graph,
                weights,
                ++searches,
                backward,
                backward ? goal : start,
                backward ? start : goal,
                mixedWeight,
                greed);
    }

    private boolean isSpent(long budget) {
        return ++work > budget || graph.size() > MOST_CELLS || (work % 256 == 0 && deadline.hasPassed());
    }

    /** Splits the cells at an end until one is empty, which saves a whole search for each level. */
    private void sharpen(End end) {
        for (boolean split = true; split; ) {
            List<Node> leaves = graph.leaves(end::meets);
            split = false;
            if (leaves.size() < 200 && leaves.stream().allMatch(Node::isMixed)) {
                for (Node leaf : leaves) {
                    split |= graph.split(leaf);
                }
            }
        }
    }

    /** Splits the mixed cells of a way, and those beside them that are as coarse. */
    private boolean refine(List<Node> mixed) {
        CellTree tree = graph.tree();
        Node finest = Collections.min(mixed, Comparator.comparingDouble(node -> tree.coarseness(node.cell)));
        tightest = new Point(finest.box().middle(0), finest.box().middle(1));
        List<Node> chosen = new ArrayList<>(mixed);
        for (Node node : mixed) {
            for (Node neighbour : graph.neighbours(node)) {
                if (tree.coarseness(neighbour.cell) >= tree.coarseness(node.cell)) {
                    chosen.add(neighbour);
                }
            }
        }
        boolean any = false;
        for (Node node : chosen) {
            any |= graph.split(node);
        }
        return any;
    }

    /** Floods from the goal for a while, so that a shut-in goal is not proved by flooding all the rest of the map. */
    private Optional<Outcome> closedPocket() {
        EntrySearch flood = new EntrySearch(graph, weights, ++searches, true, End.goalRegion(query), start, 1, 1);
        for (Entry entry = flood.next(); entry != null; entry = flood.next()) {
            if (flood.settled().size() > POCKET / 2 || start.meets(entry.node().box())) {
                return Optional.empty();
            }
        }
        return Optional.of(exhausted(flood, start));
    }

    private Outcome exhausted(EntrySearch search, End other) {
        if (!graph.tree().wraps()
                || search.settled().stream()
                        .anyMatch(entry -> other.meets(entry.node().box()))) {
            return new Undecided(tightest);
        }
        return new Disconnected(search.settled().stream()
                .min(Comparator.comparingDouble(entry -> Numbers.norm(entry.x() - other.x(), entry.y() - other.y())))
                .map(entry -> new Point(entry.x(), entry.y()))
                .orElse(tightest));
    }

    private Channel channel(Entry arrival) {
        List<Entry> path = arrival.path();
        List<Pose> entries = new ArrayList<>(path.stream().map(Entry::pose).toList());
        double heading = goal.heading().orElse(arrival.heading());
        entries.add(new Pose(goal.x(), goal.y(), goal.wraps() ? Angles.nearest(heading, arrival.heading()) : heading));
        double rest = arrival.pose().distanceTo(entries.get(path.size())) * weights.along(arrival.reversing())
                + weights.turning() * Math.abs(entries.get(path.size()).heading() - arrival.heading());
        return new Channel(
                entries, path.stream().map(entry -> entry.node().box()).toList(), arrival.cost() + rest);
    }
}
