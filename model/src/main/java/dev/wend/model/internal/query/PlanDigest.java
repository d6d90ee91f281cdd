package dev.wend.model.internal.query;

import dev.wend.model.Plan;
import dev.wend.model.Trajectory;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.internal.math.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What is told of a plan in the same way on the ground and in the air.
 *
 * @param reason why there is no trajectory, or empty text
 * @param place the coordinates of the trouble, or none
 */
public record PlanDigest(
        Plan.Status status, Plan.Report report, Optional<Found> found, String reason, List<Double> place) {
    /** The figures of a trajectory, in seconds and metres. */
    public record Found(String source, double firstSeconds, double duration, double length) {}

    public static PlanDigest of(Plan plan) {
        if (plan instanceof Plan.Solved solved) {
            Trajectory way = solved.trajectory();
            return of(plan.report(), new Found(solved.source(), solved.firstSeconds(), way.duration(), way.length()));
        }
        Plan.Unsolved why = (Plan.Unsolved) plan;
        List<Double> place = why.place().map(at -> List.of(at.x(), at.y())).orElse(List.of());
        return new PlanDigest(why.status(), why.report(), Optional.empty(), why.reason(), place);
    }

    public static PlanDigest of(FlightPlan plan) {
        if (plan instanceof FlightPlan.Solved solved) {
            FlightTrajectory way = solved.trajectory();
            return of(plan.report(), new Found(solved.source(), solved.firstSeconds(), way.duration(), way.length()));
        }
        FlightPlan.Unsolved why = (FlightPlan.Unsolved) plan;
        List<Double> place =
                why.place().map(at -> List.of(at.x(), at.y(), at.z())).orElse(List.of());
        return new PlanDigest(why.status(), why.report(), Optional.empty(), why.reason(), place);
    }

    /** Says what is proved of the trajectory, as in "26.84 s; nothing can beat 26.6 s, 0.9%", if anything is. */
    public Optional<String> guarantee() {
        boolean timed = report.durationBound().isPresent();
        OptionalDouble bound = timed ? report.durationBound() : report.lengthBound();
        return found.filter(any -> bound.isPresent()).map(way -> {
            double own = timed ? way.duration : way.length;
            String unit = timed ? " s" : " m";
            // Both figures are rounded so as to claim less.
            double gap = own > 0 ? Math.ceil(1e4 * (1 - bound.getAsDouble() / own)) / 100 : 0;
            return Numbers.text(own) + unit + "; nothing can beat "
                    + Numbers.text(Math.floor(1e3 * bound.getAsDouble()) / 1e3) + unit + ", " + Numbers.text(gap) + "%";
        });
    }

    private static PlanDigest of(Plan.Report report, Found found) {
        return new PlanDigest(Plan.Status.SOLVED, report, Optional.of(found), "", List.of());
    }
}
