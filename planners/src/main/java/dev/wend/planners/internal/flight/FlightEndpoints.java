package dev.wend.planners.internal.flight;

import dev.wend.model.Plan;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.planners.internal.run.FlightPlanningRun;
import dev.wend.planners.internal.sampling.graph.Endpoints;
import dev.wend.planners.internal.sampling.space.Vectors;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The free points between which routes are planned.
 *
 * @param leadIn the flight from the start to rest at {@code from}; a single sample unless the start is moving
 * @param goal the problem's, or a free point within its tolerance
 */
record FlightEndpoints(FlightTrajectory leadIn, Vector3 from, Vector3 goal) {
    private static final int GOAL_TRIES = 4000; // samples of the tolerance; more find smaller free parts of it

    /** Returns the endpoints, or nothing if the run has been given its answer. */
    static Optional<FlightEndpoints> of(FlightPlanningRun run) {
        FlightQuery query = run.query();
        Vector3 start = query.problem().start();
        if (!query.isFree(start)) {
            run.fail(Plan.Status.INFEASIBLE, trouble(query, "start", start) + "; move the start", Optional.of(start));
            return Optional.empty();
        }
        if (run.offer(new FlightTrajectory(List.of(query.start())), "start")) {
            return Optional.empty();
        }
        Optional<Vector3> goal = goal(run);
        FlightTrajectory leadIn = new FlightPrimitives(query).stop();
        Vector3 from = leadIn.end().position();
        if (goal.isPresent() && (!query.isFree(from) || query.gap(start, from, 1) <= FlightQuery.TOUCH)) {
            run.fail(
                    Plan.Status.NOT_FOUND,
                    "the robot cannot brake to rest along a line from its start without a collision; start slower",
                    Optional.of(from));
            return Optional.empty();
        }
        return goal.map(free -> new FlightEndpoints(leadIn, from, free));
    }

    /** Returns both points as a roadmap takes them. */
    Endpoints points() {
        return new Endpoints(Geometry3d.array(from), List.of(Geometry3d.array(goal)));
    }

    private static Optional<Vector3> goal(FlightPlanningRun run) {
        FlightQuery query = run.query();
        Vector3 goal = query.problem().goal();
        double tolerance = query.problem().tolerance();
        if (query.isFree(goal)) {
            return Optional.of(goal);
        }
        String trouble = trouble(query, "goal", goal);
        String advice = "; move the goal or widen the tolerance";
        if (query.outside(goal) > tolerance + 2 * FlightQuery.TOUCH
                || depth(query, goal) > tolerance + FlightQuery.TOUCH) {
            String reason = trouble + ", and so it does everywhere within the tolerance" + advice;
            run.fail(Plan.Status.INFEASIBLE, reason, Optional.of(goal));
            return Optional.empty();
        }
        Optional<Vector3> free = Stream.generate(() -> Geometry3d.vector(Vectors.inBall(3, tolerance, run.random())))
                .limit(GOAL_TRIES)
                .map(offset -> Geometry3d.clamp(query.room(), goal.plus(offset)))
                .filter(point -> point.distanceTo(goal) <= tolerance && query.isFree(point))
                .max(Comparator.comparingDouble(point -> query.gap(point, point, query.reach())));
        if (free.isEmpty()) {
            String reason = trouble + ", and no free place was found within the tolerance" + advice;
            run.fail(Plan.Status.NOT_FOUND, reason, Optional.of(goal));
        }
        return free;
    }

    /** Returns how far the centre must move at least to be clear of the obstacles. */
    private static double depth(FlightQuery query, Vector3 point) {
        Solid.Box here = Geometry3d.span(point, point);
        return query.solids().near(here, query.reach()).stream()
                .mapToDouble(solid ->
                        query.reach() - solid.distance(here) + Math.max(0, Geometry3d.depth(solid.core(), point)))
                .max()
                .orElse(0);
    }

    private static String trouble(FlightQuery query, String end, Vector3 point) {
        String what =
                query.outside(point) > FlightQuery.TOUCH ? "reaches outside the bounds" : "collides with an obstacle";
        return "at the " + end + " " + point + " the robot"
                + (query.robot().clearance() > 0 ? ", with its clearance, " : " ") + what;
    }
}
