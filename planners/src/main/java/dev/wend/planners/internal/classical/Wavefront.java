package dev.wend.planners.internal.classical;

import dev.wend.model.Bounds;
import dev.wend.model.Layer;
import dev.wend.model.internal.math.Numbers;
import dev.wend.planners.internal.run.PlanningMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The wavefront planner and its variants, on a grid of the cells in which the disc fits. A wave labels each cell with
 * its steps from the goal, and the path descends the labels (Barraquand and Latombe, 1991).
 */
public record Wavefront(String name, boolean diagonals, Wavefront.Spread spread) implements DiscMethod {
    private static final int FRONTS = 30; // drawn in the picture
    private static final double MANY_CELLS = 1.2e6; // a larger grid is coarsened, since a wave visits most of it
    private static final int MOST_DOTS = 12_000; // more would only swell the picture
    private static final int MAP_CELLS = 2; // the least per radius on a map, whose own cells hold all its detail
    private static final int SHAPE_CELLS = 5; // per radius among shapes: more keep narrower gaps open, but slower
    private static final double STAIRCASE = 1.5; // in cells: straightening by this much removes the grid's steps

    /** How the labels spread. */
    public enum Spread {
        /** Breadth first from the goal. */
        SINGLE,
        /** Breadth first from both ends in turn. */
        DUAL,
        /** By A*, in which a diagonal step costs √2. */
        A_STAR
    }

    public static List<PlanningMethod> variants() {
        return List.of(
                new Wavefront("wavefront", true, Spread.SINGLE),
                new Wavefront("wavefront-4", false, Spread.SINGLE),
                new Wavefront("wavefront-dual", true, Spread.DUAL),
                new Wavefront("wavefront-4-dual", false, Spread.DUAL),
                new Wavefront("wavefront-a-star", true, Spread.A_STAR));
    }

    @Override
    public DiscPath findPath(DiscQuery disc) {
        boolean mapped = disc.query().problem().world().map().isPresent();
        double cell = InflatedGrid.cellSize(disc.query(), disc.radius() / (mapped ? MAP_CELLS : SHAPE_CELLS));
        Bounds bounds = disc.query().scene().bounds();
        while (bounds.width() * bounds.height() / (cell * cell) > MANY_CELLS && 2 * cell <= disc.radius() / 3) {
            cell *= 2;
        }
        // With this much room at two neighbouring centres, the disc fits everywhere between them.
        double growth = Numbers.norm(disc.radius(), cell / Math.sqrt(2));
        InflatedGrid grid = new InflatedGrid(disc.query().scene(), cell, growth, disc.inset(disc.radius()));
        double within = disc.radius() + 2 * cell;
        Optional<Integer> start =
                disc.snap(disc.from().position(), within, grid::isFree).map(grid::index);
        Optional<Integer> goal = disc.snap(disc.to(), within, grid::isFree).map(grid::index);
        if (start.isEmpty() || goal.isEmpty()) {
            return DiscPath.none();
        }
        GridSearch search = new GridSearch(grid, diagonals, disc.deadline());
        List<Integer> cells = spread == Spread.A_STAR
                ? search.aStar(start.get(), goal.get())
                : search.waves(start.get(), goal.get(), spread == Spread.DUAL);
        return DiscPath.of(
                disc.between(cells.stream().map(grid::centre).toList()),
                STAIRCASE * cell,
                run -> run.draw("wave fronts", () -> fronts(grid, search)));
    }

    private static List<Layer.Mark> fronts(InflatedGrid grid, GridSearch search) {
        int size = grid.columns * grid.rows;
        int every =
                Math.max(3, IntStream.range(0, size).map(search::distance).max().orElse(0) / FRONTS);
        int[] cells = IntStream.range(0, size)
                .filter(cell -> search.distance(cell) % every == 0)
                .toArray();
        List<Layer.Mark> dots = new ArrayList<>();
        for (int i = 0; i < cells.length; i += 1 + cells.length / MOST_DOTS) {
            dots.add(new Layer.Dot(grid.centre(cells[i])));
        }
        return dots;
    }
}
