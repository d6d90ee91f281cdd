package dev.wend.model.internal.query;

import dev.wend.model.Drive;
import dev.wend.model.Pose;
import dev.wend.model.Sample;
import dev.wend.model.Start;
import dev.wend.model.Trajectory;
import dev.wend.model.Visit;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;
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

    /** Returns the part from one sample to another. A visit at a cut belongs to the part after it. */
    public static Trajectory between(Trajectory whole, int first, int last) {
        double until = last + 1 == whole.samples().size()
                ? Double.POSITIVE_INFINITY
                : whole.samples().get(last).time();
        return fromZero(whole, whole.samples().subList(first, last + 1), until);
    }

    /** Returns what is left after a time. */
    public static Trajectory after(Trajectory whole, double time) {
        List<Sample> samples = new ArrayList<>(List.of(whole.sample(time)));
        whole.samples().stream().filter(it -> it.time() > time + SHORTEST).forEach(samples::add);
        return fromZero(whole, samples, Double.POSITIVE_INFINITY);
    }

    /** Returns the parts driven one after another. Each must begin in the state in which the one before ends. */
    public static Trajectory joined(List<Trajectory> parts) {
        List<Sample> samples = new ArrayList<>();
        List<Visit> visits = new ArrayList<>();
        for (Trajectory part : parts) {
            double begin =
                    samples.isEmpty() ? 0 : samples.remove(samples.size() - 1).time();
            part.samples().forEach(sample -> samples.add(sample.at(begin + sample.time())));
            part.visits().forEach(visit -> visits.add(new Visit(visit.via(), begin + visit.time())));
        }
        return new Trajectory(parts.get(0).drive(), samples, visits);
    }

    /** Returns a guess whose first state is the query's start, in all that binds. */
    public static Trajectory fromStart(Query query, Trajectory guess) {
        List<Sample> samples = new ArrayList<>(guess.samples());
        Sample first = samples.get(0);
        Start start = query.problem().start();
        boolean inertial = Double.isFinite(query.robot().acceleration());
        double turn = start.turn().orElse(query.model().atRest(first.turn()));
        samples.set(
                0,
                new Sample(
                        0,
                        query.start(),
                        inertial ? start.speed() : first.speed(),
                        Double.isFinite(query.robot().drive().turnChange()) ? turn : first.turn(),
                        first.acceleration(),
                        first.turnChange(),
                        inertial ? start.sideways() : first.sideways(),
                        first.sidewaysAcceleration()));
        return new Trajectory(guess.drive(), samples, guess.visits());
    }

    /** Returns the sample of a robot that stands where another has it. A car keeps its steering. */
    public static Sample standing(Drive drive, Sample state) {
        return new Sample(state.time(), state.pose(), 0, RobotModel.of(drive).atRest(state.turn()), 0, 0);
    }

    private static Trajectory fromZero(Trajectory whole, List<Sample> samples, double visitsUntil) {
        double begin = samples.get(0).time();
        return new Trajectory(
                whole.drive(),
                samples.stream().map(it -> it.at(it.time() - begin)).toList(),
                whole.visits().stream()
                        .filter(visit -> visit.time() >= begin && visit.time() < visitsUntil)
                        .map(visit -> new Visit(visit.via(), visit.time() - begin))
                        .toList());
    }
}
