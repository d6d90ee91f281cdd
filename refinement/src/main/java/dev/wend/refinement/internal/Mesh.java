package dev.wend.refinement.internal;

import dev.wend.model.Drive;
import dev.wend.model.Pose;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Trajectories;
import dev.wend.model.internal.robot.Motion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts a trajectory into stages of about equal effort, and turns stages back into a trajectory. */
final class Mesh {
    private static final double MERGED_EFFORT = 1.1; // in units; a little over 1, so that an even mesh is kept
    private static final double LIKE_SPEED = 0.01; // of the limit, on the speed and on its change
    private static final double NEGLIGIBLE_EFFORT = 0.02; // in units; less is no move in the other gear

    /** No stage is shorter, in seconds, so that its rates are well defined. */
    static final double SHORTEST = 1e-4;

    /** A unit of effort turns by this many radians, or changes the speed or the turning control by a third or a quarter. */
    private static final double STAGE_ANGLE = 0.35;

    /** Even the shortest trajectory gets enough stages to speed up, turn both ways and slow down. */
    private static final int FEWEST_STAGES = 8;

    /** A straight stage is this share of the turning radius at full speed: less where that limits the curvature. */
    private static final double RADIUS_SHARE = 0.7;

    private static final double TURNING_CIRCLE_SHARE = 0.3;

    private final StageModel robot;
    private final boolean keepsSpeeds;
    private final double reach;
    private final double stageLength;

    /** If it {@code keepsSpeeds}, intervals of unlike speeds stay apart, as they must at the edge of a zone. */
    Mesh(StageModel robot, Body body, boolean keepsSpeeds) {
        this.keepsSpeeds = keepsSpeeds;
        this.robot = robot;
        reach = body.reach();
        double radius = robot.topSpeed / robot.topTurnRate;
        stageLength = robot.model.curvatures().isPresent()
                ? Math.max(TURNING_CIRCLE_SHARE * radius, 0.25 * body.reach())
                : Numbers.clamp(RADIUS_SHARE * radius, body.reach(), 2 * body.reach());
    }

    /** Returns the length of a straight stage of a guess, in metres: more than usual if that would make too many. */
    double stageLength(Trajectory guess, int manyStages) {
        return Math.max(stageLength, guess.length() / manyStages);
    }

    /**
     * Returns the stages and then the final state. The samples need not agree with one another.
     *
     * @param error how far a stage that stands for several intervals may miss their end, in metres
     */
    double[][] stages(Trajectory guess, int manyStages, double fineness, double error) {
        List<Sample> samples = guess.samples();
        double[] effort = new double[samples.size() - 1];
        int[] gear = new int[effort.length];
        double length = stageLength(guess, manyStages);
        for (int i = 0; i < effort.length; i++) {
            Motion motion = Trajectories.motion(guess, i);
            effort[i] = effort(motion, samples.get(i), samples.get(i + 1), length);
            gear[i] = motion.length() < 1e-9 ? 0 : (int) Math.signum(motion.pace(0.5));
        }
        double unit = Math.min(1, Arrays.stream(effort).sum() / FEWEST_STAGES) / fineness;
        List<Sample> knots = new ArrayList<>();
        for (int i = 0; i < effort.length; ) {
            int end = i + 1;
            double sum = effort[i];
            // Pieces merge only within one gear, unless they are next to nothing.
            while (end < effort.length
                    && sum + effort[end] <= MERGED_EFFORT * unit
                    && (gear[end] == gear[i] || effort[end] < NEGLIGIBLE_EFFORT * unit)
                    && (!keepsSpeeds || areAlike(samples.get(i), samples.get(end)))
                    && miss(guess, i, end + 1) <= error) {
                sum += effort[end++];
            }
            int parts = Math.max(1, (int) Math.ceil(sum / unit - 0.25));
            knots.add(samples.get(i));
            for (int part = 1; part < parts; part++) {
                knots.add(inside(guess, i, (double) part / parts));
            }
            i = end;
        }
        knots.add(guess.end());
        return decide(guess, knots);
    }

    /** Returns the stages and the final state, with each interval of the guess cut into so many equal stages. */
    double[][] evenStages(Trajectory guess, int parts) {
        List<Sample> knots = new ArrayList<>();
        for (int i = 0; i < (guess.samples().size() - 1) * parts; i++) {
            knots.add(inside(guess, i / parts, (double) (i % parts) / parts));
        }
        knots.add(guess.end());
        return decide(guess, knots);
    }

    private double effort(Motion motion, Sample from, Sample to, double length) {
        double span = to.time() - from.time();
        double effort = Math.max(motion.length() / length, Math.abs(motion.turning(0.5)) / STAGE_ANGLE);
        if (robot.speed >= 0) {
            effort = Math.max(effort, 3 * Math.abs(from.acceleration()) * span / robot.topSpeed);
        }
        if (robot.turn >= 0) {
            double range = robot.limits.drive().turn().width();
            effort = Math.max(effort, 4 * Math.abs(from.turnChange()) * span / range);
        }
        return Math.max(effort, 1e-9);
    }

    private boolean areAlike(Sample first, Sample later) {
        return Math.abs(first.speed() - later.speed()) < LIKE_SPEED * robot.topSpeed
                && Math.abs(first.acceleration() - later.acceleration()) <= LIKE_SPEED * robot.speedChange.least();
    }

    /** Returns a state inside an interval, with any miss of the next sample spread evenly over it. */
    private static Sample inside(Trajectory guess, int i, double fraction) {
        Sample from = guess.samples().get(i);
        Sample to = guess.samples().get(i + 1);
        Sample at = guess.sample(from.time() + fraction * (to.time() - from.time()));
        Pose reached = Trajectories.motion(guess, i).apply(from.pose());
        Pose pose = new Pose(
                at.pose().x() + fraction * (to.pose().x() - reached.x()),
                at.pose().y() + fraction * (to.pose().y() - reached.y()),
                at.pose().heading() + fraction * Angles.wrap(to.pose().heading() - reached.heading()));
        return Trajectories.withPose(at, pose);
    }

    /** Returns how far the body misses sample {@code end} if one stage leads there from sample {@code begin}. */
    private double miss(Trajectory guess, int begin, int end) {
        Sample from = guess.samples().get(begin);
        Pose to = guess.samples().get(end).pose();
        Pose reached = robot.motion(stage(guess, begin, from, guess.samples().get(end)))
                .apply(from.pose());
        return reached.distanceTo(to) + reach * Math.abs(Angles.wrap(reached.heading() - to.heading()));
    }

    private double[][] decide(Trajectory guess, List<Sample> knots) {
        double[][] stages = new double[knots.size()][];
        int interval = 0;
        for (int k = 0; k < stages.length; k++) {
            Sample knot = knots.get(k);
            while (k + 1 < stages.length && guess.samples().get(interval + 1).time() <= knot.time()) {
                interval++;
            }
            stages[k] = stage(guess, interval, knot, knots.get(Math.min(k + 1, stages.length - 1)));
            stages[k][StageModel.HEADING] =
                    Angles.nearest(knot.pose().heading(), stages[Math.max(0, k - 1)][StageModel.HEADING]);
        }
        return stages;
    }

    /** Returns the stage between two knots, of which the first lies in the given interval, with its mean controls. */
    private double[] stage(Trajectory guess, int interval, Sample knot, Sample next) {
        Robot limits = robot.limits;
        double distance = 0;
        double steering = 0;
        double time = knot.time();
        for (int i = interval; time < next.time(); i++) {
            Sample from = guess.samples().get(i);
            double until = Math.min(next.time(), guess.samples().get(i + 1).time());
            double middle = (time + until) / 2 - from.time();
            distance += (from.speed() + from.acceleration() * middle) * (until - time);
            steering += (from.turn() + from.turnChange() * middle) * (until - time);
            time = until;
        }
        double h = Math.max(next.time() - knot.time(), SHORTEST);
        double[] z = new double[robot.width];
        z[StageModel.X] = knot.pose().x();
        z[StageModel.Y] = knot.pose().y();
        z[StageModel.HEADING] = knot.pose().heading();
        z[robot.duration] = h;
        z[robot.drive] = limits.speed().clamp(distance / h) * h;
        z[robot.steer] = limits.drive().turn().clamp(steering / h) * robot.model.timeScale(h);
        if (robot.speed >= 0) {
            z[robot.speed] = limits.speed().clamp(knot.speed());
            z[robot.drive] =
                    h * rate(knot.speed(), next.speed(), h, robot.speedChange.between(knot.speed(), next.speed()));
        }
        if (robot.turn >= 0) {
            z[robot.turn] = limits.drive().turn().clamp(knot.turn());
            z[robot.steer] =
                    h * rate(knot.turn(), next.turn(), h, limits.drive().turnChange());
        }
        return z;
    }

    /** Returns the stages as samples, with the solver's rounding clipped off the controls. */
    Trajectory trajectory(double[][] stages) {
        Robot limits = robot.limits;
        Drive drive = limits.drive();
        List<Sample> samples = new ArrayList<>();
        double time = 0;
        for (int k = 0; k < stages.length; k++) {
            boolean last = k == stages.length - 1;
            double[] z = stages[k];
            double[] decided = last ? stages[k - 1] : z;
            double[] next = last ? z : stages[k + 1];
            double h = Math.max(decided[robot.duration], SHORTEST / 2);
            double speed = decided[robot.drive] / h;
            double turn = decided[robot.steer] / robot.model.timeScale(h);
            double acceleration = 0;
            double turnChange = 0;
            if (robot.speed >= 0) {
                speed = limits.speed().clamp(z[robot.speed]);
                double reached = limits.speed().clamp(next[robot.speed]);
                acceleration = rate(speed, reached, h, robot.speedChange.between(speed, reached));
            }
            if (robot.turn >= 0) {
                turn = drive.turn().clamp(z[robot.turn]);
                turnChange = rate(turn, drive.turn().clamp(next[robot.turn]), h, drive.turnChange());
            }
            samples.add(new Sample(
                    time,
                    StageModel.pose(z),
                    limits.speed().clamp(speed),
                    drive.turn().clamp(turn),
                    acceleration,
                    turnChange));
            time += h;
        }
        return new Trajectory(drive, samples);
    }

    private static double rate(double from, double to, double seconds, double limit) {
        return Numbers.clamp((to - from) / seconds, -limit, limit);
    }
}
