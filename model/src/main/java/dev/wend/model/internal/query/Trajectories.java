package dev.wend.model.internal.query;

import dev.wend.model.Pose;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.robot.Motion;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Cuts trajectories apart and joins them. */
public final class Trajectories {
    /** A cut leaves no interval shorter than this, in seconds. */
    private static final double SHORTEST = 1e-9;

    private Trajectories() {}

    /** Returns the motion from a sample to the next. */
    public static Motion motion(Trajectory whole, int sample) {
        return Motion.between(
                whole.drive(),
                whole.samples().get(sample),
                whole.samples().get(sample + 1).time());
    }

    /** Returns a sample with the same time and controls, at another pose. */
    public static Sample withPose(Sample sample, Pose pose) {
        return new Sample(
                sample.time(),
                pose,
                sample.speed(),
                sample.turn(),
                sample.acceleration(),
                sample.turnChange(),
                sample.sideways(),
                sample.sidewaysAcceleration());
    }

    /** Returns the poses at the ends of so many equal parts of the duration, and the first. */
    public static List<Pose> poses(Trajectory whole, int parts) {
        return IntStream.rangeClosed(0, parts)
                .mapToObj(i -> whole.sample(whole.duration() * i / parts).pose())
                .toList();
    }

    /** Returns the part from one sample to another. */
    public static Trajectory between(Trajectory whole, int first, int last) {
        return fromZero(whole, whole.samples().subList(first, last + 1));
    }

    /** Returns what is left after a time. */
    public static Trajectory after(Trajectory whole, double time) {
        List<Sample> samples = new ArrayList<>(List.of(whole.sample(time)));
        whole.samples().stream().filter(it -> it.time() > time + SHORTEST).forEach(samples::add);
        return fromZero(whole, samples);
    }

    /** Returns the parts driven one after another. Each must begin in the state in which the one before ends. */
    public static Trajectory joined(List<Trajectory> parts) {
        List<Sample> samples = new ArrayList<>();
        for (Trajectory part : parts) {
            double begin =
                    samples.isEmpty() ? 0 : samples.remove(samples.size() - 1).time();
            part.samples().forEach(sample -> samples.add(sample.at(begin + sample.time())));
        }
        return new Trajectory(parts.get(0).drive(), samples);
    }

    private static Trajectory fromZero(Trajectory whole, List<Sample> samples) {
        double begin = samples.get(0).time();
        return new Trajectory(
                whole.drive(),
                samples.stream().map(it -> it.at(it.time() - begin)).toList());
    }
}
