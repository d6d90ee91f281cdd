package dev.wend.planners.internal.classical;

import dev.wend.model.Bounds;
import dev.wend.model.Layer;
import dev.wend.model.internal.math.Numbers;
import dev.wend.planners.internal.run.PlanningMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The wavefront planner and its variants, on a grid of the cells in which the disc fits. */
public record Wavefront(String name, boolean diagonals, Wavefront.Spread spread) implements DiscMethod {
    private static final int FRONTS = 30;
    private static final double MANY_CELLS = 1.2e6;
    private static final int MOST_DOTS = 12_000;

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
    public Sketch sketch(Trip trip) {
        boolean mapped = trip.query().problem().world().map().isPresent();
        double cell = Raster.cellSize(trip.query(), trip.radius() / (mapped ? 2 : 5));
        Bounds bounds = trip.query().scene().bounds();
        // A wave visits most of the map, so a large one is coarsened as far as the disc's size allows.
        while (bounds.width() * bounds.height() / (cell * cell) > MANY_CELLS && 2 * cell <= trip.radius() / 3) {
            cell *= 2;
        }
        // With this much room at two neighbouring centres, the disc fits everywhere between them.
        double growth = Numbers.norm(trip.radius(), cell / Math.sqrt(2));
        Raster raster = new Raster(trip.query().scene(), cell, growth, trip.inset(trip.radius()));
        double within = trip.radius() + 2 * cell;
        Optional<Integer> start =
                trip.snap(trip.from().position(), within, raster::isFree).map(raster::index);
        Optional<Integer> goal = trip.snap(trip.to(), within, raster::isFree).map(raster::index);
        if (start.isEmpty() || goal.isEmpty()) {
            return Sketch.none();
        }
        GridSearch search = new GridSearch(raster, diagonals, trip.deadline());
        List<Integer> cells = spread == Spread.A_STAR
                ? search.aStar(start.get(), goal.get())
                : search.waves(start.get(), goal.get(), spread == Spread.DUAL);
        return Sketch.of(
                trip.between(cells.stream().map(raster::centre).toList()),
                1.5 * cell,
                run -> run.draw("wave fronts", () -> fronts(raster, search)));
    }

    private static List<Layer.Mark> fronts(Raster raster, GridSearch search) {
        int size = raster.columns * raster.rows;
        int every =
                Math.max(3, IntStream.range(0, size).map(search::distance).max().orElse(0) / FRONTS);
        int[] cells = IntStream.range(0, size)
                .filter(cell -> search.distance(cell) % every == 0)
                .toArray();
        List<Layer.Mark> dots = new ArrayList<>();
        for (int i = 0; i < cells.length; i += 1 + cells.length / MOST_DOTS) {
            dots.add(new Layer.Dot(raster.centre(cells[i])));
        }
        return dots;
    }
}
