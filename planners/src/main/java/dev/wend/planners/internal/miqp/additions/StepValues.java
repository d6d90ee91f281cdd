package dev.wend.planners.internal.miqp.additions;

import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Range;

/**
 * What a motion gives the variables of one step: the pose after it, in the local frame, and the ranges of its controls.
 *
 * @param slack how far the robot may be from that position, in metres
 */
record StepValues(Pose pose, double slack, Range speed, Range turnRate) {
    /** Returns the values that one of a step's {@linkplain Additions.Role slots} may take, or has to. */
    Range of(int slot, Point shift) {
        return switch (slot) {
            case 0 -> new Range(pose.x() + shift.x() - slack, pose.x() + shift.x() + slack);
            case 1 -> new Range(pose.y() + shift.y() - slack, pose.y() + shift.y() + slack);
            case 2 -> new Range(pose.heading(), pose.heading());
            case 3 -> speed;
            default -> turnRate;
        };
    }
}
