package dev.wend.planners.internal.classical;

import dev.wend.model.Layer;
import dev.wend.model.Pose;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.sampling.planar.GoalPoses;
import dev.wend.planners.internal.sampling.planar.PlanarSpace;
import dev.wend.planners.internal.steering.Route;
import dev.wend.planners.internal.steering.RouteTiming;
import java.util.List;
import java.util.Optional;

/** Runs a method for one disc after another, until a path has become a verified trajectory. */
final class Attempts {
    private static final String ADVICE = "; nothing is ruled out, so try hybrid-a-star or the default planner";

    /** Rounding, and room for the body to turn without touching. */
    private static final double SLACK = 1e-3;

    private Attempts() {}

    static void run(DiscMethod method, PlanningRun run) {
        Query query = run.query();
        RouteTiming timing = RouteTiming.of(query);
        if (!query.collisions().isFree(timing.departure())) {
            run.giveUp("every tried way of braking from the start's speed hits something; try a slower start");
            return;
        }
        PlanarSpace space = PlanarSpace.of(query, false);
        List<Pose> goals = GoalPoses.of(space, timing.departure()).stream()
                .map(space::pose)
                .toList();
        if (goals.isEmpty()) {
            run.giveUp("no free pose was found at the goal; move it or widen the tolerance");
            return;
        }
        if (goals.get(0).distanceTo(timing.departure()) == 0
                && timing.time(new Route(timing.departure(), List.of()))
                        .map(run::offer)
                        .orElse(false)) {
            return;
        }
        Sketch shown = null;
        for (double radius : radii(query)) {
            Optional<Trip> trip = Trip.of(run, timing, goals, radius);
            if (trip.isEmpty() || run.isOver()) {
                continue;
            }
            Sketch sketch = method.sketch(trip.get());
            if (!sketch.path().isEmpty() && Follower.offer(trip.get(), sketch)) {
                draw(run, sketch);
                return;
            }
            shown = shown == null || (shown.path().isEmpty() && !sketch.path().isEmpty()) ? sketch : shown;
        }
        if (shown == null) {
            run.giveUp(method.name() + " found no way between the ends and open space" + ADVICE);
            return;
        }
        draw(run, shown);
        String reason = method.name() + " "
                + (shown.path().isEmpty() ? shown.failure() : "found a path, but no way for this robot to drive it")
                + ADVICE;
        shown.place().ifPresentOrElse(at -> run.giveUp(reason, at.x(), at.y()), () -> run.giveUp(reason));
    }

    private static void draw(PlanningRun run, Sketch sketch) {
        sketch.picture().accept(run);
        if (sketch.path().size() > 1 && sketch.driven().isEmpty()) {
            run.draw("path", () -> List.of(new Layer.Line(sketch.path())));
        }
    }

    private static double[] radii(Query query) {
        double side = 0;
        for (ConvexPiece piece : query.body().pieces()) {
            side = Math.max(side, piece.radius - Math.min(piece.lowest(0, 1), piece.lowest(0, -1)));
        }
        double wide = query.body().reach() + SLACK;
        double narrow = side + SLACK;
        return narrow > 0.98 * wide ? new double[] {wide} : new double[] {wide, (wide + narrow) / 2, narrow};
    }
}
