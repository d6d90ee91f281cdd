package dev.wend.drivers.flight;

import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Run;
import dev.wend.drivers.internal.execution.FlightPilot;
import dev.wend.drivers.internal.execution.SafetyLoop;
import dev.wend.drivers.internal.tracking.FlightReference;
import dev.wend.model.Verdict;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.FlightVerifier;
import dev.wend.model.internal.math.Numbers;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Flies one plan, and has the vehicle hold its position however the run ends. Of the {@link DriveOptions}, the distances
 * and the pose timeout count.
 */
public final class FlightExecutor {
    private final Supplier<Verdict> verifier;
    private final DriveOptions options;
    private final FlightReference reference;
    private final SafetyLoop loop = new SafetyLoop();

    public FlightExecutor(FlightProblem problem, FlightTrajectory trajectory, DriveOptions options) {
        verifier = () -> FlightVerifier.verify(problem, trajectory);
        this.options = options;
        reference = new FlightReference(problem, trajectory);
    }

    /**
     * Verifies the plan, opens the driver, checks that the vehicle hovers at the start, flies, holds position and closes
     * the driver. Every failure on the way is a result, not an exception.
     *
     * @throws IllegalStateException on a second call
     */
    public FlightRun run(FlightDriver driver) {
        return run(driver, step -> {});
    }

    /** Does the same, and reports each setpoint once it is sent. The control loop waits for the listener. */
    public FlightRun run(FlightDriver driver, Consumer<FlightRun.Step> listener) {
        return loop.run(driver, verifier, () -> new FlightPilot(driver, reference, options, listener), FlightRun::new);
    }

    /**
     * Has the vehicle change to another trajectory without stopping, and drops all that was to follow. Any thread may call
     * it, the listener too. Arrival is then judged by the new problem's goal.
     *
     * @param problem what the trajectory is verified against, from the state that the present one has at that time
     * @param time when to change, on the clock of {@link FlightRun.Step#time}
     * @return false, with nothing changed, if that time is already commanded or the run is over
     * @throws IllegalArgumentException if the trajectory is invalid or does not join the present one
     */
    public boolean replace(FlightProblem problem, FlightTrajectory trajectory, double time) {
        Numbers.requireNotNegative("the time of a replacement", time);
        return reference.replace(problem, trajectory, time);
    }

    /** Holds position from the next setpoint on, with {@link Run.Cause#CANCELLED} and this reason. Any thread may call it. */
    public void cancel(String reason) {
        loop.cancel(Run.Cause.CANCELLED, reason);
    }
}
