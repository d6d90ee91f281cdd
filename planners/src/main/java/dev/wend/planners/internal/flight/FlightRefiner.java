package dev.wend.planners.internal.flight;

import dev.wend.model.Deadline;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.ThrustLimits;
import dev.wend.model.internal.math.Numbers;
import dev.wend.planners.internal.run.FlightPlanningRun;
import java.util.Optional;

/** Bends a flight into the quickest one near it, by sequential quadratic programming on a {@link FlightSpline}. */
final class FlightRefiner {
    private static final int MOST_ITERATIONS = 30; // a fixed amount of work, so that runs repeat
    private static final int FEWEST_STRETCHES = 24; // the ends fix six points, and the ramps need some more
    private static final int MOST_STRETCHES = 1500; // bounds the work of one iteration
    private static final double STRETCH_OF_RAMP = 0.25; // of the time to top speed, so that a ramp has a few
    private static final double STRETCH_OF_REACH = 0.5; // at least: a shorter one gains little about obstacles
    private static final int FINE_FACTOR = 4; // shorter stretches follow a switch of thrust more closely
    private static final int FINE_STRETCHES = 400; // beyond so many, polishing costs more than it gains
    private static final double ROUGH_GAIN = 2e-3; // share of the time below which a step is idle; ranks branches
    private static final double FINE_GAIN = 2e-4; // the same for the one flight that is polished
    private static final int IDLE_WHILE_INVALID = 8; // idle steps shrink the trust region, which may yet give validity
    private static final int IDLE_ONCE_VALID = 2; // one alone may be a pause before further gain
    private static final double FIRST_TRUST = 1.5; // in stretches; more moves faster, but meets more obstacles
    private static final double LEAST_TRUST = 0.01; // smaller moves change nothing that matters

    private final FlightPlanningRun run;
    private final FlightQuery query;
    private final Vector3 goal;
    private final ThrustLimits thrusts;
    private int stretches;

    /** A valid flight, the stage that it stems from, and the margin that it was refined for. */
    record Refined(FlightTrajectory flight, String source, double margin) {}

    FlightRefiner(FlightPlanningRun run, Vector3 goal) {
        this.run = run;
        this.goal = goal;
        query = run.query();
        thrusts = ThrustLimits.of(query.robot());
    }

    /** Refines on few stretches, and on more or with a narrower margin if that gives nothing valid. Offers all it finds. */
    Optional<Refined> rough(FlightTrajectory guess, String source, Deadline deadline) {
        // All rough results share a mesh, so that their durations can be compared.
        stretches = stretches == 0 ? stretches(guess) : stretches;
        Refined wide = new Refined(guess, source, FlightSpace.MARGIN);
        Refined narrow = new Refined(guess, source, FlightSpace.NARROW_MARGIN);
        return descend(wide, stretches, ROUGH_GAIN, deadline)
                .or(() -> descend(wide, 2 * stretches, ROUGH_GAIN, deadline))
                .or(() -> descend(narrow, 2 * stretches, ROUGH_GAIN, deadline));
    }

    /** Goes on from a rough result, on shorter stretches. */
    void polish(Refined rough, Deadline deadline) {
        int used = rough.flight.samples().size() - 1;
        descend(rough, Math.max(used, Math.min(FINE_FACTOR * stretches, FINE_STRETCHES)), FINE_GAIN, deadline);
    }

    private int stretches(FlightTrajectory flight) {
        double length = Math.max(flight.length(), 1e-9);
        double acceleration = thrusts.along(Geometry3d.axis(0));
        double speed = Math.min(query.robot().speed(), Math.sqrt(length * acceleration));
        double step = Math.max(STRETCH_OF_RAMP * speed / acceleration, STRETCH_OF_REACH * query.reach() / speed);
        return (int) Numbers.clamp((length / speed + speed / acceleration) / step, FEWEST_STRETCHES, MOST_STRETCHES);
    }

    private Optional<Refined> descend(Refined from, int stretches, double enough, Deadline deadline) {
        FlightSpline spline = FlightSpline.near(query, from.flight, goal, stretches);
        SplineSubproblem step = new SplineSubproblem(query, spline, from.margin);
        FlightTrajectory best = null;
        int idle = 0;
        int patience = IDLE_WHILE_INVALID;
        double trust = FIRST_TRUST;
        for (int round = 0; round < MOST_ITERATIONS && idle < patience && !deadline.hasPassed(); round++) {
            double before = spline.step;
            spline = step.from(spline, trust);
            FlightTrajectory flight = (query.startsAtRest() ? spline.timeScaled(thrusts) : spline).flight();
            boolean valid = run.offer(flight, from.source);
            if (valid && (best == null || flight.duration() < best.duration())) {
                best = flight;
                patience = IDLE_ONCE_VALID;
            }
            boolean settled = spline.step > before * (1 - enough);
            // Smaller moves leave less between a limit on a norm and its tangent plane.
            trust = settled ? trust / 2 : trust;
            boolean kept = valid && flight.duration() < spline.step * stretches * (1 + 2 * enough);
            idle = settled && (kept || best == null || trust < LEAST_TRUST) ? idle + 1 : 0;
        }
        return Optional.ofNullable(best).map(flight -> new Refined(flight, from.source, from.margin));
    }
}
