package dev.wend.drivers.internal.tracking;

import dev.wend.drivers.Command;
import dev.wend.drivers.internal.Poses;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Tolerance;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.limits.CoupledLimits;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.math.Timeline;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;
import dev.wend.model.internal.robot.WorldFrame;
import java.util.ArrayList;
import java.util.List;

/**
 * What the robot should do at each time of a run: stand and set its steering before time 0, follow the plan and any
 * that replace it, and stand again.
 */
public final class GroundReference extends ReplaceableReference<Problem> {
    /** Times closer than this are the same, in seconds. */
    public static final double INSTANT = 1e-9;

    /** How long the robot is watched standing at the start, in seconds. */
    private static final double WATCH = 0.5;

    /** The jump in any coordinate or control at a replacement that is too small for a tracker to notice. */
    private static final double JOIN = 1e-3;

    private final Robot robot;
    private final RobotModel model;
    private final Command initial;
    private final double begin;
    private final List<Sample> samples = new ArrayList<>();
    private Trajectory newest;
    private int version;

    public GroundReference(Problem problem, Trajectory trajectory) {
        super(problem);
        robot = problem.robot();
        model = RobotModel.of(robot.drive());
        initial = CommandLimits.initial(problem);
        newest = trajectory;
        if (!beginsMoving()) {
            Sample first = trajectory.samples().get(0);
            double turn = model.atRest(first.turn());
            double steering = Math.abs(turn - initial.turn()) / robot.drive().turnChange();
            if (steering > INSTANT) {
                double rate = (turn - initial.turn()) / steering;
                samples.add(new Sample(-WATCH - steering, first.pose(), 0, initial.turn(), 0, rate));
            }
            samples.add(new Sample(-WATCH, first.pose(), 0, turn, 0, 0));
        }
        append(trajectory, 0);
        begin = samples.get(0).time();
    }

    private void append(Trajectory trajectory, double time) {
        for (Sample sample : trajectory.samples()) {
            samples.add(sample.at(time + sample.time()));
        }
        // The last sample's controls apply to no interval: a car keeps the steering that it came with.
        Sample end = samples.remove(samples.size() - 1);
        double turn = samples.isEmpty() ? 0 : model.atRest(turnAt(samples.get(samples.size() - 1), end.time()));
        samples.add(new Sample(end.time(), end.pose(), 0, turn, 0, 0));
    }

    /** Drops everything from a time on in favour of a verified trajectory, unless that time is committed. */
    public synchronized boolean replace(Problem next, Trajectory trajectory, double time) {
        if (!next.robot().drive().equals(robot.drive())
                || !next.robot().speed().equals(robot.speed())
                || !SpeedChange.of(next.robot()).equals(SpeedChange.of(robot))
                || !CoupledLimits.of(next.robot()).equals(CoupledLimits.of(robot))) {
            throw new IllegalArgumentException(
                    "the new problem's robot has other limits; give the problem without its reserve");
        }
        if (time < committed - INSTANT) {
            return false;
        }
        Sample from = samples.get(index(time));
        Sample first = trajectory.samples().get(0);
        if (!Poses.areNear(pose(time), first.pose(), new Tolerance(JOIN, JOIN))) {
            throw new IllegalArgumentException(
                    "the new trajectory begins " + Poses.apart(pose(time), first.pose()) + " from the present one");
        }
        if ((Double.isFinite(robot.acceleration())
                        && velocityAt(from, time).minus(velocityAt(first, 0)).norm() > JOIN)
                || (Double.isFinite(robot.drive().turnChange())
                        && Math.abs(turnAt(from, time) - first.turn()) > JOIN)) {
            throw new IllegalArgumentException("the new trajectory begins with another speed or turn than the present"
                    + " one has then; give both in its start");
        }
        while (!samples.isEmpty() && samples.get(samples.size() - 1).time() >= time) {
            samples.remove(samples.size() - 1);
        }
        append(trajectory, time);
        problem = next;
        newest = trajectory;
        version++;
        return true;
    }

    /** Returns a number that changes with each replacement. */
    public synchronized int version() {
        return version;
    }

    public RobotModel model() {
        return model;
    }

    public synchronized Trajectory newest() {
        return newest;
    }

    public Command initial() {
        return initial;
    }

    public boolean beginsMoving() {
        return initial.speed() != 0 || initial.sideways() != 0 || initial.turn() != model.atRest(initial.turn());
    }

    public double begin() {
        return begin;
    }

    public synchronized double end() {
        return samples.get(samples.size() - 1).time();
    }

    public synchronized Pose pose(double time) {
        Sample from = samples.get(index(time));
        return time <= from.time()
                ? from.pose()
                : Motion.between(robot.drive(), from, time).apply(from.pose());
    }

    /** Returns the time of the first sample that is more than an instant later, or infinity. */
    public synchronized double nextSample(double time) {
        int next = index(time + INSTANT) + 1;
        return next < samples.size() ? samples.get(next).time() : Double.POSITIVE_INFINITY;
    }

    /** Returns the plan's controls between two times: exactly if no sample lies between, else with the exact means. */
    public synchronized Command controls(double from, double to) {
        Vector2 mean = Vector2.ZERO;
        double turn = 0;
        Vector2 change = Vector2.ZERO;
        double turnChange = 0;
        double time = from;
        for (int i = index(from); time < to; i++) {
            Sample sample = samples.get(i);
            double end =
                    i + 1 < samples.size() ? Math.min(to, samples.get(i + 1).time()) : to;
            mean = mean.plus(
                    velocityAt(sample, (time + end) / 2).times(end - time).over(to - from));
            turn += turnAt(sample, (time + end) / 2) * (end - time) / (to - from);
            change = change.plus(acceleration(sample).times(end - time));
            turnChange += sample.turnChange() * (end - time);
            time = end;
        }
        Vector2 first = inBodyFrame(mean.minus(change.over(2)), from);
        Vector2 last = inBodyFrame(mean.plus(change.over(2)), to);
        return new Command(
                to - from, first.x(), turn - turnChange / 2, last.x(), turn + turnChange / 2, first.y(), last.y());
    }

    /** Returns the velocity in the frame in which it changes linearly: the world's for a holonomic robot, and else its own. */
    private Vector2 velocityAt(Sample sample, double time) {
        Vector2 first = model.isHolonomic() ? WorldFrame.velocity(sample) : new Vector2(sample.speed(), 0);
        return first.plus(acceleration(sample).times(time - sample.time()));
    }

    private Vector2 acceleration(Sample sample) {
        return model.isHolonomic() ? WorldFrame.acceleration(sample) : new Vector2(sample.acceleration(), 0);
    }

    private Vector2 inBodyFrame(Vector2 velocity, double time) {
        return model.isHolonomic() ? velocity.rotated(-pose(time).heading()) : velocity;
    }

    private static double turnAt(Sample sample, double time) {
        return sample.turn() + sample.turnChange() * (time - sample.time());
    }

    private int index(double time) {
        return Timeline.indexAt(samples, Sample::time, time);
    }
}
