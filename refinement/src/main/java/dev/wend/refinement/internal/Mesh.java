package dev.wend.refinement.internal;

import dev.wend.model.Drive;
import dev.wend.model.Pose;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.query.Trajectories;
import dev.wend.model.internal.robot.Motion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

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

    /** Nor is it more than this share of a trailer's length, over which the hitch angle settles. */
    private static final double TRAILER_SHARE = 0.5;

    /** Where time matters, a stage lasts at most as long as this many at full speed. */
    private static final double SLOW_STAGE = 2;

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
        double usual = robot.model.curvatures().isPresent()
                ? Math.max(TURNING_CIRCLE_SHARE * radius, 0.25 * body.reach())
                : Numbers.clamp(RADIUS_SHARE * radius, body.reach(), 2 * body.reach());
        stageLength = Math.min(
                usual,
                robot.model.towing().map(it -> TRAILER_SHARE * it.length()).orElse(usual));
    }

    /** Returns the length of a straight stage of a guess, in metres: more than usual if that would make too many. */
    double stageLength(Trajectory guess, int manyStages) {
        return Math.max(stageLength, guess.length() / manyStages);
    }

    /** The stages and then the final state, with the vias that are visited at each knot. */
    record Cut(List<double[]> stages, Map<Integer, List<Integer>> visits) {}

    /**
     * Cuts a guess, whose samples need not agree with one another. Each visit gets a knot, and each wait one stage.
     *
     * @param error how far a stage that stands for several intervals may miss their end, in metres
     */
    Cut cut(VisitSamples aligned, int manyStages, double fineness, double error) {
        Trajectory guess = aligned.trajectory();
        List<Sample> samples = guess.samples();
        double[] effort = new double[samples.size() - 1];
        int[] gear = new int[effort.length];
        double length = stageLength(guess, manyStages);
        // Where time matters, a robot that stands or creeps needs stages too: to give way, and to get going again.
        double longest = robot.clock < 0
                ? Double.POSITIVE_INFINITY
                : SLOW_STAGE * Math.max(length / robot.topSpeed, guess.duration() / manyStages);
        for (int i = 0; i < effort.length; i++) {
            Motion motion = Trajectories.motion(guess, i);
            double waiting = (samples.get(i + 1).time() - samples.get(i).time()) / longest;
            effort[i] = aligned.dwells().get(i)
                    ? 0
                    : Math.max(waiting, effort(motion, samples.get(i), samples.get(i + 1), length));
            gear[i] = motion.length() < 1e-9 ? 0 : robot.model.isHolonomic() ? 1 : (int) Math.signum(motion.pace(0.5));
        }
        double unit = Math.min(
                        1,
                        Arrays.stream(effort).sum()
                                / (FEWEST_STAGES * (1.0 + guess.visits().size())))
                / fineness;
        Map<Integer, List<Integer>> visits = new HashMap<>();
        List<Sample> knots = new ArrayList<>();
        for (int i = 0; i < effort.length; ) {
            int end = i + 1;
            double sum = effort[i];
            // Pieces merge only within one gear, unless they are next to nothing.
            while (end < effort.length
                    && !aligned.isKnot(end)
                    && sum + effort[end] <= MERGED_EFFORT * unit
                    && (gear[end] == gear[i] || effort[end] < NEGLIGIBLE_EFFORT * unit)
                    && (!keepsSpeeds || areAlike(samples.get(i), samples.get(end)))
                    && miss(guess, i, end + 1) <= error) {
                sum += effort[end++];
            }
            int parts = Math.max(1, (int) Math.ceil(sum / unit - 0.25));
            aligned.visitsAt(i).ifPresent(vias -> visits.put(knots.size(), vias));
            knots.add(samples.get(i));
            for (int part = 1; part < parts; part++) {
                knots.add(inside(guess, i, (double) part / parts));
            }
            i = end;
        }
        aligned.visitsAt(effort.length).ifPresent(vias -> visits.put(knots.size(), vias));
        knots.add(guess.end());
        return new Cut(List.of(decide(guess, knots)), visits);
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
            effort = Math.max(
                    effort, 3 * Numbers.norm(from.acceleration(), from.sidewaysAcceleration()) * span / robot.topSpeed);
        }
        if (robot.turn >= 0) {
            double range = robot.limits.drive().turn().width();
            effort = Math.max(effort, 4 * Math.abs(from.turnChange()) * span / range);
        }
        return Math.max(effort, 1e-9);
    }

    private boolean areAlike(Sample first, Sample later) {
        Vector2 change = new Vector2(
                first.acceleration() - later.acceleration(),
                first.sidewaysAcceleration() - later.sidewaysAcceleration());
        return robot.velocity(first).minus(robot.velocity(later)).norm() < LIKE_SPEED * robot.topSpeed
                && change.norm() <= LIKE_SPEED * robot.speedChange.least();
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
                at.pose().heading() + fraction * Angles.wrap(to.pose().heading() - reached.heading()),
                at.pose().hitch() + fraction * (to.pose().hitch() - reached.hitch()));
        return Trajectories.withPose(at, pose);
    }

    /** Returns how far the body misses sample {@code end} if one stage leads there from sample {@code begin}. */
    private double miss(Trajectory guess, int begin, int end) {
        Sample from = guess.samples().get(begin);
        Pose to = guess.samples().get(end).pose();
        Pose reached = robot.motion(stage(guess, begin, from, guess.samples().get(end)))
                .apply(from.pose());
        double twist = Math.abs(Angles.wrap(reached.heading() - to.heading())) + Math.abs(reached.hitch() - to.hitch());
        return reached.distanceTo(to) + reach * twist;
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
        Vector2 moved = Vector2.ZERO;
        double steering = 0;
        double time = knot.time();
        for (int i = interval; time < next.time(); i++) {
            Sample from = guess.samples().get(i);
            double until = Math.min(next.time(), guess.samples().get(i + 1).time());
            double middle = (time + until) / 2 - from.time();
            moved = moved.plus(robot.velocity(from, middle).times(until - time));
            steering += (from.turn() + from.turnChange() * middle) * (until - time);
            time = until;
        }
        double h = Math.max(next.time() - knot.time(), SHORTEST);
        double[] z = new double[robot.width];
        z[StageModel.X] = knot.pose().x();
        z[StageModel.Y] = knot.pose().y();
        z[StageModel.HEADING] = knot.pose().heading();
        if (robot.hitch >= 0) {
            z[robot.hitch] = knot.pose().hitch();
        }
        if (robot.clock >= 0) {
            z[robot.clock] = knot.time();
        }
        z[robot.duration] = h;
        StageModel.set(
                z, robot.drive, robot.slide, robot.withinLimits(moved.over(h)).times(h));
        z[robot.steer] = limits.drive().turn().clamp(steering / h) * robot.model.timeScale(h);
        if (robot.speed >= 0) {
            Vector2 velocity = robot.velocity(knot);
            StageModel.set(z, robot.speed, robot.sideways, robot.withinLimits(velocity));
            StageModel.set(
                    z,
                    robot.drive,
                    robot.slide,
                    robot.acceleration(velocity, robot.velocity(next), h).times(h));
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
        Drive drive = robot.limits.drive();
        List<Sample> samples = new ArrayList<>();
        double time = 0;
        for (int k = 0; k < stages.length; k++) {
            boolean last = k == stages.length - 1;
            double[] z = stages[k];
            double[] decided = last ? stages[k - 1] : z;
            double[] next = last ? z : stages[k + 1];
            double h = Math.max(decided[robot.duration], SHORTEST / 2);
            Vector2 velocity = robot.withinLimits(
                    StageModel.vector(decided, robot.drive, robot.slide).over(h));
            double turn = decided[robot.steer] / robot.model.timeScale(h);
            Vector2 acceleration = Vector2.ZERO;
            double turnChange = 0;
            if (robot.speed >= 0) {
                velocity = robot.withinLimits(StageModel.vector(z, robot.speed, robot.sideways));
                Vector2 reached = robot.withinLimits(StageModel.vector(next, robot.speed, robot.sideways));
                acceleration = robot.acceleration(velocity, reached, h);
            }
            if (robot.turn >= 0) {
                turn = drive.turn().clamp(z[robot.turn]);
                turnChange = rate(turn, drive.turn().clamp(next[robot.turn]), h, drive.turnChange());
            }
            samples.add(
                    robot.sample(time, robot.pose(z), velocity, drive.turn().clamp(turn), acceleration, turnChange));
            time += h;
        }
        return new Trajectory(drive, samples);
    }

    private static double rate(double from, double to, double seconds, double limit) {
        return Numbers.clamp((to - from) / seconds, -limit, limit);
    }
}
