package dev.wend.decomposition.internal;

import dev.wend.decomposition.internal.CellGraph.CellVertex;
import dev.wend.decomposition.internal.EntrySearch.EntryNode;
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
 * The connectivity tree (Swingler, 2012) for one query, grown on cells that are refined only where a route needs them.
 *
 * <p>The search may pass through mixed cells, at a weight that grows with each round. Those on its path are split and
 * it runs again (Zhu and Latombe, 1991), until a path is all empty, or none is left even through mixed cells, which
 * proves that there is no trajectory.
 */
public final class ConnectivityTree {
    private static final double HEURISTIC_WEIGHT = 1.25; // gives up some length for far fewer expansions
    private static final double FIRST_MIXED_WEIGHT = 1.6; // low, so that early rounds look for short cuts
    private static final double MIXED_WEIGHT_STEP = 0.35; // later rounds settle for what is known to be empty
    private static final double MOST_MIXED_WEIGHT = 12; // any higher, and each round floods all empty cells first
    private static final int LONG_SEARCH = 4000; // entries, after which the goal may well be shut in
    private static final int MOST_END_LEAVES = 200; // an end that grazes an obstacle would be split without end
    private static final int MOST_CELLS = 1_200_000; // about half a gigabyte
    private static final int CLOCK_PERIOD = 256; // entries; reading the clock at each would slow the search

    private final Query query;
    private final CellGraph graph;
    private final EdgeWeights weights;
    private final PoseRegion start;
    private final PoseRegion goal;
    private final Deadline deadline;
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
        weights = EdgeWeights.of(query);
        graph = new CellGraph(tree, weights);
        this.start = PoseRegion.at(Goal.at(start), tree.wraps);
        this.goal = PoseRegion.at(goal, tree.wraps);
        tightest = start.position();
    }

    /** Looks for a channel until the entries settled in all reach {@code budget}. It can be called again with more. */
    public Outcome search(long budget) {
        splitAt(start);
        splitAt(goal);
        for (; ; rounds++) {
            double mixedWeight = Math.min(FIRST_MIXED_WEIGHT + MIXED_WEIGHT_STEP * rounds, MOST_MIXED_WEIGHT);
            EntrySearch search = new EntrySearch(graph, false, start, goal, mixedWeight, HEURISTIC_WEIGHT);
            EntryNode arrival = null;
            for (EntryNode entry = search.next(); entry != null && arrival == null; entry = search.next()) {
                arrival = goal.meets(entry.box()) ? entry : null;
                if (isSpent(budget)) {
                    return new Undecided(tightest);
                }
                Optional<Outcome> enclosed = search.settled().size() == LONG_SEARCH ? enclosedGoal() : Optional.empty();
                if (enclosed.isPresent()) {
                    return enclosed.get();
                }
            }
            if (arrival == null) {
                return exhausted(search, PoseRegion.goalRegion(query));
            }
            List<CellVertex> mixed = CellSearch.path(arrival).stream()
                    .map(EntryNode::node)
                    .filter(CellVertex::isMixed)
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
     * Returns the channel that was found and the best one of each other homotopy class among the empty cells,
     * up to {@code heaviest} in weight. Each end's search settles at most {@code budget} entries.
     */
    public List<Channel> branches(Channel found, int most, double heaviest, int budget) {
        EntrySearch forward = new EntrySearch(graph, false, start, goal, Double.POSITIVE_INFINITY, 1);
        EntrySearch backward = new EntrySearch(graph, true, goal, start, Double.POSITIVE_INFINITY, 1);
        for (EntrySearch search : List.of(forward, backward)) {
            long limit = work + budget;
            search.settleUntil(entry -> !(entry.rank() <= heaviest) || isSpent(limit));
        }
        return new HomotopyChannels(query.scene(), found, forward)
                .prune(backward, weights, most).stream()
                        .filter(channel -> channel.weight() <= heaviest)
                        .toList();
    }

    /** Returns whether a path through mixed cells has been found and split. */
    public boolean hasRefined() {
        return rounds > 0;
    }

    /** Returns the empty cells that the searches have met. */
    public List<PoseBox> cells() {
        return graph.emptyCells();
    }

    private boolean isSpent(long budget) {
        return ++work > budget || graph.size() > MOST_CELLS || (work % CLOCK_PERIOD == 0 && deadline.hasPassed());
    }

    /** Splits the cells at an end until one is empty, which saves a whole search for each level. */
    private void splitAt(PoseRegion end) {
        for (boolean split = true; split; ) {
            List<CellVertex> leaves = graph.leaves(end::meets);
            split = false;
            if (leaves.size() < MOST_END_LEAVES && leaves.stream().allMatch(CellVertex::isMixed)) {
                for (CellVertex leaf : leaves) {
                    split |= graph.split(leaf);
                }
            }
        }
    }

    /** Splits the mixed cells of a path, and those beside them that are as coarse. */
    private boolean refine(List<CellVertex> mixed) {
        CellTree tree = graph.tree;
        CellVertex finest = Collections.min(mixed, Comparator.comparingDouble(node -> tree.coarseness(node.cell)));
        tightest = new Point(finest.box().middle(0), finest.box().middle(1));
        List<CellVertex> chosen = new ArrayList<>(mixed);
        for (CellVertex node : mixed) {
            for (CellVertex neighbour : graph.neighbours(node)) {
                if (tree.coarseness(neighbour.cell) >= tree.coarseness(node.cell)) {
                    chosen.add(neighbour);
                }
            }
        }
        boolean any = false;
        for (CellVertex node : chosen) {
            any |= graph.split(node);
        }
        return any;
    }

    /** Floods from the goal for a while, so that a shut-in goal is not proved by flooding all the rest of the map. */
    private Optional<Outcome> enclosedGoal() {
        EntrySearch flood = new EntrySearch(graph, true, PoseRegion.goalRegion(query), start, 1, 1);
        boolean escapes =
                flood.settleUntil(entry -> flood.settled().size() > LONG_SEARCH / 2 || start.meets(entry.box()));
        return escapes ? Optional.empty() : Optional.of(exhausted(flood, start));
    }

    private Outcome exhausted(EntrySearch search, PoseRegion other) {
        // A range of headings rules nothing out, unless the robot cannot leave it.
        if ((!graph.tree.wraps && query.robot().topTurnRate() > 0)
                || search.settled().stream().anyMatch(entry -> other.meets(entry.box()))) {
            return new Undecided(tightest);
        }
        return new Disconnected(search.settled().stream()
                .min(Comparator.comparingDouble(entry -> Numbers.norm(entry.x() - other.x(), entry.y() - other.y())))
                .map(entry -> new Point(entry.x(), entry.y()))
                .orElse(tightest));
    }

    private Channel channel(EntryNode arrival) {
        List<EntryNode> path = CellSearch.path(arrival);
        List<Pose> entries = new ArrayList<>(path.stream().map(EntryNode::pose).toList());
        double heading = goal.heading().orElse(arrival.heading());
        entries.add(new Pose(goal.x(), goal.y(), goal.wraps() ? Angles.nearest(heading, arrival.heading()) : heading));
        double rest = arrival.pose().distanceTo(entries.get(path.size())) * weights.along(arrival.reversing())
                + weights.turning() * Math.abs(entries.get(path.size()).heading() - arrival.heading());
        return new Channel(entries, path.stream().map(EntryNode::box).toList(), arrival.cost() + rest);
    }
}
