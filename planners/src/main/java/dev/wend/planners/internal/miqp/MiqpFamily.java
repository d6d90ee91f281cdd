package dev.wend.planners.internal.miqp;

import dev.wend.planners.internal.run.PlannerFamily;
import dev.wend.planners.internal.run.PlanningMethod;
import java.util.List;

/** The default planner, and the baseline for its discrete choices. */
public final class MiqpFamily implements PlannerFamily {
    @Override
    public List<PlanningMethod> methods() {
        return List.of(new Pipeline(), new GreedyPlanner());
    }
}
