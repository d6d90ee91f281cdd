package dev.wend.refinement.internal;

import dev.wend.model.Pose;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.math.Timeline;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;
import java.util.ArrayList;
import java.util.List;

/**
 * Linear rules on where a trajectory is at multiples of {@code dt}, and on how it drives between them. The last of the steps lasts
 * until the robot has arrived, and one that has arrived stands at its goal.
 *
 */
public record Timetable(double dt, int steps, List<PoseRule> poseRules, List<SpeedRule> speedRules) {
    /** A rule is kept to within this, in its own unit. */
    private static final double SLACK = 1e-6;

    /** At state k, x · x + y · y + heading · heading is at most the limit. */
    public record PoseRule(int state, double x, double y, double heading, double limit) {
        double excess(Pose pose) {
            return x * pose.x() + y * pose.y() + heading * pose.heading() - limit;
        }
    }

    /** Throughout a step, speed · speed + turnRate · turn rate is at most the limit. */
    public record SpeedRule(int step, double speed, double turnRate, double limit) {
        /** Returns the excess times the stage's duration, at a fraction of it. */
        double excess(Motion motion, double fraction, double seconds) {
            return speed * motion.pace(fraction) + turnRate * motion.turning(fraction) - limit * seconds;
        }
    }

    /** The speed and the turn rate at one end of an interval that lasts so many seconds. */
    public record Controls(double speed, double turnRate, double seconds) {}

    public Timetable {
        poseRules = List.copyOf(poseRules);
        speedRules = List.copyOf(speedRules);
    }

    /** Returns the controls at the ends of each interval of a trajectory between two times, and those of standing after it. */
    public static List<Controls> controls(Trajectory trajectory, double from, double until) {
        RobotModel model = RobotModel.of(trajectory.drive());
        List<Sample> samples = trajectory.samples();
        List<Controls> controls = new ArrayList<>();
        for (int i = Timeline.indexAt(samples, Sample::time, from);
                i + 1 < samples.size() && samples.get(i).time() < until;
                i++) {
            Sample sample = samples.get(i);
            double begin = Math.max(from, sample.time());
            double end = Math.min(until, samples.get(i + 1).time());
            for (double time : end - begin > SLACK ? new double[] {begin, end} : new double[0]) {
                double speed = sample.speed() + sample.acceleration() * (time - sample.time());
                double turn = sample.turn() + sample.turnChange() * (time - sample.time());
                controls.add(new Controls(speed, model.turnRate(speed, turn), end - begin));
            }
        }
        if (controls.isEmpty() || trajectory.duration() < until - SLACK) {
            controls.add(new Controls(0, 0, 1));
        }
        return controls;
    }

    /** Returns the rules on poses that a trajectory breaks. Its headings must be unwrapped. */
    List<PoseRule> brokenPoseRules(Trajectory trajectory) {
        return poseRules.stream()
                .filter(rule -> rule.excess(trajectory.sample(rule.state * dt).pose()) > SLACK)
                .toList();
    }

    /** Returns the last step in which a trajectory breaks a rule on its speeds, or −1. */
    int lastBrokenStep(Trajectory trajectory) {
        return speedRules.stream()
                .filter(rule -> {
                    double until =
                            rule.step + 1 < steps ? (rule.step + 1) * dt : Math.max(steps * dt, trajectory.duration());
                    // Refinement keeps a rule as an amount, so a rate over a very short interval is less exact.
                    return controls(trajectory, rule.step * dt, until).stream()
                            .anyMatch(at -> (rule.speed * at.speed + rule.turnRate * at.turnRate - rule.limit)
                                            * Math.min(1, at.seconds)
                                    > SLACK);
                })
                .mapToInt(SpeedRule::step)
                .max()
                .orElse(-1);
    }
}
