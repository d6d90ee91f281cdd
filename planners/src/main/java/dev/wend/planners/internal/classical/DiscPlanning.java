package dev.wend.planners.internal.classical;

import dev.wend.model.Layer;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.classical.DiscMethod.DiscPath;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.sampling.planar.GoalPoses;
import dev.wend.planners.internal.sampling.planar.PlanarSpace;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.Route;
import dev.wend.planners.internal.steering.RouteTiming;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Runs a method for one disc after another, until a path has become a verified trajectory. */
final class DiscPlanning {
    private static final String ADVICE = "; nothing is ruled out, so try hybrid-a-star or the default planner";

    /** Rounding, and room for the body to turn without touching. */
    private static final double SLACK = 1e-3;

    private static final double ROUND = 0.98; // a body this near to round gains nothing from narrower discs

    private DiscPlanning() {}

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
        DiscPath shown = null;
        for (double radius : radii(query)) {
            Optional<DiscQuery> disc = DiscQuery.of(run, timing, goals, radius);
            if (disc.isEmpty() || run.isOver()) {
                continue;
            }
            DiscPath found = method.findPath(disc.get());
            if (!found.path().isEmpty() && offer(disc.get(), found)) {
                draw(run, found);
                return;
            }
            shown = shown == null || (shown.path().isEmpty() && !found.path().isEmpty()) ? found : shown;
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

    private static void draw(PlanningRun run, DiscPath found) {
        found.picture().accept(run);
        if (found.path().size() > 1 && found.driven().isEmpty()) {
            run.draw("path", () -> List.of(new Layer.Line(found.path())));
        }
    }

    private static double[] radii(Query query) {
        double side = 0;
        for (ConvexPiece piece : query.body().pieces()) {
            side = Math.max(side, piece.radius - Math.min(piece.lowest(0, 1), piece.lowest(0, -1)));
        }
        double wide = query.body().reach() + SLACK;
        double narrow = side + SLACK;
        return narrow > ROUND * wide ? new double[] {wide} : new double[] {wide, (wide + narrow) / 2, narrow};
    }

    /** Offers a trajectory that keeps to the polyline, never looking for another, and returns whether it is valid. */
    private static boolean offer(DiscQuery disc, DiscPath found) {
        // A robot that limits the change of its turning control stops wherever the curvature jumps.
        boolean jumps = Double.isInfinite(disc.query().robot().drive().turnChange());
        if (jumps && offer(disc, found.driven())) {
            return true;
        }
        List<Point> path = Polylines.straightened(disc, found.path(), found.tolerance());
        return (disc.limits().canSpin() && offer(disc, CornerRounding.along(disc, path, jumps)))
                || offer(disc, PathLattice.along(disc, path))
                || (!jumps && offer(disc, found.driven()));
    }

    private static boolean offer(DiscQuery disc, Optional<Route> middle) {
        if (middle.isEmpty()) {
            return false;
        }
        List<Arc> arcs = new ArrayList<>(disc.leaving().arcs());
        arcs.addAll(middle.get().arcs());
        arcs.addAll(disc.arriving().arcs());
        return disc.timing()
                .time(new Route(disc.leaving().start(), arcs))
                .map(disc.run()::offer)
                .orElse(false);
    }
}
