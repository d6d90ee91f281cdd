package dev.wend.drivers.internal.flight;

import dev.wend.model.Verdict;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.FlightVerification;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The flight to follow, whose future can be replaced while it is flown. Thread-safe. */
public final class FlightReference {
    private static final double JOIN = 1e-5;

    private final TreeMap<Double, FlightTrajectory> legs = new TreeMap<>();
    private FlightProblem problem;
    private double committed;

    public FlightReference(FlightProblem problem, FlightTrajectory trajectory) {
        this.problem = problem;
        legs.put(0.0, trajectory);
    }

    /** Forbids any change before a time. */
    public synchronized void commit(double time) {
        committed = Math.max(committed, time);
    }

    /** Returns whether the time was still open. The verifier runs outside the lock, so that it delays no setpoint. */
    public boolean replace(FlightProblem next, FlightTrajectory trajectory, double time) {
        FlightSample join = at(time);
        FlightQuery query = FlightQuery.of(next).moving(join.velocity(), join.acceleration());
        if (next.start().distanceTo(join.position()) > JOIN) {
            throw new IllegalArgumentException("the new trajectory does not begin at " + join.position());
        }
        if (new FlightVerification(query).of(trajectory) instanceof Verdict.Invalid invalid) {
            throw new IllegalArgumentException("the new trajectory is invalid: " + invalid.reason());
        }
        synchronized (this) {
            if (time < committed || !join.equals(at(time))) {
                return false;
            }
            legs.tailMap(time).clear();
            legs.put(time + 0.0, trajectory);
            problem = next;
            return true;
        }
    }

    synchronized FlightProblem problem() {
        return problem;
    }

    synchronized double end() {
        return legs.lastKey() + legs.lastEntry().getValue().duration();
    }

    /** Returns the state at a time; before the start and after the end, that is a hover. */
    synchronized FlightSample at(double time) {
        Map.Entry<Double, FlightTrajectory> leg = Objects.requireNonNullElse(legs.floorEntry(time), legs.firstEntry());
        double elapsed = time - leg.getKey();
        FlightSample state = leg.getValue().sample(elapsed);
        return elapsed < 0 || elapsed >= leg.getValue().duration()
                ? FlightSample.atRest(time, state.position())
                : new FlightSample(time, state.position(), state.velocity(), state.acceleration(), state.jerk());
    }

    /** Returns the state at a time, with the mean acceleration until the next setpoint, and commits to that span. */
    synchronized FlightSample setpoint(double time, double span) {
        commit(time + span);
        FlightSample now = at(time);
        Vector3 mean = at(time + span).velocity().minus(now.velocity()).times(1 / span);
        return new FlightSample(time, now.position(), now.velocity(), mean, Vector3.ZERO);
    }
}
