package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Bounds;
import dev.wend.model.Deadline;
import dev.wend.model.Point;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.math.Numbers;
import dev.wend.planners.internal.hybridastar.DiscGrid.Cell;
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

    private static final int LOOKS = 16;

    private final HolonomicHeuristic toGoal;
    private final HolonomicHeuristic toStart;
    private final Point start;
    private final List<Point> goals;
    private final Deadline deadline;
    private boolean connected;

    private HolonomicGuide(
            SearchContext setting, HolonomicHeuristic toGoal, HolonomicHeuristic toStart, Deadline deadline) {
        this.toGoal = toGoal;
        this.toStart = toStart;
        this.deadline = deadline;
        start = setting.figure().core(setting.ends().departures().get(0));
        goals = setting.ends().goals().stream()
                .map(setting.figure()::core)
                .distinct()
                .toList();
    }

    /**
     * Returns a guide on the coarsest grid that joins the ends, or else on the finest that is worth trying.
     *
     * @param cells how many cells the first grid has across the region of interest
     * @param greed and {@code toll}, as {@link HolonomicHeuristic} takes them
     */
    static HolonomicGuide of(SearchContext setting, int cells, double greed, double toll, Deadline deadline) {
        BodyMeasures figure = setting.figure();
        Bounds bounds = setting.query().scene().bounds();
        Point start = figure.core(setting.ends().departures().get(0));
        Point goal = figure.core(setting.ends().goals().get(0));
        double world = Math.max(bounds.width(), bounds.height());
        double apart = Numbers.norm(start.x() - goal.x(), start.y() - goal.y());
        double region = Math.min(world, Math.max(2 * apart, world / 8));
        double finest = Math.max(Math.max(figure.coreRadius(), figure.size() / 4), region / 4096);
        double first = Math.max(finest, region / cells);
        double enough = Math.max(finest, FINE_ENOUGH * figure.size());
        while (first > enough && isCluttered(setting.query().scene(), start, goal, first)) {
            first = Math.max(enough, first / 2);
        }
        for (double spacing = first; ; spacing /= 2) {
            DiscGrid grid = new DiscGrid(setting.query().scene(), figure, spacing);
            HolonomicGuide guide = new HolonomicGuide(
                    setting,
                    new HolonomicHeuristic(grid, figure, start, greed, toll),
                    new HolonomicHeuristic(grid, figure, goal, greed, toll),
                    deadline);
            guide.goals.forEach(guide.toGoal::addSource);
            setting.ends().departures().forEach(pose -> guide.toStart.addSource(figure.core(pose)));
            guide.connected = guide.spread(guide.toGoal, List.of(start), guide.toStart);
            if (guide.connected || spacing < finest || grid.size() > MOST_CELLS / 3 || deadline.hasPassed()) {
                return guide;
            }
        }
    }

    /** Returns whether cells of this size between two points would mostly hold obstacles, and so guide badly. */
    private static boolean isCluttered(Scene scene, Point from, Point to, double spacing) {
        int held = 0;
        for (int i = 0; i < LOOKS; i++) {
            double x = from.x() + (to.x() - from.x()) * (i + 0.5) / LOOKS;
            double y = from.y() + (to.y() - from.y()) * (i + 0.5) / LOOKS;
            held += scene.anyNear(x - spacing / 2, y - spacing / 2, x + spacing / 2, y + spacing / 2, any -> true)
                    ? 1
                    : 0;
        }
        return 2 * held > LOOKS;
    }

    /** Returns a guide that keeps to a path from the start to the goal. */
    HolonomicGuide along(SearchContext setting, List<Cell> path) {
        List<Cell> back = new ArrayList<>(path);
        Collections.reverse(back);
        BodyMeasures figure = setting.figure();
        return new HolonomicGuide(
                setting,
                HolonomicHeuristic.along(toGoal.grid(), figure, path),
                HolonomicHeuristic.along(toGoal.grid(), figure, back),
                deadline);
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
        for (int round = 0; field.grid().size() < MOST_CELLS && !deadline.hasPassed(); round++) {
            boolean alive = true;
            for (int i = 0; i < 32 && alive; i++) {
                alive = field.expand();
            }
            if (reaches(field, points)) {
                return true;
            }
            for (int i = 0; opposite != null && round > 64 && i < 4 && alive; i++) {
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
