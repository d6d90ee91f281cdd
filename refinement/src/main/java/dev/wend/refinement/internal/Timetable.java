package dev.wend.refinement.internal;

import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.internal.robot.Motion;
import java.util.List;

/**
 * A timetable for refinement to keep: be near target k at k · dt, and break no rule.
 *
 * @param targets one more than there are steps, with headings unwrapped
 */
public record Timetable(double dt, List<Pose> targets, List<PoseRule> poseRules, List<SpeedRule> speedRules) {
    /** The stages into which each step is cut, which gives it the freedom to reach any nearby pose. */
    static final int STAGES_PER_STEP = 3;

    /** The last step may take this many times as long, which is as good as no limit. */
    private static final double LAST_STRETCH = 30;

    /** At the end of a step, x · x + y · y + heading · heading is at most the limit. */
    public record PoseRule(int step, double x, double y, double heading, double limit) {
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

    public Timetable {
        targets = List.copyOf(targets);
        poseRules = List.copyOf(poseRules);
        speedRules = List.copyOf(speedRules);
    }

    double stageSeconds() {
        return dt / STAGES_PER_STEP;
    }

    /** Returns the durations that a stage may have. Only the last step may run late, to reach the goal. */
    Range duration(int stage) {
        boolean last = stage / STAGES_PER_STEP == targets.size() - 2;
        return new Range(stageSeconds(), (last ? LAST_STRETCH : 1) * stageSeconds());
    }

    /** Returns the position that a stage should end at. */
    Point target(int stage) {
        Pose from = targets.get(stage / STAGES_PER_STEP);
        Pose to = targets.get(stage / STAGES_PER_STEP + 1);
        double along = (stage % STAGES_PER_STEP + 1.0) / STAGES_PER_STEP;
        return new Point(from.x() + along * (to.x() - from.x()), from.y() + along * (to.y() - from.y()));
    }

    List<PoseRule> poseRules(int stage) {
        return poseRules.stream()
                .filter(rule -> (rule.step + 1) * STAGES_PER_STEP == stage + 1)
                .toList();
    }

    List<SpeedRule> speedRules(int stage) {
        return speedRules.stream()
                .filter(rule -> rule.step == stage / STAGES_PER_STEP)
                .toList();
    }
}
