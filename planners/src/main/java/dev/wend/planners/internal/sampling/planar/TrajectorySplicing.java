package dev.wend.planners.internal.sampling.planar;

import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Cuts trajectories and joins them. */
final class TrajectorySplicing {
    /** Times closer than this, in seconds, are one. */
    static final double INSTANT = 1e-7;

    private TrajectorySplicing() {}

    /** Returns the part between two times, beginning at time 0. */
    static Trajectory cut(Trajectory whole, double from, double to) {
        List<Sample> samples = new ArrayList<>(List.of(at(whole.sample(snap(whole, from)), 0)));
        for (Sample sample : whole.samples()) {
            if (sample.time() > from + INSTANT && sample.time() < to - INSTANT) {
                samples.add(at(sample, sample.time() - from));
            }
        }
        samples.add(at(whole.sample(snap(whole, to)), to - from));
        return new Trajectory(whole.drive(), samples);
    }

    /** Returns the parts one after another; each must begin in the state in which the one before ends. */
    static Trajectory join(List<Trajectory> parts) {
        List<Sample> samples = new ArrayList<>();
        for (Trajectory part : parts) {
            double offset =
                    samples.isEmpty() ? 0 : samples.remove(samples.size() - 1).time();
            part.samples().forEach(sample -> samples.add(at(sample, offset + sample.time())));
        }
        return new Trajectory(parts.get(0).drive(), samples);
    }

    /** Returns the time of the sample at this instant, if there is one, and otherwise the time itself. */
    static double snap(Trajectory trajectory, double time) {
        Optional<Sample> near = trajectory.samples().stream()
                .filter(sample -> Math.abs(sample.time() - time) <= INSTANT)
                .reduce((earlier, later) -> later);
        return near.map(Sample::time).orElse(time);
    }

    private static Sample at(Sample sample, double time) {
        return new Sample(
                time, sample.pose(), sample.speed(), sample.turn(), sample.acceleration(), sample.turnChange());
    }
}
