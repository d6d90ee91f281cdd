package dev.wend.explore.internal;

import dev.wend.model.Drive;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.Motion;
import dev.wend.model.internal.Timeline;
import java.util.ArrayList;
import java.util.List;

/** Cuts and ends the trajectories of a wheeled robot. */
final class GroundMotions {
    private GroundMotions() {}

    static Trajectory from(Trajectory motion, double time) {
        if (time >= motion.duration() - Craft.INSTANT) {
            return new Trajectory(motion.drive(), List.of(at(0, rest(motion))));
        }
        List<Sample> samples = new ArrayList<>(List.of(at(0, state(motion, time))));
        motion.samples().stream()
                .filter(it -> it.time() > time + Craft.INSTANT)
                .forEach(it -> samples.add(at(it.time() - time, it)));
        return new Trajectory(motion.drive(), samples);
    }

    static Trajectory stopAfter(Robot robot, Trajectory motion, double time) {
        List<Sample> samples = new ArrayList<>(motion.samples().stream()
                .filter(it -> it.time() < time - Craft.INSTANT)
                .toList());
        return stop(robot, samples, at(samples.isEmpty() ? 0 : time, state(motion, time)));
    }

    /** Appends a stop that keeps to the present arc: speed and turn rate fall together, and a car holds its steering. */
    static Trajectory stop(Robot robot, List<Sample> samples, Sample from) {
        boolean car = robot.drive() instanceof Drive.Car;
        double turn = car ? 0 : from.turn();
        double span = Math.max(
                Math.abs(from.speed()) / robot.acceleration(),
                Math.abs(turn) / robot.drive().turnChange());
        Sample end = new Sample(from.time(), from.pose(), 0, from.turn() - turn, 0, 0);
        if (span > Craft.INSTANT) {
            Sample braking =
                    new Sample(from.time(), from.pose(), from.speed(), from.turn(), -from.speed() / span, -turn / span);
            samples.add(braking);
            double time = from.time() + span;
            end = new Sample(
                    time, Motion.between(robot.drive(), braking, time).apply(from.pose()), 0, end.turn(), 0, 0);
        }
        samples.add(end);
        return new Trajectory(robot.drive(), samples);
    }

    static Trajectory thenWait(Trajectory motion, double seconds) {
        List<Sample> samples = new ArrayList<>(motion.samples());
        samples.set(samples.size() - 1, rest(motion));
        samples.add(at(motion.duration() + seconds, rest(motion)));
        return new Trajectory(motion.drive(), samples);
    }

    /** Returns the state at a time, with the controls of a sample that follows within an instant. */
    private static Sample state(Trajectory motion, double time) {
        Sample next = motion.samples().get(Timeline.indexAt(motion.samples(), Sample::time, time + Craft.INSTANT));
        return next.time() >= time ? next : motion.sample(time);
    }

    private static Sample rest(Trajectory motion) {
        Sample end = motion.end();
        return new Sample(end.time(), end.pose(), 0, motion.drive() instanceof Drive.Car ? end.turn() : 0, 0, 0);
    }

    private static Sample at(double time, Sample it) {
        return new Sample(time, it.pose(), it.speed(), it.turn(), it.acceleration(), it.turnChange());
    }
}
