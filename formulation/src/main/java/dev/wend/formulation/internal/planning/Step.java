package dev.wend.formulation.internal.planning;

import dev.wend.model.Pose;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.math.Vector2;

/**
 * A step of the discrete model.
 *
 * @param distance in metres along its mode's direction, with a sign
 * @param angle its change of heading, in radians
 * @param sideways in metres to the left of that direction; 0 unless the robot is holonomic
 */
public record Step(int mode, double distance, double angle, double sideways) {
    /** Standing still. */
    public static final Step REST = new Step(0, 0, 0);

    public Step(int mode, double distance, double angle) {
        this(mode, distance, angle, 0);
    }

    public double length() {
        return Numbers.norm(distance, sideways);
    }

    public Pose from(Pose pose, Modes modes) {
        Vector2 moved = new Vector2(distance, sideways).rotated(modes.direction(mode));
        return new Pose(pose.x() + moved.x(), pose.y() + moved.y(), pose.heading() + angle);
    }
}
