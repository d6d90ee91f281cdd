package dev.wend.planners.internal.classical;

import dev.wend.planners.internal.run.PlannerFamily;
import dev.wend.planners.internal.run.PlanningMethod;
import java.util.ArrayList;
import java.util.List;

/** The planners for a disc that search a grid or a graph, or descend a field. */
public final class ClassicalFamily implements PlannerFamily {
    @Override
    public List<PlanningMethod> methods() {
        List<PlanningMethod> all = new ArrayList<>(Wavefront.variants());
        all.addAll(
                List.of(new VisibilityPlanner(), new VoronoiPlanner(), new TrapezoidPlanner(), new PotentialField()));
        return List.copyOf(all);
    }
}
