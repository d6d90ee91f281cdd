package dev.wend.planners.internal.sampling.planar;

import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Cuts trajectories at any times, without leaving a sliver of an interval. */
final class TrajectorySplicing {
    /** Times closer than this, in seconds, are one. */
    static final double INSTANT = 1e-7;

    private TrajectorySplicing() {}

    /** Returns the part between two times, beginning at time 0. */
    static Trajectory cut(Trajectory whole, double from, double to) {
        List<Sample> samples =
                new ArrayList<>(List.of(whole.sample(snap(whole, from)).at(0)));
        for (Sample sample : whole.samples()) {
            if (sample.time() > from + INSTANT && sample.time() < to - INSTANT) {
                samples.add(sample.at(sample.time() - from));
            }
        }
        samples.add(whole.sample(snap(whole, to)).at(to - from));
        return new Trajectory(whole.drive(), samples);
    }

    /** Returns the time of the sample at this instant, if there is one, and otherwise the time itself. */
    static double snap(Trajectory trajectory, double time) {
        Optional<Sample> near = trajectory.samples().stream()
                .filter(sample -> Math.abs(sample.time() - time) <= INSTANT)
                .reduce((earlier, later) -> later);
        return near.map(Sample::time).orElse(time);
    }
}
