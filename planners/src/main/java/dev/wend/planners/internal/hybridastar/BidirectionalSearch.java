package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Deadline;
import dev.wend.model.Layer;
import dev.wend.model.Pose;
import dev.wend.planners.internal.hybridastar.SearchContext.RouteCandidate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A tree from one end, joined by one from the other end once the first is held up. Whichever end is tight leads. */
final class BidirectionalSearch {
    /** Turns without progress after which the second tree starts. */
    private static final int STALL_TURNS = 40;
    /** A better candidate than the best so far may be estimated at this many times its cost. */
    static final double ESTIMATE_ERROR = 1.25;

    private static final double NOTABLE_GAIN = 0.995; // a smaller gain does not prolong the search
    private static final int CHECK_EVERY = 64; // turns between looks at the clock
    private static final int CONFINED_PERIOD = 16; // a free tree gets one turn in this many beside a confined one

    private final SearchContext context;
    private final HolonomicGuide guide;
    private final double inflation;
    private final NarrowPassages passages;
    private final List<AnalyticExpansion> sides = new ArrayList<>();
    private final Map<String, RouteCandidate> found = new LinkedHashMap<>();
    private int improvedAt;
    private double limit = Double.POSITIVE_INFINITY;

    /**
     * How many nodes a search may make.
     *
     * @param nodes in all
     * @param untilFirst without finding any candidate
     * @param afterBest after the last better one
     */
    record NodeBudget(int nodes, int untilFirst, int afterBest) {
        static NodeBudget first(int nodes) {
            return new NodeBudget(nodes, nodes, 0);
        }

        static NodeBudget patient(int nodes) {
            return new NodeBudget(nodes, nodes, nodes / 3);
        }
    }

    /** Takes the weight of the heuristic, and the end to begin from. */
    BidirectionalSearch(SearchContext context, HolonomicGuide guide, double inflation, boolean backwards) {
        this.context = context;
        this.guide = guide;
        this.inflation = inflation;
        passages = new NarrowPassages(context);
        begin(backwards);
    }

    /** Searches until there is a new candidate, or the trees have this many nodes. */
    Optional<RouteCandidate> next(int nodes, Deadline deadline) {
        found.clear();
        run(NodeBudget.first(nodes), deadline);
        return found.values().stream().min(Comparator.comparingDouble(RouteCandidate::cost));
    }

    /** Returns the best candidate of each manoeuvre found with this work, below about a cost; cheapest first. */
    List<RouteCandidate> all(NodeBudget budget, double below, Deadline deadline) {
        limit = below;
        run(budget, deadline);
        return found.values().stream()
                .sorted(Comparator.comparingDouble(RouteCandidate::cost))
                .toList();
    }

    int size() {
        int size = 0;
        for (AnalyticExpansion side : sides) {
            size += side.tree.size();
        }
        return size;
    }

    /** Returns the moves to the expanded nodes, thinned to about this many, as lines. */
    List<Layer.Mark> marks(int most) {
        List<Layer.Mark> marks = new ArrayList<>();
        for (AnalyticExpansion side : sides) {
            List<SearchNode> nodes = side.tree.expanded;
            for (int i = 0; i < nodes.size(); i += 1 + nodes.size() * sides.size() / most) {
                SearchNode node = nodes.get(i);
                if (node.parent != null) {
                    Pose from = node.parent.pose();
                    Pose middle = node.move.motion().advance(from, 0, 0.5);
                    marks.add(new Layer.Line(List.of(
                            from.position(), middle.position(), node.pose().position())));
                }
            }
        }
        return marks;
    }

    private void run(NodeBudget budget, Deadline deadline) {
        for (int turn = 1; size() < budget.nodes; turn++) {
            if (size() >= (found.isEmpty() ? budget.untilFirst : improvedAt + budget.afterBest)) {
                return;
            }
            SearchTree first = sides.get(0).tree;
            if (sides.size() == 1 && (first.stalled() > STALL_TURNS || first.isExhausted())) {
                begin(!first.backwards);
            }
            int index = sides.size() == 1 ? 0 : whose(turn);
            AnalyticExpansion side = sides.get(index);
            if (side.tree.isExhausted() || (turn % CHECK_EVERY == 0 && deadline.hasPassed())) {
                return;
            }
            SearchNode node = side.tree.grow(limit);
            if (node != null) {
                side.from(node, sides.size() == 1 ? null : sides.get(1 - index), limit);
            }
        }
    }

    /** Takes the trees in turn, but favours one that is confined, since the other will hardly find its way in. */
    private int whose(int turn) {
        int index = turn % 2;
        SearchTree own = sides.get(index).tree;
        SearchTree other = sides.get(1 - index).tree;
        boolean yields = other.isConfined() && !other.isExhausted() && !own.isConfined() && turn % CONFINED_PERIOD > 1;
        return yields || own.isExhausted() ? 1 - index : index;
    }

    private void begin(boolean backwards) {
        sides.add(new AnalyticExpansion(
                context, new SearchTree(context, guide.field(backwards), backwards, inflation), passages, this::keep));
    }

    private void keep(RouteCandidate candidate) {
        String manoeuvre = context.manoeuvre(candidate.route());
        RouteCandidate old = found.get(manoeuvre);
        if (old == null || candidate.cost() < old.cost()) {
            found.put(manoeuvre, candidate);
        }
        if (improvedAt == 0 || ESTIMATE_ERROR * candidate.cost() < NOTABLE_GAIN * limit) {
            improvedAt = size();
        }
        limit = context.limits().needsRamps() ? limit : Math.min(limit, ESTIMATE_ERROR * candidate.cost());
    }
}
