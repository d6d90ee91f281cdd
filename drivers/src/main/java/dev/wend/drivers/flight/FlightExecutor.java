package dev.wend.drivers.flight;

import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Run;
import dev.wend.drivers.internal.Halt;
import dev.wend.drivers.internal.SafetyLoop;
import dev.wend.drivers.internal.flight.FlightPilot;
import dev.wend.drivers.internal.flight.FlightReference;
import dev.wend.model.Verdict;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.FlightVerifier;
import dev.wend.model.internal.math.Numbers;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * Flies one plan, and has the vehicle hold its position however the run ends. Of the {@link DriveOptions}, the distances
 * and the pose timeout count.
 */
public final class FlightExecutor {
    private final FlightProblem problem;
    private final FlightTrajectory trajectory;
    private final DriveOptions options;
    private final FlightReference reference;
    private final SafetyLoop loop = new SafetyLoop();
    private final AtomicBoolean used = new AtomicBoolean();

    public FlightExecutor(FlightProblem problem, FlightTrajectory trajectory, DriveOptions options) {
        this.problem = problem;
        this.trajectory = trajectory;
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
        if (used.getAndSet(true)) {
            throw new IllegalStateException("an executor runs once; make a new one");
        }
        if (FlightVerifier.verify(problem, trajectory) instanceof Verdict.Invalid invalid) {
            driver.close();
            return new FlightRun(Run.Cause.INVALID_PLAN, "the plan is invalid: " + invalid.reason(), false, List.of());
        }
        FlightPilot pilot = new FlightPilot(driver, reference, options, listener);
        SafetyLoop.Ending ending = loop.run(driver, pilot);
        reference.commit(Double.POSITIVE_INFINITY);
        return new FlightRun(ending.cause(), ending.reason(), ending.stopSent(), pilot.steps());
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
        loop.request(new Halt(Run.Cause.CANCELLED, reason));
    }
}
