package dev.wend.formulation.internal.planning;

import dev.wend.model.Pose;

/** A step of the discrete model: its mode, its signed length in metres and its change of heading in radians. */
public record Step(int mode, double distance, double angle) {
    /** Standing still. */
    public static final Step REST = new Step(0, 0, 0);

    public Pose from(Pose pose, Modes modes) {
        double direction = modes.direction(mode);
        return new Pose(
                pose.x() + distance * Math.cos(direction),
                pose.y() + distance * Math.sin(direction),
                pose.heading() + angle);
    }
}
