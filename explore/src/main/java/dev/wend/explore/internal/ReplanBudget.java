package dev.wend.explore.internal;

import dev.wend.model.Plan;
import dev.wend.model.PlanListener;
import dev.wend.model.PlanOptions;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * Bounds a replan by its work and not by the clock: the default planner stops at its first trajectory, or at the first
 * refinement of that.
 */
final class ReplanBudget implements PlanListener {
    /** Only a search that has lost its way runs this long. */
    private static final Duration TIME_LIMIT = Duration.ofSeconds(60);

    private final AtomicInteger wanted;
    private final AtomicBoolean found = new AtomicBoolean();
    private final AtomicInteger stages;

    private final long maxPolls;

    /** Counted for each thread, so that no search depends on how fast another is. */
    private final Map<Thread, Long> polls = new ConcurrentHashMap<>();

    /**
     * Allows so many trajectories, and so many new stages of the planner after the first of them. Before the first, a
     * search may ask {@code maxPolls} times whether to go on.
     */
    ReplanBudget(int trajectories, int stages, long maxPolls) {
        this.maxPolls = maxPolls;
        wanted = new AtomicInteger(trajectories);
        this.stages = new AtomicInteger(stages);
    }

    PlanOptions options(long seed, BooleanSupplier stop) {
        return PlanOptions.defaults()
                .withSeed(seed)
                .withTimeLimit(TIME_LIMIT)
                .withListener(this)
                .withCancellation(() -> wanted.get() <= 0 || stages.get() < 0 || stop.getAsBoolean() || isSpent());
    }

    private boolean isSpent() {
        return !found.get() && polls.merge(Thread.currentThread(), 1L, Long::sum) > maxPolls;
    }

    void count() {
        found.set(true);
        wanted.decrementAndGet();
    }

    @Override
    public void improved(Plan.Solved plan) {
        count();
    }

    @Override
    public void stage(String description) {
        if (found.get()) {
            stages.decrementAndGet();
        }
    }
}
