package dev.wend.planners.internal;

import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Planner;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Trajectory;
import dev.wend.model.World;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.LeavingClearance;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.hybridastar.ClearanceExit;
import dev.wend.planners.internal.run.EndpointCheck;
import dev.wend.planners.internal.run.PlanningMethod;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.run.RunClock;
import dev.wend.planners.internal.run.WorldCache;
import dev.wend.refinement.internal.Refiner;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Supplier;

/** Runs a method as a {@link Planner}, and keeps each world's cache for as long as the world lives. */
public final class MethodPlanner implements Planner {
    private final PlanningMethod method;
    private final double defaultSeconds;
    private final Map<World, WorldCache> caches = Collections.synchronizedMap(new WeakHashMap<>());

    public MethodPlanner(PlanningMethod method) {
        this(method, RunClock.DEFAULT_SECONDS);
    }

    /** Gives a run without a time limit this many seconds for its fixed amount of work. */
    public MethodPlanner(PlanningMethod method, double defaultSeconds) {
        this.method = method;
        this.defaultSeconds = defaultSeconds;
    }

    @Override
    public String name() {
        return method.name();
    }

    @Override
    public Plan plan(Problem problem, PlanOptions options) {
        Supplier<WorldCache> cache =
                () -> caches.computeIfAbsent(problem.world().withoutMoving(), WorldCache::new);
        PlanningRun whole = PlanningRun.begin(name(), problem, options, cache, defaultSeconds);
        method.requireKnown(options);
        if (options.previous().isPresent() && !method.usesPrevious()) {
            whole.note("the previous plan was not used: " + name() + " always plans anew");
        }
        if (!method.weighsComfort()) {
            whole.noteIgnoredComfort(name());
        }
        Optional<Robot> leaving = LeavingClearance.robot(problem, whole.query().scene());
        return leaving.isPresent() ? leaveClearance(whole, leaving.get()) : plan(whole);
    }

    private Plan plan(PlanningRun run) {
        if (EndpointCheck.areFree(run) && !run.deadline().hasPassed()) {
            method.refusal(run.query()).ifPresentOrElse(run::giveUp, () -> method.search(run));
        }
        run.best()
                .filter(new Refiner(run.query())::hasNeedlessStops)
                .ifPresent(best -> run.note(
                        "the robot stops wherever the curvature of this path jumps, which takes much of the duration;"
                                + " the default planner's refinement removes such stops, from any warm start"));
        return run.finish();
    }

    private Plan leaveClearance(PlanningRun run, Robot leaving) {
        Query query = run.query();
        Optional<Trajectory> exit = ClearanceExit.find(query, leaving, run.deadline());
        if (exit.isEmpty()) {
            run.giveUp(
                    "the start is inside the clearance, and no way out was found that keeps "
                            + Numbers.text(leaving.clearance()) + " m from everything; try less clearance",
                    query.start().x(),
                    query.start().y());
            return run.finish();
        }
        run.note("the start is inside the clearance: the first "
                + Numbers.text(exit.get().duration())
                + " s lead out of it and keep " + Numbers.text(leaving.clearance())
                + " m from everything, and the planner's work begins there");
        return plan(run.after(exit.get()));
    }
}
