package dev.wend.planners.internal.sampling;

import dev.wend.planners.internal.run.PlannerFamily;
import dev.wend.planners.internal.run.PlanningMethod;
import dev.wend.planners.internal.sampling.graph.PathShortcuts;
import dev.wend.planners.internal.sampling.graph.Rrt;
import dev.wend.planners.internal.sampling.graph.RrtConnect;
import dev.wend.planners.internal.sampling.graph.RrtStar;
import dev.wend.planners.internal.sampling.graph.SamplingProblem;
import dev.wend.planners.internal.sampling.graph.TreeSearch;
import dev.wend.planners.internal.sampling.planar.CurveSpans;
import java.util.List;
import java.util.function.Function;

/** The sampling planners. */
public final class SamplingFamily implements PlannerFamily {
    @Override
    public List<PlanningMethod> methods() {
        Function<SamplingProblem, TreeSearch> star = growth -> new RrtStar(growth, false);
        Function<SamplingContext, PathPostProcessor> plain = context -> context::offer;
        return List.of(
                new TreeMethod("rrt", false, Rrt::new, plain),
                new TreeMethod(
                        "rrt-connect",
                        false,
                        RrtConnect::new,
                        context -> path -> context.offer(PathShortcuts.furthestShortcuts(context.space(), path))),
                new TreeMethod("rrt-star", true, star, plain),
                new TreeMethod("informed-rrt-star", true, growth -> new RrtStar(growth, true), plain),
                new TreeMethod(
                        "l-rrt-star",
                        true,
                        star,
                        context -> path -> context.offer(PathShortcuts.shortcut(context.space(), path))),
                new TreeMethod(
                        "lc-rrt-star",
                        true,
                        star,
                        context -> new CurvePostProcessor(context, CurveSpans::aroundCorners)),
                new TreeMethod(
                        "c-rrt-star",
                        true,
                        star,
                        context -> new CurvePostProcessor(context, CurveSpans::betweenWaypoints)),
                new RoadmapMethod());
    }
}
