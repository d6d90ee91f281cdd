package dev.wend.drivers.internal.tracking;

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

/** The flight to follow: a hover, the plan and any that replace it, and a hover again. */
public final class FlightReference extends ReplaceableReference<FlightProblem> {
    /** The jump in position at a replacement that is taken for rounding, in metres. */
    private static final double JOIN = 1e-5;

    private final TreeMap<Double, FlightTrajectory> pieces = new TreeMap<>();

    public FlightReference(FlightProblem problem, FlightTrajectory trajectory) {
        super(problem);
        pieces.put(0.0, trajectory);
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
            pieces.tailMap(time).clear();
            pieces.put(time + 0.0, trajectory);
            problem = next;
            return true;
        }
    }

    public synchronized double end() {
        return pieces.lastKey() + pieces.lastEntry().getValue().duration();
    }

    /** Returns the state at a time; before the start and after the end, that is a hover. */
    public synchronized FlightSample at(double time) {
        Map.Entry<Double, FlightTrajectory> piece =
                Objects.requireNonNullElse(pieces.floorEntry(time), pieces.firstEntry());
        double elapsed = time - piece.getKey();
        FlightSample state = piece.getValue().sample(elapsed);
        return elapsed < 0 || elapsed >= piece.getValue().duration()
                ? FlightSample.atRest(time, state.position())
                : new FlightSample(time, state.position(), state.velocity(), state.acceleration(), state.jerk());
    }

    /** Returns the state at a time, with the mean acceleration until the next setpoint, and commits to that span. */
    public synchronized FlightSample setpoint(double time, double span) {
        commit(time + span);
        FlightSample now = at(time);
        Vector3 mean = at(time + span).velocity().minus(now.velocity()).times(1 / span);
        return new FlightSample(time, now.position(), now.velocity(), mean, Vector3.ZERO);
    }
}
