package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Deadline;
import dev.wend.model.internal.collision.Scene;
import dev.wend.planners.internal.collections.ObjectHeap;
import dev.wend.planners.internal.hybridastar.DiscGrid.DiscCell;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Short paths of the core disc that pass obstacles on different sides. Each is the shortest path through some cell
 * (Abraham, Delling, Goldberg and Werneck, 2010) at which it runs straight on, out of sight of the shorter ones.
 */
final class ViaPaths {
    private static final int MOST_EXPANSIONS = 60_000; // for each field, which bounds the time on a large map
    private static final int MOST_TRIED = 4000; // via cells, each of which costs a visibility test for each path
    private static final double STRAIGHTNESS = 0.9; // chord over path about a via cell; less means a detour to touch it
    private static final int CHECK_EVERY = 256; // expansions between looks at the clock

    private ViaPaths() {}

    /** Returns up to {@code count} paths from the start to the goal, none over {@code longest} metres; shortest first. */
    static List<List<DiscCell>> of(
            SearchContext context, HolonomicGuide guide, int count, double longest, Deadline deadline) {
        HolonomicHeuristic toGoal = guide.field(false);
        HolonomicHeuristic toStart = guide.field(true);
        for (HolonomicHeuristic field : List.of(toGoal, toStart)) {
            for (int i = 0; i < MOST_EXPANSIONS && field.frontier() < longest; i++) {
                if (!field.expand() || (i % CHECK_EVERY == 0 && deadline.hasPassed())) {
                    break;
                }
            }
        }
        ObjectHeap<DiscCell> vias = new ObjectHeap<>();
        for (DiscCell cell : toGoal.closed) {
            double metres = toGoal.metres(cell) + toStart.metres(cell);
            if (metres < longest && runsOn(toStart.ahead(cell), cell, toGoal.ahead(cell))) {
                vias.add(metres, cell);
            }
        }
        List<List<DiscCell>> paths = new ArrayList<>();
        Set<Long> tried = new HashSet<>();
        while (!vias.isEmpty() && paths.size() < count && tried.size() < MOST_TRIED && !deadline.hasPassed()) {
            DiscCell via = vias.poll();
            if (tried.add(((long) (via.column() >> 1) << 32) | Integer.toUnsignedLong(via.row() >> 1))
                    && paths.stream().allMatch(path -> isHidden(context.query().scene(), via, path))) {
                List<DiscCell> path = new ArrayList<>();
                for (DiscCell cell = toStart.next(via); cell != null; cell = toStart.next(cell)) {
                    path.add(cell);
                }
                Collections.reverse(path);
                for (DiscCell cell = via; cell != null; cell = toGoal.next(cell)) {
                    path.add(cell);
                }
                paths.add(path);
            }
        }
        return paths;
    }

    private static boolean runsOn(DiscCell before, DiscCell cell, DiscCell after) {
        return before.distanceTo(after.x(), after.y())
                >= STRAIGHTNESS * (cell.distanceTo(before.x(), before.y()) + cell.distanceTo(after.x(), after.y()));
    }

    private static boolean isHidden(Scene scene, DiscCell cell, List<DiscCell> path) {
        DiscCell nearest =
                Collections.min(path, Comparator.comparingDouble(other -> other.distanceTo(cell.x(), cell.y())));
        return scene.isCrossed(cell.x(), cell.y(), nearest.x(), nearest.y());
    }
}
