package dev.wend.planners.internal.refine;

import dev.wend.model.Drive;
import dev.wend.model.Pose;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.Angles;
import dev.wend.model.internal.Body;
import dev.wend.model.internal.Motion;
import dev.wend.model.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts a trajectory into stages of about equal effort, and turns stages back into a trajectory. */
final class Mesh {
    /** No stage is shorter, in seconds, so that its rates are well defined. */
    static final double SHORTEST = 1e-4;

    private static final double STAGE_ANGLE = 0.35;
    private static final int FEWEST_STAGES = 8;
    private static final int MANY_STAGES = 160;

    private final Kinematics kinematics;
    private final double stageLength;

    Mesh(Kinematics kinematics, Body body) {
        this.kinematics = kinematics;
        double radius = kinematics.topSpeed / kinematics.topTurnRate;
        stageLength = kinematics.isCar()
                ? Math.max(0.3 * radius, 0.25 * body.reach())
                : Numbers.clamp(0.7 * radius, body.reach(), 2 * body.reach());
    }

    /** Returns the stages and then the final state. The samples need not agree with one another. */
    double[][] stages(Trajectory guess, double fineness) {
        List<Sample> samples = guess.samples();
        double[] effort = new double[samples.size() - 1];
        int[] gear = new int[effort.length];
        double length = Math.max(stageLength, Math.min(guess.length() / MANY_STAGES, 4 * stageLength));
        for (int i = 0; i < effort.length; i++) {
            Motion motion = motion(guess, i);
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
                    && sum + effort[end] <= 1.1 * unit
                    && (gear[end] == gear[i] || effort[end] < 0.02 * unit)) {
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

    /** Returns the same, with each interval of the guess cut into so many equal stages. */
    double[][] evenStages(Trajectory guess, int parts) {
        List<Sample> knots = new ArrayList<>();
        for (int i = 0; i < (guess.samples().size() - 1) * parts; i++) {
            knots.add(inside(guess, i / parts, (double) (i % parts) / parts));
        }
        knots.add(guess.end());
        return decide(guess, knots);
    }

    private static Motion motion(Trajectory guess, int i) {
        return Motion.between(
                guess.drive(),
                guess.samples().get(i),
                guess.samples().get(i + 1).time());
    }

    private double effort(Motion motion, Sample from, Sample to, double length) {
        double span = to.time() - from.time();
        double effort = Math.max(motion.length() / length, Math.abs(motion.turning(0.5)) / STAGE_ANGLE);
        if (kinematics.speed >= 0) {
            effort = Math.max(effort, 3 * Math.abs(from.acceleration()) * span / kinematics.topSpeed);
        }
        if (kinematics.turn >= 0) {
            double range = kinematics.robot.drive().turn().width();
            effort = Math.max(effort, 4 * Math.abs(from.turnChange()) * span / range);
        }
        return Math.max(effort, 1e-9);
    }

    /** Returns a state inside an interval, with any miss of the next sample spread evenly over it. */
    private static Sample inside(Trajectory guess, int i, double fraction) {
        Sample from = guess.samples().get(i);
        Sample to = guess.samples().get(i + 1);
        Sample at = guess.sample(from.time() + fraction * (to.time() - from.time()));
        Pose reached = motion(guess, i).apply(from.pose());
        Pose pose = new Pose(
                at.pose().x() + fraction * (to.pose().x() - reached.x()),
                at.pose().y() + fraction * (to.pose().y() - reached.y()),
                at.pose().heading() + fraction * Angles.wrap(to.pose().heading() - reached.heading()));
        return new Sample(at.time(), pose, at.speed(), at.turn(), at.acceleration(), at.turnChange());
    }

    private double[][] decide(Trajectory guess, List<Sample> knots) {
        Robot robot = kinematics.robot;
        List<Sample> samples = guess.samples();
        double[][] stages = new double[knots.size()][kinematics.width];
        double heading = knots.get(0).pose().heading();
        int interval = 0;
        for (int k = 0; k < stages.length; k++) {
            Sample knot = knots.get(k);
            double[] z = stages[k];
            z[Kinematics.X] = knot.pose().x();
            z[Kinematics.Y] = knot.pose().y();
            heading = Angles.nearest(knot.pose().heading(), heading);
            z[Kinematics.HEADING] = heading;
            Sample next = knots.get(Math.min(k + 1, stages.length - 1));
            double distance = 0;
            double steering = 0;
            for (double time = knot.time(); time < next.time(); ) {
                while (samples.get(interval + 1).time() <= time) {
                    interval++;
                }
                Sample from = samples.get(interval);
                double until = Math.min(next.time(), samples.get(interval + 1).time());
                double middle = (time + until) / 2 - from.time();
                double turn = from.turn() + from.turnChange() * middle;
                distance += (from.speed() + from.acceleration() * middle) * (until - time);
                steering += turn * (until - time);
                time = until;
            }
            double h = Math.max(next.time() - knot.time(), SHORTEST);
            double turning = robot.drive().turn().clamp(steering / h);
            z[kinematics.duration] = h;
            z[kinematics.drive] = robot.speed().clamp(distance / h) * h;
            z[kinematics.steer] = kinematics.isCar() ? turning : turning * h;
            if (kinematics.speed >= 0) {
                double most = robot.acceleration() * h;
                z[kinematics.speed] = robot.speed().clamp(knot.speed());
                z[kinematics.drive] = Numbers.clamp(next.speed() - knot.speed(), -most, most);
            }
            if (kinematics.turn >= 0) {
                double most = robot.drive().turnChange() * h;
                z[kinematics.turn] = robot.drive().turn().clamp(knot.turn());
                z[kinematics.steer] = Numbers.clamp(next.turn() - knot.turn(), -most, most);
            }
        }
        return stages;
    }

    /** Returns the stages as samples, with the solver's rounding clipped off the controls. */
    Trajectory trajectory(double[][] stages) {
        Robot robot = kinematics.robot;
        Drive drive = robot.drive();
        List<Sample> samples = new ArrayList<>();
        double time = 0;
        for (int k = 0; k < stages.length; k++) {
            boolean last = k == stages.length - 1;
            double[] z = stages[k];
            double[] decided = last ? stages[k - 1] : z;
            double[] next = last ? z : stages[k + 1];
            double h = Math.max(decided[kinematics.duration], SHORTEST / 2);
            double speed = decided[kinematics.drive] / h;
            double turn = decided[kinematics.steer] / (kinematics.isCar() ? 1 : h);
            double acceleration = 0;
            double turnChange = 0;
            if (kinematics.speed >= 0) {
                speed = robot.speed().clamp(z[kinematics.speed]);
                acceleration = rate(speed, robot.speed().clamp(next[kinematics.speed]), h, robot.acceleration());
            }
            if (kinematics.turn >= 0) {
                turn = drive.turn().clamp(z[kinematics.turn]);
                turnChange = rate(turn, drive.turn().clamp(next[kinematics.turn]), h, drive.turnChange());
            }
            samples.add(new Sample(
                    time,
                    Kinematics.pose(z),
                    robot.speed().clamp(speed),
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
