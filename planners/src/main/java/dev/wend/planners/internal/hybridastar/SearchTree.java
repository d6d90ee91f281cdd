package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Pose;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.Towing;
import dev.wend.planners.internal.collections.LongMap;
import dev.wend.planners.internal.collections.ObjectHeap;
import dev.wend.planners.internal.hybridastar.DiscGrid.DiscCell;
import dev.wend.planners.internal.hybridastar.SearchNode.MoveState;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.CostEstimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One Hybrid A* search, from the start or backwards from the goal: continuous states, of which each cell of position,
 * heading and gear expands one.
 *
 * <p>Near obstacles, a state whose cell is taken waits in the queue of a finer level, with cells half the size, and so
 * does a blocked move, which is then cut short of the contact. Each level gets a share of the coarser one's turns, or
 * all of them once that is empty. Moves are tested for collisions only when their turn comes. Nodes leave a queue in
 * the order of f = g + ε·h, where ε ≥ 1 inflates the {@link CostToGo}.
 */
final class SearchTree {
    private static final int LEVELS = 8; // the finest cells are 1/128 of the coarsest
    /** Each level gets one turn for this many of the level above. */
    private static final double SHARE = 3;

    private static final int HEADINGS = 18; // 20° at the coarsest level, so that a move at full lock leaves its cell
    private static final int HITCH_CELLS = 3; // to each side, so that a gentle move leaves its cell
    private static final int STRIDES = 8; // the most doublings of a move, in the open on a large map
    private static final int BISECTIONS = 7; // halvings that find a contact to the size of the finest cells
    private static final double CELLS_PER_STEP = 1.25; // above 1, so that a straight move along an axis leaves its cell
    private static final double STRIDE_PER_CELL = 1.5; // in cells of the heuristic, which a longer move would outrun
    private static final double STRIDE_PER_ROOM = 1.5; // a move may exceed the sure room a little, since it is tested
    private static final int CONTACT_PRECISION = 24; // bisection ends once the clear part is known to 1 in this
    private static final int HEAD_START = 8; // turns counted beforehand, so that finer levels begin late

    private final SearchContext context;
    private final CostEstimate estimate;
    final HolonomicHeuristic field;
    final CostToGo heuristics;
    final boolean backwards;
    private final double inflation;
    private final List<ObjectHeap<SearchNode>> queues = new ArrayList<>();
    private final int[] turns = new int[LEVELS];
    private final LongMap<SearchNode> taken = new LongMap<>();
    private final List<List<MotionPrimitive>> moves = new ArrayList<>();
    final List<SearchNode> expanded = new ArrayList<>();
    private final int longestStride;
    private final boolean gearsDiffer;

    /** A holonomic disc has no need to turn before it steers to the end. */
    private final boolean spinsMatter;

    private final double greatestHitch;
    private double leastToGo = Double.POSITIVE_INFINITY;
    private int stalled;
    private int nodes;

    /** Takes a field that leads to the other end, and the weight of the heuristic. */
    SearchTree(SearchContext context, HolonomicHeuristic field, boolean backwards, double inflation) {
        this.context = context;
        this.field = field;
        this.backwards = backwards;
        this.inflation = inflation;
        estimate = context.estimate();
        heuristics = new CostToGo(context, field, backwards);
        gearsDiffer = Double.isFinite(context.limits().acceleration());
        spinsMatter = !context.model().isHolonomic() || context.query().body().lever() > 0;
        greatestHitch = context.model().towing().map(Towing::maxAngle).orElse(0.0);
        int stride = 0;
        while (stride < STRIDES && context.step() * (2 << stride) <= STRIDE_PER_CELL * field.grid.spacing) {
            stride++;
        }
        longestStride = stride;
        for (int i = 0; i <= longestStride; i++) {
            moves.add(MotionPrimitive.all(estimate, context.step() * (1 << i), backwards));
        }
        for (int i = 0; i < LEVELS; i++) {
            queues.add(new ObjectHeap<>());
        }
        List<Pose> roots = backwards ? context.ends().goals() : context.ends().departures();
        for (int i = 0; i < roots.size(); i++) {
            SearchNode root = new SearchNode(i, roots.get(i));
            root.state = MoveState.PRIVILEGED;
            heuristics.holonomic(root);
            enqueue(root, 0);
        }
    }

    /** Returns how many nodes have been made. */
    int size() {
        return nodes;
    }

    /** Returns the number of turns since the search last got closer to the other end. */
    int stalled() {
        return stalled;
    }

    /** Returns whether the coarsest level has run dry, as it does in a tight place. */
    boolean isConfined() {
        return queues.get(0).isEmpty();
    }

    boolean isExhausted() {
        return nextLevel() < 0;
    }

    /** Takes one turn, and returns the node that it expanded, if any. Nodes that cost more than a limit are dropped. */
    @Nullable
    SearchNode grow(double limit) {
        int level = nextLevel();
        SearchNode node = queues.get(level).poll();
        if (node.cost + node.toGo > limit) {
            return null;
        }
        if (node.state != MoveState.BLOCKED && node.state != MoveState.PRIVILEGED && taken.has(key(node, level))) {
            enqueue(node, level + 1);
            return null;
        }
        turns[level]++;
        stalled++;
        if (node.state == MoveState.BLOCKED) {
            shorten(node);
            return null;
        }
        if (node.state == MoveState.UNTESTED) {
            node.state = isClear(node) ? MoveState.CLEAR : MoveState.BLOCKED;
            if (node.state == MoveState.BLOCKED) {
                queues.get(Math.max(1, level)).add(rank(node), node);
                return null;
            }
        }
        if (!node.evaluated) {
            heuristics.nonholonomic(node);
            if (node.parent != null && rank(node) > queues.get(level).leastKey() && node.toGo == node.nonholonomic) {
                enqueue(node, level);
                return null;
            }
        }
        expand(node, level);
        return node;
    }

    /** Adds clear arcs, as the tree grows, whose end is to be expanded whatever else is there. */
    void graft(SearchNode from, List<Arc> arcs) {
        SearchNode node = from;
        for (Arc arc : arcs) {
            node = child(node, MotionPrimitive.of(arc, estimate, backwards));
        }
        node.state = MoveState.PRIVILEGED;
        enqueue(node, 0);
    }

    private void expand(SearchNode node, int level) {
        expanded.add(node);
        node.tight = room(node) < context.step();
        for (int finer = level; finer < (node.tight ? LEVELS : level + 1); finer++) {
            taken.putIfAbsent(key(node, finer), node);
        }
        if (node.toGo < leastToGo - context.step() * context.perMetre() / 4) {
            leastToGo = node.toGo;
            stalled = 0;
        }
        for (MotionPrimitive move : moves.get(stride(node))) {
            boolean undoes =
                    move.arc().distance() == -node.move.distance() && move.arc().angle() == -node.move.angle();
            if (!undoes && (move.arc().distance() != 0 || spinsMatter)) {
                enqueue(child(node, move), 0);
            }
        }
    }

    private double rank(SearchNode node) {
        return node.cost + inflation * node.toGo;
    }

    private SearchNode child(SearchNode parent, MotionPrimitive move) {
        nodes++;
        SearchNode node = new SearchNode(parent, move);
        boolean onwards = parent.segment * move.distance() > 0;
        node.segment = move.distance() + (onwards ? parent.segment : 0);
        node.control = move.control();
        double added = move.cost() + estimate.ramps(node.segment) - (onwards ? estimate.ramps(parent.segment) : 0);
        if (parent.parent != null) {
            // A change of curvature costs a little, which keeps a path from weaving.
            added += estimate.turnChange(node.control - parent.control)
                    + (parent.segment * move.distance() < 0 ? context.cuspPenalty() : 0)
                    + (move.arc().angle() == parent.move.angle() && parent.move.isInLineWith(move.arc())
                            ? 0
                            : context.cuspPenalty() / 8);
        }
        node.cost = parent.cost + added;
        node.nonholonomic = parent.nonholonomic - move.cost();
        heuristics.holonomic(node);
        return node;
    }

    /** Queues a node at the coarsest level, from the given one on, where its cell is free. */
    private void enqueue(SearchNode node, int from) {
        int levels = node.parent == null || node.parent.tight ? LEVELS : 2;
        for (int level = from; level < levels; level++) {
            if (node.state == MoveState.PRIVILEGED || !taken.has(key(node, level))) {
                queues.get(level).add(rank(node), node);
                return;
            }
        }
    }

    /** Replaces a blocked move by the longest clear part of it, and by half of that. */
    private void shorten(SearchNode blocked) {
        SearchNode parent = Objects.requireNonNull(blocked.parent);

        Pose pose = parent.pose();
        double clear = 0;
        for (int i = 1; i <= BISECTIONS && clear * (1 << i) < CONTACT_PRECISION; i++) {
            double part = 1.0 / (1 << i);
            Motion piece = blocked.move.between(clear, part).motion();
            if (context.isClear(pose, piece)) {
                pose = piece.apply(pose);
                clear += part;
            }
        }
        for (int i = 1; i <= 2 && clear > 0; i++) {
            Arc arc = blocked.move.part(clear / i);
            SearchNode node = child(parent, MotionPrimitive.of(arc, estimate, backwards));
            node.state = MoveState.CLEAR;
            enqueue(node, 0);
        }
    }

    private boolean isClear(SearchNode node) {
        SearchNode parent = Objects.requireNonNull(node.parent);
        double first = room(parent);
        double last = room(node);
        return (first > 0
                        && last > 0
                        && Math.abs(node.hitch) <= greatestHitch
                        && first + last > Math.abs(node.move.distance()))
                || context.isClear(parent.pose(), node.move.motion());
    }

    /** Returns a distance that the origin can surely move, at any heading. */
    private double room(SearchNode node) {
        DiscCell via = node.via;
        double reach = context.body().reach();
        double margin = context.ends().margin();
        return via == null ? -1 : via.clearance() - via.distanceTo(node.x, node.y) - reach - margin;
    }

    /** Returns how often the step is doubled at a node, which it is in the open on a large map. */
    private int stride(SearchNode node) {
        if (longestStride == 0 || node.via == null) {
            return 0;
        }
        int doublings = Math.getExponent(Math.max(0, STRIDE_PER_ROOM * room(node)) / context.step());
        return Math.max(0, Math.min(longestStride, doublings));
    }

    private long key(SearchNode node, int level) {
        int scale = level - stride(node);
        double perMetre = Math.scalb(CELLS_PER_STEP / context.step(), scale);
        int headings = HEADINGS << level;
        double winding = node.heading / Angles.FULL_TURN;
        long key = (long) Math.floor(node.x * perMetre);
        key = key * 0x9E3779B97F4A7C15L + (long) Math.floor(node.y * perMetre);
        key = key * 0xC2B2AE3D27D4EB4FL + (long) ((winding - Math.floor(winding)) * headings);
        if (greatestHitch > 0) {
            key = key * 0x9E3779B97F4A7C15L + Math.round(node.hitch / greatestHitch * (HITCH_CELLS << level));
        }
        return key * 1024 + level * 64L + (scale + STRIDES) * 2L + (gearsDiffer && node.segment < 0 ? 1 : 0);
    }

    private int nextLevel() {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        double weight = 1;
        for (int level = 0; level < LEVELS; level++, weight *= SHARE) {
            double due = (turns[level] + HEAD_START) * weight;
            if (due < least && !queues.get(level).isEmpty()) {
                least = due;
                best = level;
            }
        }
        return best;
    }
}
