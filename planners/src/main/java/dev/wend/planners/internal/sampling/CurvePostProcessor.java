package dev.wend.planners.internal.sampling;

import dev.wend.model.Trajectory;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.sampling.graph.PathShortcuts;
import dev.wend.planners.internal.sampling.planar.BoundaryValueCurves;
import dev.wend.planners.internal.sampling.planar.BoundaryValueCurves.SolvedCurves;
import dev.wend.planners.internal.sampling.planar.CurveSpans;
import dev.wend.planners.internal.sampling.planar.PlanarSpace.WaypointRoute;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The second half of Busch's (2016) LC-RRT* and C-RRT*: L-RRT*'s path, with curves from boundary value problems. */
final class CurvePostProcessor implements PathPostProcessor {
    private static final String LINES = "l-rrt-star";

    private final SamplingContext context;
    private final Function<CurveSpans, List<CurveSpans.Span>> spans;
    private @Nullable SolvedCurves best;

    CurvePostProcessor(SamplingContext context, Function<CurveSpans, List<CurveSpans.Span>> spans) {
        this.context = context;
        this.spans = spans;
    }

    @Override
    public void offer(List<double[]> path) {
        context.space()
                .routeAlong(PathShortcuts.shortcut(context.space(), path))
                .ifPresent(lines -> context.timing().time(lines.route()).ifPresent(timed -> offer(lines, timed)));
    }

    private void offer(WaypointRoute lines, Trajectory timed) {
        PlanningRun run = context.run();
        // The lines come first, under their own name, so that there is a trajectory while the curves are solved.
        boolean early = !run.wantsFirstOnly() && run.best().isEmpty();
        if (early && !lines.waypoints().isEmpty()) {
            run.offer(timed, LINES);
        }
        CurveSpans junctions = new CurveSpans(run.query(), lines, timed);
        SolvedCurves result = BoundaryValueCurves.solve(run.query(), timed, spans.apply(junctions), run.deadline());
        boolean curved = result.solved() > 0 || result.unsolved() == 0;
        if (!curved || !run.offer(result.trajectory())) {
            run.offer(timed, LINES);
        } else if (run.best().equals(Optional.of(result.trajectory()))) {
            best = result;
        }
    }

    @Override
    public boolean isQuick() {
        return false;
    }

    @Override
    public void close() {
        if (best != null && best.unsolved() > 0 && context.run().best().equals(Optional.of(best.trajectory()))) {
            context.run()
                    .note(best.unsolved() + " of " + (best.solved() + best.unsolved())
                            + " curves were not solved in time or at all; there the trajectory follows " + LINES);
        }
    }
}
