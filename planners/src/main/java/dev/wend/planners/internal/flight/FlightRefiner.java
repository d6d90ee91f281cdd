package dev.wend.planners.internal.flight;

import dev.wend.planners.internal.run.FlightPlanningRun;
import dev.wend.model.Deadline;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.ThrustLimits;
import dev.wend.model.internal.math.Numbers;
import java.util.Optional;

/** Bends a flight into the quickest one near it, by sequential quadratic programming on a {@link Spline}. */
final class FlightRefiner {
    private static final int MOST_STEPS = 30;
    private static final int FEWEST_STRETCHES = 24;
    private static final int MOST_STRETCHES = 1500;

    /** Up to here, polishing makes the stretches shorter. */
    private static final int FINE_STRETCHES = 400;

    private final FlightPlanningRun run;
    private final FlightQuery query;
    private final Vector3 goal;
    private final ThrustLimits thrusts;
    private int stretches;

    /** A valid flight, the stage that it stems from, and the berth that it was refined for. */
    record Refined(FlightTrajectory flight, String source, double berth) {}

    FlightRefiner(FlightPlanningRun run, Vector3 goal) {
        this.run = run;
        this.goal = goal;
        query = run.query();
        thrusts = ThrustLimits.of(query.robot());
    }

    /** Refines on few stretches, and on more or with a narrower berth if that gives nothing valid. Offers all it finds. */
    Optional<Refined> rough(FlightTrajectory guess, String source, Deadline deadline) {
        // All rough results share a mesh, so that their durations can be compared.
        stretches = stretches == 0 ? stretches(guess) : stretches;
        return descend(new Refined(guess, source, FlightSpace.BERTH), stretches, 2e-3, deadline)
                .or(() -> descend(new Refined(guess, source, FlightSpace.BERTH), 2 * stretches, 2e-3, deadline))
                .or(() -> descend(new Refined(guess, source, FlightSpace.NARROW_BERTH), 2 * stretches, 2e-3, deadline));
    }

    /** Goes on from a rough result, on shorter stretches. */
    void polish(Refined rough, Deadline deadline) {
        int used = rough.flight.samples().size() - 1;
        descend(rough, Math.max(used, Math.min(4 * stretches, FINE_STRETCHES)), 2e-4, deadline);
    }

    /** A stretch takes a quarter of the time in which the robot gets up to speed, or covers half its radius. */
    private int stretches(FlightTrajectory flight) {
        double length = Math.max(flight.length(), 1e-9);
        double acceleration = thrusts.along(Geometry3d.axis(0));
        double speed = Math.min(query.robot().speed(), Math.sqrt(length * acceleration));
        double step = Math.max(0.25 * speed / acceleration, 0.5 * query.reach() / speed);
        return (int) Numbers.clamp((length / speed + speed / acceleration) / step, FEWEST_STRETCHES, MOST_STRETCHES);
    }

    private Optional<Refined> descend(Refined from, int stretches, double enough, Deadline deadline) {
        Spline spline = Spline.near(query, from.flight, goal, stretches);
        SplineStep step = new SplineStep(query, spline, from.berth);
        FlightTrajectory best = null;
        int idle = 0;
        double stride = 1.5;
        for (int round = 0; round < MOST_STEPS && idle < (best == null ? 8 : 2) && !deadline.hasPassed(); round++) {
            double before = spline.step;
            spline = step.from(spline, stride);
            FlightTrajectory flight = (query.startsAtRest() ? spline.paced(thrusts) : spline).flight();
            boolean valid = run.offer(flight, from.source);
            if (valid && (best == null || flight.duration() < best.duration())) {
                best = flight;
            }
            boolean settled = spline.step > before * (1 - enough);
            // Smaller moves leave less between a round limit and its tangent plane.
            stride = settled ? stride / 2 : stride;
            boolean kept = valid && flight.duration() < spline.step * stretches * (1 + 2 * enough);
            idle = settled && (kept || best == null || stride < 0.01) ? idle + 1 : 0;
        }
        return Optional.ofNullable(best).map(flight -> new Refined(flight, from.source, from.berth));
    }
}
