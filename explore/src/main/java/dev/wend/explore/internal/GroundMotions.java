package dev.wend.explore.internal;

import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Start;
import dev.wend.model.Trajectory;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.math.Timeline;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;
import java.util.ArrayList;
import java.util.List;

/** Cuts and ends the trajectories of a wheeled robot. */
final class GroundMotions implements Motions<Trajectory> {
    private final Problem problem;
    private final Robot modest;

    /** Stops keep to the limits of the {@code modest} robot. */
    GroundMotions(Problem problem, Robot modest) {
        this.problem = problem;
        this.modest = modest;
    }

    static Vector3 position(Pose pose) {
        return new Vector3(pose.x(), pose.y(), 0);
    }

    @Override
    public Vector3 position(Trajectory motion, double time) {
        return position(motion.sample(time).pose());
    }

    @Override
    public Trajectory first() {
        Start start = problem.start();
        return stop(
                problem.robot(),
                new ArrayList<>(),
                new Sample(0, start.pose(), start.speed(), start.turn().orElse(0), 0, 0));
    }

    @Override
    public double duration(Trajectory motion) {
        return motion.duration();
    }

    @Override
    public Trajectory from(Trajectory motion, double time) {
        if (time >= motion.duration() - INSTANT) {
            return new Trajectory(motion.drive(), List.of(at(0, rest(motion))));
        }
        List<Sample> samples = new ArrayList<>(List.of(at(0, state(motion, time))));
        motion.samples().stream()
                .filter(it -> it.time() > time + INSTANT)
                .forEach(it -> samples.add(at(it.time() - time, it)));
        return new Trajectory(motion.drive(), samples);
    }

    @Override
    public Trajectory stopAfter(Trajectory motion, double time) {
        List<Sample> samples = new ArrayList<>(motion.samples().stream()
                .filter(it -> it.time() < time - INSTANT)
                .toList());
        return stop(modest, samples, at(samples.isEmpty() ? 0 : time, state(motion, time)));
    }

    /** Appends a stop that keeps to the present arc: speed and turn rate fall together, and a car holds its steering. */
    private static Trajectory stop(Robot robot, List<Sample> samples, Sample from) {
        double turn = from.turn() - RobotModel.of(robot.drive()).atRest(from.turn());
        double span = Math.max(
                Math.abs(from.speed()) / robot.acceleration(),
                Math.abs(turn) / robot.drive().turnChange());
        Sample end = new Sample(from.time(), from.pose(), 0, from.turn() - turn, 0, 0);
        if (span > INSTANT) {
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

    @Override
    public Trajectory thenWait(Trajectory motion, double seconds) {
        List<Sample> samples = new ArrayList<>(motion.samples());
        samples.set(samples.size() - 1, rest(motion));
        samples.add(at(motion.duration() + seconds, rest(motion)));
        return new Trajectory(motion.drive(), samples);
    }

    /** Returns the state at a time, with the controls of a sample that follows within an instant. */
    private static Sample state(Trajectory motion, double time) {
        Sample next = motion.samples().get(Timeline.indexAt(motion.samples(), Sample::time, time + INSTANT));
        return next.time() >= time ? next : motion.sample(time);
    }

    private static Sample rest(Trajectory motion) {
        Sample end = motion.end();
        return new Sample(
                end.time(), end.pose(), 0, RobotModel.of(motion.drive()).atRest(end.turn()), 0, 0);
    }

    private static Sample at(double time, Sample it) {
        return new Sample(time, it.pose(), it.speed(), it.turn(), it.acceleration(), it.turnChange());
    }
}
