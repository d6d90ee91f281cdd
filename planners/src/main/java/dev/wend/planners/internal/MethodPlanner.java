package dev.wend.planners.internal;

import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Planner;
import dev.wend.model.Problem;
import dev.wend.model.World;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/** Runs a method as a {@link Planner}, and keeps each world's workspace for as long as the world lives. */
public final class MethodPlanner implements Planner {
    private final Method method;
    private final double defaultSeconds;
    private final Map<World, Workspace> workspaces = Collections.synchronizedMap(new WeakHashMap<>());

    public MethodPlanner(Method method) {
        this(method, Run.DEFAULT_SECONDS);
    }

    /** Gives a run without a time limit this many seconds for its fixed amount of work. */
    public MethodPlanner(Method method, double defaultSeconds) {
        this.method = method;
        this.defaultSeconds = defaultSeconds;
    }

    @Override
    public String name() {
        return method.name();
    }

    @Override
    public Plan plan(Problem problem, PlanOptions options) {
        Run run = Run.begin(
                name(),
                problem,
                options,
                () -> workspaces.computeIfAbsent(problem.world(), Workspace::new),
                defaultSeconds);
        method.requireKnown(options);
        if (Ends.areFree(run) && !run.deadline().hasPassed()) {
            method.refusal(run.query()).ifPresentOrElse(run::giveUp, () -> method.search(run));
        }
        return run.finish();
    }
}
