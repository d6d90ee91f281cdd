package dev.wend.planners.internal.miqp;

import dev.wend.model.Pose;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.ArcLimits;
import dev.wend.planners.internal.steering.Route;
import dev.wend.planners.internal.steering.RouteTiming;
import dev.wend.planners.internal.steering.Steering;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/** Guesses for the routes that the bound leaves open: steering curves from corner to corner, which may cut into obstacles. */
final class OpenRoutes {
    /** The source of a trajectory that was refined from such a guess. */
    static final String SOURCE = "bound";

    /** More would seldom win, since they come in the order of their bounds. */
    private static final int MOST_ROUTES = 4;

    private OpenRoutes() {}

    /** Returns a guess along each of the first routes, which are given by their corners, facing the quicker way. */
    static List<Candidate> guesses(Query query, List<List<Pose>> routes) {
        RouteTiming timing = RouteTiming.of(query);
        Steering steering = Steering.of(query);
        // A trailer seldom has a curve between two corners.
        return routes.stream()
                .limit(query.model().towing().isPresent() ? 0 : MOST_ROUTES)
                .flatMap(corners -> DoubleStream.of(0, Math.PI)
                        .mapToObj(facing -> through(query, steering, timing.departure(), corners, facing))
                        .min(Comparator.comparingDouble(steering::cost))
                        .flatMap(timing::time)
                        .stream())
                .map(guess -> Candidate.of(query, guess, SOURCE))
                .toList();
    }

    private static Route through(Query query, Steering steering, Pose start, List<Pose> corners, double facing) {
        // A curve to a pose that is nearer than this would be a manoeuvre of its own.
        double apart = Math.max(
                ArcLimits.of(query.robot()).turningRadius(), query.body().reach());
        List<Arc> arcs = new ArrayList<>();
        Pose from = start;
        for (Pose corner : corners) {
            if (corner.distanceTo(from) > apart
                    && Numbers.norm(
                                    corner.x() - query.goal().x(),
                                    corner.y() - query.goal().y())
                            > apart) {
                Pose to = new Pose(
                        corner.x(),
                        corner.y(),
                        query.model().isHolonomic() ? start.heading() : corner.heading() + facing);
                arcs.addAll(steering.between(from, to).get(0).arcs());
                from = to;
            }
        }
        arcs.addAll(steering.toGoal(from).get(0).arcs());
        return new Route(start, arcs);
    }
}
