package dev.wend.planners.internal.steering;

import dev.wend.model.Drive;
import dev.wend.model.Pose;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.limits.CoupledLimits;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.WorldFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A trajectory in the making: intervals of controls, each integrated from the end of the one before. */
final class TrajectoryBuilder {
    /** Shorter intervals, in seconds, are rounding and are left out. */
    private static final double SHORTEST = 1e-10;

    /** A start that was taken from a trajectory may exceed a limit by as much as the verifier allows. */
    private static final double SLACK = 1e-6;

    private final Drive drive;
    private final List<Sample> samples = new ArrayList<>();
    private double time;
    private Pose pose;
    private double speed;
    private double turn;

    /** Begins at the query's start, with these controls. */
    TrajectoryBuilder(Query query, double speed, double turn) {
        this(query.robot().drive(), query.start(), speed, turn);
    }

    private TrajectoryBuilder(Drive drive, Pose pose, double speed, double turn) {
        this.drive = drive;
        this.pose = pose;
        this.speed = speed;
        this.turn = turn;
    }

    TrajectoryBuilder copy() {
        TrajectoryBuilder copy = new TrajectoryBuilder(drive, pose, speed, turn);
        copy.samples.addAll(samples);
        copy.time = time;
        return copy;
    }

    /** Adds an interval that begins with these controls, and changes them at these rates. */
    void add(double seconds, double fromSpeed, double fromTurn, double acceleration, double turnChange) {
        add(seconds, new Sample(time, pose, fromSpeed, fromTurn, acceleration, turnChange));
    }

    /** Does the same for a holonomic robot, with its velocity and its acceleration along the world's axes. */
    void slide(double seconds, Vector2 velocity, double fromTurn, Vector2 acceleration, double turnChange) {
        add(seconds, WorldFrame.sample(time, pose, velocity, fromTurn, acceleration, turnChange));
    }

    private void add(double seconds, Sample sample) {
        if (seconds > SHORTEST && time + seconds > time) {
            samples.add(sample);
            time += seconds;
            pose = Motion.between(drive, sample, time).apply(pose);
        }
        speed = sample.speed() + sample.acceleration() * seconds;
        turn = sample.turn() + sample.turnChange() * seconds;
    }

    /** Adds an interval in which the turning control moves to a target as fast as it may, and then stays there. */
    void steer(double seconds, double target, double acceleration) {
        double rate = drive.turnChange();
        double needed = Math.abs(target - turn) / rate;
        if (needed > 0) {
            add(Math.min(seconds, needed), speed, turn, acceleration, Math.copySign(rate, target - turn));
        }
        if (needed <= seconds) {
            add(seconds - needed, speed, target, acceleration, 0);
        }
    }

    /** Moves the turning control to a target at a steady speed, which takes no time if it may jump. */
    void steerTo(double target, double atSpeed) {
        speed = atSpeed;
        steer(Math.abs(target - turn) / drive.turnChange(), target, 0);
    }

    /** Returns whether the body stays further than the margin from everything, from the given interval on. */
    boolean isClear(Collisions collisions, double margin, int from) {
        for (int i = from; i < samples.size(); i++) {
            if (!collisions.isClear(samples.get(i).pose(), Motion.between(drive, samples.get(i), until(i)), margin)) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether the intervals from the given one on keep the limits. */
    boolean keeps(CoupledLimits limits, int from) {
        return !limits.exist()
                || IntStream.range(from, samples.size())
                        .allMatch(i -> limits.excess(
                                        Motion.between(drive, samples.get(i), until(i)),
                                        until(i) - samples.get(i).time(),
                                        SLACK)
                                .isEmpty());
    }

    private double until(int interval) {
        return interval + 1 < samples.size() ? samples.get(interval + 1).time() : time;
    }

    int intervals() {
        return samples.size();
    }

    Pose pose() {
        return pose;
    }

    double turn() {
        return turn;
    }

    /** Returns the trajectory, whose last sample has these controls. */
    Trajectory finish(double endSpeed, double endTurn) {
        List<Sample> all = new ArrayList<>(samples);
        all.add(new Sample(time, pose, endSpeed, endTurn, 0, 0));
        return new Trajectory(drive, all);
    }
}
