package dev.wend.planners.internal.hybridastar;

import dev.wend.planners.internal.run.PlannerFamily;
import dev.wend.planners.internal.run.PlanningMethod;
import java.util.List;

/** Hybrid A*. */
public final class HybridAStarFamily implements PlannerFamily {
    @Override
    public List<PlanningMethod> methods() {
        return List.of(new HybridAStar());
    }
}
