package dev.wend.planners.internal.hybridastar;

import dev.wend.planners.internal.classical.PotentialField;
import dev.wend.planners.internal.classical.Trapezoid;
import dev.wend.planners.internal.classical.Visibility;
import dev.wend.planners.internal.classical.Voronoi;
import dev.wend.planners.internal.classical.Wavefront;
import dev.wend.planners.internal.lidar.LidarAStar;
import dev.wend.planners.internal.run.PlanningMethod;
import java.util.ArrayList;
import java.util.List;

/** The planners that search a grid or a graph, or descend a field. */
public final class SearchMethods {
    private SearchMethods() {}

    public static List<PlanningMethod> all() {
        List<PlanningMethod> all = new ArrayList<>(List.of(new HybridAStar(), new LidarAStar()));
        all.addAll(Wavefront.variants());
        all.addAll(List.of(new Visibility(), new Voronoi(), new Trapezoid(), new PotentialField()));
        return List.copyOf(all);
    }
}
