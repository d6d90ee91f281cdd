package dev.wend.drivers;

import dev.wend.drivers.internal.GroundPilot;
import dev.wend.drivers.internal.Halt;
import dev.wend.drivers.internal.SafetyLoop;
import dev.wend.drivers.internal.tracking.Reference;
import dev.wend.model.Problem;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.Verifier;
import dev.wend.model.internal.math.Numbers;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Drives one plan in closed loop, and stops the robot however the run ends.
 *
 * <pre>{@code
 * Run run = new PlanExecutor(problem, trajectory, DriveOptions.defaults()).run(Drivers.sim(problem));
 * }</pre>
 */
public final class PlanExecutor {
    private final Problem problem;
    private final Trajectory trajectory;
    private final DriveOptions options;
    private final Reference reference;
    private final SafetyLoop loop = new SafetyLoop();
    private final AtomicBoolean used = new AtomicBoolean();

    public PlanExecutor(Problem problem, Trajectory trajectory, DriveOptions options) {
        this.problem = problem;
        this.trajectory = trajectory;
        this.options = options;
        reference = new Reference(problem, trajectory);
    }

    /**
     * Verifies the plan, opens the driver, checks that the robot stands at the start, drives, stops the robot and
     * closes the driver. Every failure on the way is a result, not an exception.
     *
     * @throws IllegalStateException on a second call
     */
    public Run run(Driver driver) {
        if (used.getAndSet(true)) {
            throw new IllegalStateException("an executor runs once; make a new one");
        }
        if (Verifier.verify(problem, trajectory) instanceof Verdict.Invalid invalid) {
            driver.close();
            return new Run(Run.Cause.INVALID_PLAN, "the plan is invalid: " + invalid.reason(), false, List.of());
        }
        GroundPilot pilot = new GroundPilot(driver, reference, options);
        SafetyLoop.Ending ending = loop.run(driver, pilot);
        return new Run(ending.cause(), ending.reason(), ending.stopSent(), pilot.steps());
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
        loop.request(new Halt(Run.Cause.CANCELLED, reason));
    }
}
