package dev.wend.model;

import dev.wend.model.internal.math.Numbers;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Immutable settings of a run. Begin with {@link #defaults()}. */
public final class PlanOptions {
    /** How the planning program is written for the solver. */
    public enum Formulation {
        /** A speed variable for each mode, after presolve has removed modes and branches that cannot win. */
        TIGHT,
        /** Swingler's big-M form, without presolve. */
        BIG_M
    }

    private final Settings settings;

    private PlanOptions(Settings settings) {
        this.settings = settings;
    }

    /** Returns the solver and warm start {@code auto}, seed 0 and no time limit. */
    public static PlanOptions defaults() {
        return new PlanOptions(new Settings());
    }

    /** Returns a copy that stops after this time. Without a limit, a run ends by itself within ten seconds. */
    public PlanOptions withTimeLimit(Duration limit) {
        if (limit.isNegative() || limit.isZero()) {
            throw new IllegalArgumentException("the time limit is not above 0; give a positive time");
        }
        return with(copy -> copy.timeLimit = Optional.of(limit));
    }

    /** Returns a copy with another seed. */
    public PlanOptions withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /** Returns a copy that solves programs with the named backend. */
    public PlanOptions withSolver(String solver) {
        return with(copy -> copy.solver = solver);
    }

    /** Returns a copy that seeds the program with the named planner, {@code auto} or {@code none}. */
    public PlanOptions withWarmStart(String warmStart) {
        return with(copy -> copy.warmStart = warmStart);
    }

    /**
     * Returns a copy that also starts from the trajectory that the robot has been driving. If the start is a state of it and
     * the rest is still valid, the new plan is at least as good as that rest. Only the default planner on the ground uses it.
     */
    public PlanOptions withPrevious(Trajectory previous) {
        return with(copy -> copy.previous = Optional.of(previous));
    }

    /** Returns a copy that writes the program in another form. */
    public PlanOptions withFormulation(Formulation formulation) {
        return with(copy -> copy.formulation = formulation);
    }

    /**
     * Returns a copy that stops once the trajectory is proved to be within a share of the best possible: 0.01 stops when the
     * {@linkplain Plan.Report#durationBound bound} reaches 99% of the duration. Only the default planner has a bound.
     */
    public PlanOptions withStopWithin(double share) {
        if (!(share >= 0 && share < 1)) {
            throw new IllegalArgumentException("the share to stop within is " + Numbers.text(share)
                    + "; give one from 0 to below 1, such as 0.01 for 1%");
        }
        return with(copy -> copy.stopWithin = OptionalDouble.of(share));
    }

    /** Returns a copy whose solver may stop at this relative gap of the program. The default is 1e-4. */
    public PlanOptions withGap(double gap) {
        Numbers.requireNotNegative("the gap", gap);
        return with(copy -> copy.gap = gap);
    }

    /** Returns a copy whose roadmap draws from the named sampler, or from a mixture of several. */
    public PlanOptions withSampler(String sampler) {
        return with(copy -> copy.sampler = sampler);
    }

    /** Returns a copy that does or does not collect {@link Layer}s for a picture. */
    public PlanOptions withLayers(boolean layers) {
        return with(copy -> copy.layers = layers);
    }

    /** Returns a copy that reports to the listener. */
    public PlanOptions withListener(PlanListener listener) {
        return with(copy -> copy.listener = listener);
    }

    /** Returns a copy that stops, keeping its best trajectory, once the supplier is true. Any thread may ask it. */
    public PlanOptions withCancellation(BooleanSupplier cancelled) {
        return with(copy -> copy.cancelled = cancelled);
    }

    public Optional<Duration> timeLimit() {
        return settings.timeLimit;
    }

    public long seed() {
        return settings.seed;
    }

    public String solver() {
        return settings.solver;
    }

    public String warmStart() {
        return settings.warmStart;
    }

    public Optional<Trajectory> previous() {
        return settings.previous;
    }

    public Formulation formulation() {
        return settings.formulation;
    }

    public double gap() {
        return settings.gap;
    }

    public OptionalDouble stopWithin() {
        return settings.stopWithin;
    }

    public String sampler() {
        return settings.sampler;
    }

    public boolean layers() {
        return settings.layers;
    }

    public PlanListener listener() {
        return settings.listener;
    }

    public BooleanSupplier cancellation() {
        return settings.cancelled;
    }

    private PlanOptions with(Consumer<Settings> change) {
        Settings copy = settings.copy();
        change.accept(copy);
        return new PlanOptions(copy);
    }

    private static final class Settings {
        Optional<Duration> timeLimit = Optional.empty();
        long seed;
        String solver = "auto";
        String warmStart = "auto";
        Optional<Trajectory> previous = Optional.empty();
        Formulation formulation = Formulation.TIGHT;
        double gap = 1e-4;
        OptionalDouble stopWithin = OptionalDouble.empty();
        String sampler = "auto";
        boolean layers;
        PlanListener listener = plan -> {};
        BooleanSupplier cancelled = () -> false;

        Settings copy() {
            Settings copy = new Settings();
            copy.timeLimit = timeLimit;
            copy.seed = seed;
            copy.solver = solver;
            copy.warmStart = warmStart;
            copy.previous = previous;
            copy.formulation = formulation;
            copy.gap = gap;
            copy.stopWithin = stopWithin;
            copy.sampler = sampler;
            copy.layers = layers;
            copy.listener = listener;
            copy.cancelled = cancelled;
            return copy;
        }
    }
}
