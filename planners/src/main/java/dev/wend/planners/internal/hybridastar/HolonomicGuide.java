package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Bounds;
import dev.wend.model.Deadline;
import dev.wend.model.Point;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.math.Numbers;
import dev.wend.planners.internal.hybridastar.DiscGrid.DiscCell;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The holonomic fields to both ends, on one grid. */
final class HolonomicGuide {
    /** A grid may make this many cells, which bounds the time and the memory. */
    private static final int MOST_CELLS = 1_000_000;

    /** Cells of this many sizes of the body guide well enough among any clutter. */
    private static final double FINE_ENOUGH = 4;

    private static final int PROBES = 16; // places between the ends at which clutter is judged
    private static final int LEAST_REGION = 8; // 1/this of the world, since near ends may need a long detour
    private static final int MOST_ACROSS = 4096; // cells across the region, however small the body
    private static final int BATCH = 32; // expansions between looks at the clock and at the target
    private static final int OPPOSITE_DELAY = 64; // batches before the opposite field starts; most searches end sooner
    private static final int OPPOSITE_BATCH = 4; // small, since it only has to notice a shut-in end

    private final HolonomicHeuristic toGoal;
    private final HolonomicHeuristic toStart;
    private final Point start;
    private final List<Point> goals;
    private final Deadline deadline;
    private boolean connected;

    private HolonomicGuide(
            SearchContext context, HolonomicHeuristic toGoal, HolonomicHeuristic toStart, Deadline deadline) {
        this.toGoal = toGoal;
        this.toStart = toStart;
        this.deadline = deadline;
        start = context.body().core(context.ends().departures().get(0));
        goals = context.ends().goals().stream()
                .map(context.body()::core)
                .distinct()
                .toList();
    }

    /**
     * Returns a guide on the coarsest grid that joins the ends, or else on the finest that is worth trying.
     *
     * @param cells how many cells the first grid has across the region of interest
     * @param inflation and {@code wallPenalty}, as {@link HolonomicHeuristic} takes them
     */
    static HolonomicGuide of(
            SearchContext context, int cells, double inflation, double wallPenalty, Deadline deadline) {
        BodyMeasures body = context.body();
        Bounds bounds = context.query().scene().bounds();
        Point start = body.core(context.ends().departures().get(0));
        Point goal = body.core(context.ends().goals().get(0));
        double world = Math.max(bounds.width(), bounds.height());
        double apart = Numbers.norm(start.x() - goal.x(), start.y() - goal.y());
        double region = Math.min(world, Math.max(2 * apart, world / LEAST_REGION));
        double finest = Math.max(Math.max(body.coreRadius(), body.size() / 4), region / MOST_ACROSS);
        double first = Math.max(finest, region / cells);
        double enough = Math.max(finest, FINE_ENOUGH * body.size());
        while (first > enough && isCluttered(context.query().scene(), start, goal, first)) {
            first = Math.max(enough, first / 2);
        }
        for (double spacing = first; ; spacing /= 2) {
            DiscGrid grid = new DiscGrid(context.query().scene(), body, spacing);
            HolonomicHeuristic toGoal = new HolonomicHeuristic(grid, body, start, inflation, wallPenalty);
            HolonomicHeuristic toStart = new HolonomicHeuristic(grid, body, goal, inflation, wallPenalty);
            HolonomicGuide guide = new HolonomicGuide(context, toGoal, toStart, deadline);
            guide.goals.forEach(toGoal::addSource);
            context.ends().departures().forEach(pose -> toStart.addSource(body.core(pose)));
            guide.connected = guide.spread(toGoal, List.of(start), toStart);
            if (guide.connected || spacing < finest || grid.size() > MOST_CELLS / 3 || deadline.hasPassed()) {
                return guide;
            }
        }
    }

    /** Returns whether cells of this size between two points would mostly hold obstacles, and so guide badly. */
    private static boolean isCluttered(Scene scene, Point from, Point to, double spacing) {
        double half = spacing / 2;
        int held = 0;
        for (int i = 0; i < PROBES; i++) {
            double x = from.x() + (to.x() - from.x()) * (i + 0.5) / PROBES;
            double y = from.y() + (to.y() - from.y()) * (i + 0.5) / PROBES;
            held += scene.anyNear(x - half, y - half, x + half, y + half, any -> true) ? 1 : 0;
        }
        return 2 * held > PROBES;
    }

    /** Returns a guide that keeps to a path from the start to the goal. */
    HolonomicGuide along(SearchContext context, List<DiscCell> path) {
        List<DiscCell> back = new ArrayList<>(path);
        Collections.reverse(back);
        HolonomicHeuristic ahead = HolonomicHeuristic.along(toGoal.grid, context.body(), path);
        return new HolonomicGuide(
                context, ahead, HolonomicHeuristic.along(toGoal.grid, context.body(), back), deadline);
    }

    /** Returns whether the core disc has a way between the ends. */
    boolean isConnected() {
        return connected;
    }

    /** Returns the length of that way. */
    double length() {
        return toGoal.known(start.x(), start.y());
    }

    /** Returns the field for the tree from the start, or for the one that grows backwards from the goal. */
    HolonomicHeuristic field(boolean backwards) {
        if (backwards && connected) {
            spread(toStart, goals, null);
        }
        return backwards ? toStart : toGoal;
    }

    /** Spreads a field to any of the points. The opposite field spreads slowly, and tells if its end is shut in. */
    private boolean spread(HolonomicHeuristic field, List<Point> points, @Nullable HolonomicHeuristic opposite) {
        for (int round = 0; field.grid.size() < MOST_CELLS && !deadline.hasPassed(); round++) {
            boolean alive = true;
            for (int i = 0; i < BATCH && alive; i++) {
                alive = field.expand();
            }
            if (reaches(field, points)) {
                return true;
            }
            for (int i = 0; opposite != null && round > OPPOSITE_DELAY && i < OPPOSITE_BATCH && alive; i++) {
                alive = opposite.expand() || reaches(opposite, goals);
            }
            if (!alive) {
                break;
            }
        }
        return false;
    }

    private static boolean reaches(HolonomicHeuristic field, List<Point> points) {
        for (Point point : points) {
            if (Double.isFinite(field.known(point.x(), point.y()))) {
                return true;
            }
        }
        return false;
    }
}
