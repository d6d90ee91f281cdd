package dev.wend.drivers;

import dev.wend.model.Tolerance;
import dev.wend.model.internal.math.Numbers;
import java.util.function.Consumer;

/** How a plan is tracked, and when the robot is stopped. Immutable. */
public final class DriveOptions {
    private Tracker tracker = new Tracker.Lqr();
    private Tolerance startTolerance = new Tolerance(0.1, 0.15);
    private Tolerance maxError = new Tolerance(0.25, 0.6);
    private Tolerance arrivalSlack = new Tolerance(0.05, 0.05);
    private double poseTimeout = 0.5;
    private Consumer<Run.Step> listener = step -> {};

    private DriveOptions() {}

    public static DriveOptions defaults() {
        return new DriveOptions();
    }

    /** Returns a copy with another control law. The default is {@link Tracker.Lqr}. */
    public DriveOptions withTracker(Tracker tracker) {
        return with(copy -> copy.tracker = tracker);
    }

    /** Returns a copy that lets the robot stand this far from the plan's start. The default is 0.1 m and 0.15 rad. */
    public DriveOptions withStartTolerance(Tolerance tolerance) {
        return with(copy -> copy.startTolerance = tolerance);
    }

    /**
     * Returns a copy that stops the robot when it is this far from every pose of the plan's last 0.3 s. The default is
     * 0.25 m and 0.6 rad.
     */
    public DriveOptions withMaxError(Tolerance error) {
        return with(copy -> copy.maxError = error);
    }

    /** Returns a copy that adds this to the problem's tolerance to judge arrival. The default is 0.05 m and 0.05 rad. */
    public DriveOptions withArrivalSlack(Tolerance slack) {
        return with(copy -> copy.arrivalSlack = slack);
    }

    /** Returns a copy that stops the robot when its newest pose is older than this. The default is 0.5 s. */
    public DriveOptions withPoseTimeout(double seconds) {
        Numbers.requireSize("the pose timeout", seconds);
        return with(copy -> copy.poseTimeout = seconds);
    }

    /** Returns a copy that reports each command once it is sent. The control loop waits for the listener. */
    public DriveOptions withListener(Consumer<Run.Step> listener) {
        return with(copy -> copy.listener = listener);
    }

    public Tracker tracker() {
        return tracker;
    }

    public Tolerance startTolerance() {
        return startTolerance;
    }

    public Tolerance maxError() {
        return maxError;
    }

    public Tolerance arrivalSlack() {
        return arrivalSlack;
    }

    public double poseTimeout() {
        return poseTimeout;
    }

    public Consumer<Run.Step> listener() {
        return listener;
    }

    private DriveOptions with(Consumer<DriveOptions> change) {
        DriveOptions copy = new DriveOptions();
        copy.tracker = tracker;
        copy.startTolerance = startTolerance;
        copy.maxError = maxError;
        copy.arrivalSlack = arrivalSlack;
        copy.poseTimeout = poseTimeout;
        copy.listener = listener;
        change.accept(copy);
        return copy;
    }
}
