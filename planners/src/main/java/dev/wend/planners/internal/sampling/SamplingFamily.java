package dev.wend.planners.internal.sampling;

import dev.wend.planners.internal.run.PlannerFamily;
import dev.wend.planners.internal.run.PlanningMethod;
import dev.wend.planners.internal.sampling.graph.Growth;
import dev.wend.planners.internal.sampling.graph.Paths;
import dev.wend.planners.internal.sampling.graph.Rrt;
import dev.wend.planners.internal.sampling.graph.RrtConnect;
import dev.wend.planners.internal.sampling.graph.RrtStar;
import dev.wend.planners.internal.sampling.graph.TreeSearch;
import dev.wend.planners.internal.sampling.planar.Junctions;
import java.util.List;
import java.util.function.Function;

/** The sampling planners. */
public final class SamplingFamily implements PlannerFamily {
    @Override
    public List<PlanningMethod> methods() {
        Function<Growth, TreeSearch> star = growth -> new RrtStar(growth, false);
        Function<Arena, Finish> plain = arena -> arena::offer;
        return List.of(
                new TreeMethod("rrt", false, Rrt::new, plain),
                new TreeMethod(
                        "rrt-connect",
                        false,
                        RrtConnect::new,
                        arena -> path -> arena.offer(Paths.furthestShortcuts(arena.space(), path))),
                new TreeMethod("rrt-star", true, star, plain),
                new TreeMethod("informed-rrt-star", true, growth -> new RrtStar(growth, true), plain),
                new TreeMethod(
                        "l-rrt-star", true, star, arena -> path -> arena.offer(Paths.shortcut(arena.space(), path))),
                new TreeMethod("lc-rrt-star", true, star, arena -> new CurveFinish(arena, Junctions::aroundCorners)),
                new TreeMethod("c-rrt-star", true, star, arena -> new CurveFinish(arena, Junctions::betweenWaypoints)),
                new RoadmapMethod());
    }
}
