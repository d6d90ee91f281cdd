package dev.wend.model;

import dev.wend.model.internal.math.Timeline;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;
import java.util.List;

/**
 * A timed motion: each sample's controls apply until the next, under the drive's exact kinematics. Only the
 * {@link Verifier} says whether the samples agree with one another.
 *
 * @param samples at least one, the first at time 0, in order of increasing time
 * @param visits to the places of the problem's {@link Itinerary}, in the order driven
 */
public record Trajectory(Drive drive, List<Sample> samples, List<Visit> visits) {
    public Trajectory {
        samples = List.copyOf(samples);
        visits = List.copyOf(visits);
        Timeline.requireOrdered(samples, Sample::time);
    }

    /** Makes a trajectory that visits no places. */
    public Trajectory(Drive drive, List<Sample> samples) {
        this(drive, samples, List.of());
    }

    /** Returns the last sample. */
    public Sample end() {
        return samples.get(samples.size() - 1);
    }

    /** Returns the time of the last sample, in seconds. */
    public double duration() {
        return end().time();
    }

    /** Returns the distance that the origin travels, forwards and in reverse, in metres. */
    public double length() {
        double length = 0;
        for (int i = 0; i + 1 < samples.size(); i++) {
            length += Motion.between(drive, samples.get(i), samples.get(i + 1).time())
                    .length();
        }
        return length;
    }

    /** Returns the exact state and controls at a time in seconds, which is clamped to the trajectory's span. */
    public Sample sample(double time) {
        int low = Timeline.indexAt(samples, Sample::time, time);
        Sample from = samples.get(low);
        return time <= from.time() || low == samples.size() - 1
                ? from
                : RobotModel.of(drive).after(from, time);
    }
}
