package dev.wend.planners.internal.lidar;

import dev.wend.planners.internal.run.PlannerFamily;
import dev.wend.planners.internal.run.PlanningMethod;
import java.util.List;

/** The planner that searches by simulated lidar scans. */
public final class LidarFamily implements PlannerFamily {
    @Override
    public List<PlanningMethod> methods() {
        return List.of(new LidarAStar());
    }
}
