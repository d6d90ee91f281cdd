package dev.wend.drivers;

import dev.wend.drivers.internal.execution.GroundPilot;
import dev.wend.drivers.internal.execution.SafetyLoop;
import dev.wend.drivers.internal.tracking.GroundReference;
import dev.wend.drivers.internal.tracking.TrackingController;
import dev.wend.model.Problem;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.Verifier;
import dev.wend.model.internal.math.Numbers;
import java.util.function.Supplier;

/**
 * Drives one plan in closed loop, and stops the robot however the run ends.
 *
 * <pre>{@code
 * Run run = new PlanExecutor(problem, trajectory, DriveOptions.defaults()).run(Drivers.sim(problem));
 * }</pre>
 */
public final class PlanExecutor {
    private final Supplier<Verdict> verifier;
    private final DriveOptions options;
    private final GroundReference reference;
    private final SafetyLoop loop = new SafetyLoop();

    /**
     * Makes an executor, which does nothing before {@link #run}.
     *
     * @throws IllegalArgumentException if the options' tracker cannot steer this robot
     */
    public PlanExecutor(Problem problem, Trajectory trajectory, DriveOptions options) {
        if (!(options.tracker() instanceof Tracker.Lqr)) {
            TrackingController.requireSimple(
                    options.tracker() instanceof Tracker.Stanley ? "stanley" : "busch", problem.robot());
        }
        verifier = () -> Verifier.verify(problem, trajectory);
        this.options = options;
        reference = new GroundReference(problem, trajectory);
    }

    /**
     * Verifies the plan, opens the driver, checks that the robot stands at the start, drives, stops the robot and
     * closes the driver. Every failure on the way is a result, not an exception.
     *
     * @throws IllegalStateException on a second call
     */
    public Run run(Driver driver) {
        return loop.run(driver, verifier, () -> new GroundPilot(driver, reference, options), Run::new);
    }

    /**
     * Has the robot change to another trajectory without stopping, and drops all that was to follow. Any thread may
     * call it, the listener too. Arrival is then judged by the new problem's goal.
     *
     * @param problem what the trajectory is verified against: the same robot, and any world, start and goal
     * @param time when to change, on the clock of {@link Run.Step#time}. The trajectory must begin at the pose that the
     *     present one has then, and with those of its controls that may not jump.
     * @return false, with nothing changed, if that time is already commanded or the run is over
     * @throws IllegalArgumentException if the trajectory is invalid or does not join the present one
     */
    public boolean replace(Problem problem, Trajectory trajectory, double time) {
        Numbers.requireNotNegative("the time of a replacement", time);
        if (Verifier.verify(problem, trajectory) instanceof Verdict.Invalid invalid) {
            throw new IllegalArgumentException("the new trajectory is invalid: " + invalid.reason());
        }
        return reference.replace(problem, trajectory, time);
    }

    /** Stops the robot at the next command, with {@link Run.Cause#CANCELLED} and this reason. Any thread may call it. */
    public void cancel(String reason) {
        loop.cancel(Run.Cause.CANCELLED, reason);
    }
}
