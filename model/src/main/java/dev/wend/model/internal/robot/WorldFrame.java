package dev.wend.model.internal.robot;

import dev.wend.model.Pose;
import dev.wend.model.Sample;
import dev.wend.model.internal.math.Vector2;

/** A sample's velocity and acceleration along the world's axes. The sample itself has them ahead and to the left. */
public final class WorldFrame {
    private WorldFrame() {}

    public static Vector2 velocity(Sample sample) {
        return new Vector2(sample.speed(), sample.sideways())
                .rotated(sample.pose().heading());
    }

    /** Returns the constant change of a holonomic robot's velocity until the next sample. */
    public static Vector2 acceleration(Sample sample) {
        return new Vector2(sample.acceleration(), sample.sidewaysAcceleration())
                .rotated(sample.pose().heading());
    }

    /** Returns the sample of a holonomic robot with this velocity and this acceleration. */
    public static Sample sample(
            double time, Pose pose, Vector2 velocity, double turn, Vector2 acceleration, double turnChange) {
        Vector2 own = velocity.rotated(-pose.heading());
        Vector2 change = acceleration.rotated(-pose.heading());
        return new Sample(time, pose, own.x(), turn, change.x(), turnChange, own.y(), change.y());
    }
}
