package dev.wend.explore;

import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Reserve;
import dev.wend.model.internal.math.Numbers;
import dev.wend.planners.Wend;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** How to map and replan. Immutable. */
public final class ExploreOptions {
    private static final List<String> PLANNERS = List.of(Wend.DEFAULT_PLANNER, "prm");

    private String planner = Wend.DEFAULT_PLANNER;
    private OptionalDouble resolution = OptionalDouble.empty();
    private OptionalDouble margin = OptionalDouble.empty();
    private double reserve = Reserve.DEFAULT.share();
    private long seed;
    private DriveOptions driving = DriveOptions.defaults();
    private Consumer<Replan> listener = replan -> {};

    private ExploreOptions() {}

    public static ExploreOptions defaults() {
        return new ExploreOptions();
    }

    /** Returns a copy that replans with {@code miqp}, the default, or with {@code prm}. */
    public ExploreOptions withPlanner(String planner) {
        if (!PLANNERS.contains(planner)) {
            throw new IllegalArgumentException(
                    "there is no replanner '" + planner + "'; choose one of " + String.join(", ", PLANNERS));
        }
        return with(copy -> copy.planner = planner);
    }

    /** Returns a copy whose map has cells of this side. The default follows from the robot's size. */
    public ExploreOptions withResolution(double metres) {
        Numbers.requireSize("the cell size", metres);
        return with(copy -> copy.resolution = OptionalDouble.of(metres));
    }

    /** Returns a copy whose routes keep this much beyond the robot's clearance. The default is 1.3 cells, or half in the air. */
    public ExploreOptions withMargin(double metres) {
        Numbers.requireSize("the margin", metres);
        return with(copy -> copy.margin = OptionalDouble.of(metres));
    }

    /** Returns a copy that leaves this share of every limit to the tracker. The default is a quarter. */
    public ExploreOptions withReserve(double share) {
        double checked = new Reserve(share, 0).share();
        return with(copy -> copy.reserve = checked);
    }

    /** Returns a copy with another seed for the planners. */
    public ExploreOptions withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /** Returns a copy with another tracker, or other rules for stopping the robot. */
    public ExploreOptions withDriving(DriveOptions driving) {
        return with(copy -> copy.driving = driving);
    }

    /** Returns a copy that reports each replan, on the thread that made it. */
    public ExploreOptions withListener(Consumer<Replan> listener) {
        return with(copy -> copy.listener = listener);
    }

    public String planner() {
        return planner;
    }

    public OptionalDouble resolution() {
        return resolution;
    }

    public OptionalDouble margin() {
        return margin;
    }

    public double reserve() {
        return reserve;
    }

    public long seed() {
        return seed;
    }

    public DriveOptions driving() {
        return driving;
    }

    public Consumer<Replan> listener() {
        return listener;
    }

    private ExploreOptions with(Consumer<ExploreOptions> change) {
        ExploreOptions copy = new ExploreOptions();
        copy.planner = planner;
        copy.resolution = resolution;
        copy.margin = margin;
        copy.reserve = reserve;
        copy.seed = seed;
        copy.driving = driving;
        copy.listener = listener;
        change.accept(copy);
        return copy;
    }
}
