package dev.wend.planners.internal.sampling;

import dev.wend.model.Point;
import dev.wend.planners.internal.Method;
import dev.wend.planners.internal.Run;
import dev.wend.planners.internal.sampling.graph.KeptRoadmap;
import dev.wend.planners.internal.sampling.graph.Paths;
import dev.wend.planners.internal.sampling.graph.Resampling;
import dev.wend.planners.internal.sampling.planar.WheeledPrimitives;
import dev.wend.planners.internal.steering.Route;
import java.util.List;
import java.util.Optional;

/**
 * One replan on a {@link KeptRoadmap}, with re-sampling and primitives as in {@code prm}.
 *
 * @param blocked where the last route was blocked, in world coordinates
 */
public record KeptRoadmapMethod(KeptRoadmap roadmap, Optional<Point> blocked) implements Method {
    @Override
    public String name() {
        return "prm";
    }

    @Override
    public void search(Run run) {
        Point origin = run.query().scene().origin();
        Arena.of(run, true, Optional.of("uniform:45,gaussian:4,orthogonal:1")).ifPresent(arena -> {
            if (!roadmap.search(
                    arena.growth(6 * arena.size()),
                    new double[] {origin.x(), origin.y()},
                    blocked.map(at -> new double[] {at.x(), at.y()}),
                    path -> drive(arena, path),
                    run::isOver)) {
                run.giveUp("the roadmap holds no path, which rules none out; try another seed or the default planner");
            }
        });
    }

    private static boolean drive(Arena arena, List<double[]> path) {
        Run run = arena.run();
        if (!arena.space().hasLines()) {
            return arena.offer(Paths.furthestShortcuts(arena.space(), path));
        }
        List<double[]> roomy = new Resampling(4 * arena.size(), 0.3, arena.size())
                .improve(arena.space(), path, run.random(), run::isOver);
        return arena.timing()
                        .time(new Route(arena.timing().departure(), List.of()))
                        .flatMap(leadIn -> arena.space()
                                .itinerary(roomy)
                                .map(lines -> WheeledPrimitives.drive(run.query(), leadIn, lines.route())))
                        .map(run::offer)
                        .orElse(false)
                || arena.offer(roomy);
    }
}
