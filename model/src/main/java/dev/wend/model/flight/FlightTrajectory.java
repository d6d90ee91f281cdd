package dev.wend.model.flight;

import dev.wend.model.internal.math.Timeline;
import java.util.List;

/**
 * A flight in stretches of constant jerk. Only the {@link FlightVerifier} says whether the samples agree.
 *
 * @param samples at least one, the first at time 0, in order of increasing time
 */
public record FlightTrajectory(List<FlightSample> samples) {
    private static final int PANELS = 16; // per stretch; even, as Simpson's rule needs, and ample for a smooth speed

    public FlightTrajectory {
        samples = List.copyOf(samples);
        Timeline.requireOrdered(samples, FlightSample::time);
    }

    /** Returns the last sample. */
    public FlightSample end() {
        return samples.get(samples.size() - 1);
    }

    /** Returns the time of the last sample, in seconds. */
    public double duration() {
        return end().time();
    }

    /** Returns the distance flown in metres, by Simpson's rule. */
    public double length() {
        double length = 0;
        for (int i = 0; i + 1 < samples.size(); i++) {
            FlightSample from = samples.get(i);
            double step = (samples.get(i + 1).time() - from.time()) / PANELS;
            for (int k = 0; k <= PANELS; k++) {
                int weight = k == 0 || k == PANELS ? 1 : 2 + 2 * (k % 2);
                length += weight * step / 3 * from.after(k * step).velocity().norm();
            }
        }
        return length;
    }

    /** Returns the exact state at a time in seconds, which is clamped to the trajectory's span. */
    public FlightSample sample(double time) {
        FlightSample from = samples.get(Timeline.indexAt(samples, FlightSample::time, time));
        return time <= from.time() || time >= duration() ? from : from.after(time - from.time());
    }
}
