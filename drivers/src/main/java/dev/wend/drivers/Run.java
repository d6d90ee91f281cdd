package dev.wend.drivers;

import dev.wend.model.Pose;
import dev.wend.model.internal.math.Angles;
import java.util.List;

/**
 * What came of driving a plan.
 *
 * @param reason in plain words
 * @param stopSent whether the last order to stop went out; false too if the robot was never commanded
 * @param steps one for each command, and a last one at rest if the plan was driven to its end or into contact
 */
public record Run(Cause cause, String reason, boolean stopSent, List<Step> steps) {
    public Run {
        steps = List.copyOf(steps);
    }

    /** The outcome in one word. */
    public enum Status {
        ARRIVED,
        STOPPED,
        COLLIDED
    }

    /** Why a run ended. */
    public enum Cause {
        /** The plan ended at the goal. */
        ARRIVED,
        /** The plan ended, but the robot is not at the goal. */
        MISSED_GOAL,
        /** The plan failed the verifier; nothing was connected. */
        INVALID_PLAN,
        /** The robot did not stand at the plan's start. */
        NOT_AT_START,
        STALE_POSE,
        TRACKING_ERROR,
        LOST_LINK,
        COLLISION,
        /** Ctrl-C, any other shutdown of the JVM, or an interrupt of the thread. */
        INTERRUPTED,
        /** {@link PlanExecutor#cancel} was called. */
        CANCELLED,
        /** The driver, the tracker or the listener threw an exception. */
        FAULT
    }

    /**
     * One turn of the control loop.
     *
     * @param time in seconds from the plan's start, and negative while the robot is watched before it
     * @param reference where the plan was when the pose was taken
     * @param pose a simulator's true pose, or else the measured one
     */
    public record Step(double time, Pose reference, Pose pose, Command command) {
        /** Returns the distance from the reference, in metres. */
        public double positionError() {
            return pose.distanceTo(reference);
        }

        /** Returns the angle from the reference's heading, in radians from 0 to π. */
        public double headingError() {
            return Math.abs(Angles.wrap(pose.heading() - reference.heading()));
        }
    }

    public Status status() {
        return cause == Cause.ARRIVED ? Status.ARRIVED : cause == Cause.COLLISION ? Status.COLLIDED : Status.STOPPED;
    }

    /** Returns the largest distance from the reference, in metres. */
    public double maxPositionError() {
        return steps.stream().mapToDouble(Step::positionError).max().orElse(0);
    }

    /** Returns the largest angle from the reference's heading, in radians. */
    public double maxHeadingError() {
        return steps.stream().mapToDouble(Step::headingError).max().orElse(0);
    }
}
