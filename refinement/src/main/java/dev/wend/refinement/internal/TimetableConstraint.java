package dev.wend.refinement.internal;

import dev.wend.model.Range;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Keeps a {@link Timetable} on a mesh whose first steps run by the clock. The stages after them are free in time: that tail is
 * what the objective can shorten.
 *
 * @param clocked the number of steps that take exactly dt
 * @param stages the number of stages in all
 * @param slowTail whether the tail keeps the speed rules of the step in which it begins
 * @param atGoal rules that the last pose keeps
 */
record TimetableConstraint(
        Timetable timetable,
        StageModel robot,
        int clocked,
        int stages,
        boolean slowTail,
        Set<Timetable.PoseRule> atGoal)
        implements PathConstraint {
    /** The stages into which each step is cut, which gives it the freedom to reach any nearby pose. */
    static final int STAGES_PER_STEP = 3;

    /** A stage of the tail may last this many steps, which is as good as no limit. */
    private static final double LONGEST = 10;

    @Override
    public void evaluate(Iterate iterate, int k) {
        for (Timetable.PoseRule rule : poseRules(k)) {
            iterate.violate(k, rule.excess(iterate.ends[k]), 0);
        }
        for (Timetable.SpeedRule rule : speedRules(k)) {
            for (int fraction = 0; fraction <= 1; fraction++) {
                iterate.violate(k, rule.excess(iterate.motions[k], fraction, iterate.stages[k][robot.duration]), 0);
            }
        }
    }

    @Override
    public void linearise(Iterate iterate, int k, ConvexModel model) {
        double[] z = iterate.stages[k];
        for (Timetable.PoseRule rule : poseRules(k)) {
            double[] row = model.poseRow(iterate, k, 1, rule.x(), rule.y(), rule.heading());
            model.addConstraint(k, k, row, 1, -rule.excess(iterate.ends[k]));
        }
        for (Timetable.SpeedRule rule : speedRules(k)) {
            for (int fraction = 0; fraction <= 1; fraction++) {
                double[] row = model.emptyRow();
                row[robot.duration] = -rule.limit();
                robot.addPaceGradient(z, fraction, rule.speed(), row);
                robot.addTurningGradient(z, iterate.motions[k], fraction, rule.turnRate(), row);
                model.addConstraint(k, k, row, 1, -rule.excess(iterate.motions[k], fraction, z[robot.duration]));
            }
        }
    }

    @Override
    public Optional<Range> duration(int k) {
        double seconds = timetable.dt() / STAGES_PER_STEP;
        return k < clocked * STAGES_PER_STEP
                ? Optional.of(new Range(seconds, seconds))
                : Optional.of(new Range(Mesh.SHORTEST, LONGEST * timetable.dt()))
                        .filter(any -> slowTail);
    }

    private List<Timetable.PoseRule> poseRules(int k) {
        return timetable.poseRules().stream()
                .filter(rule -> (rule.state() <= clocked && rule.state() * STAGES_PER_STEP == k + 1)
                        || (k + 1 == stages && atGoal.contains(rule)))
                .toList();
    }

    private List<Timetable.SpeedRule> speedRules(int k) {
        int step = k < clocked * STAGES_PER_STEP
                ? k / STAGES_PER_STEP
                : slowTail ? Math.min(clocked, timetable.steps() - 1) : -1;
        return timetable.speedRules().stream()
                .filter(rule -> rule.step() == step)
                .toList();
    }
}
