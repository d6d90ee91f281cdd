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
final class GroundTrajectoryEditor extends TrajectoryEditor<Trajectory, Sample> {
    private final Problem problem;
    private final Robot derated;

    /** Stops keep to the limits of the {@code derated} robot. */
    GroundTrajectoryEditor(Problem problem, Robot derated) {
        super(Trajectory::samples, Sample::time);
        this.problem = problem;
        this.derated = derated;
    }

    static Vector3 position(Pose pose) {
        return new Vector3(pose.x(), pose.y(), 0);
    }

    @Override
    Vector3 position(Trajectory motion, double time) {
        return position(motion.sample(time).pose());
    }

    @Override
    Trajectory first() {
        Start start = problem.start();
        return stop(
                problem.robot(),
                new ArrayList<>(),
                new Sample(0, start.pose(), start.speed(), start.turn().orElse(0), 0, 0));
    }

    @Override
    Trajectory stopAfter(Trajectory motion, double time) {
        List<Sample> samples = before(motion, time);
        return stop(derated, samples, retimed(samples.isEmpty() ? 0 : time, state(motion, time)));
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
    Trajectory withSamples(Trajectory motion, List<Sample> samples) {
        return new Trajectory(motion.drive(), samples);
    }

    @Override
    Sample state(Trajectory motion, double time) {
        Sample next = motion.samples().get(Timeline.indexAt(motion.samples(), Sample::time, time + INSTANT));
        return next.time() >= time ? next : motion.sample(time);
    }

    @Override
    Sample rest(Trajectory motion, double time) {
        Sample end = motion.end();
        return new Sample(time, end.pose(), 0, RobotModel.of(motion.drive()).atRest(end.turn()), 0, 0);
    }

    @Override
    Sample retimed(double time, Sample it) {
        return new Sample(time, it.pose(), it.speed(), it.turn(), it.acceleration(), it.turnChange());
    }
}
