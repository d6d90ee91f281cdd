package dev.wend.refinement.internal;

import dev.wend.model.Range;
import java.util.Optional;

/** Keeps a timetable's durations, and its linear rules on poses and on speeds. */
record TimetableConstraint(Timetable timetable, StageModel robot) implements PathConstraint {
    @Override
    public void evaluate(Iterate iterate, int k) {
        for (Timetable.PoseRule rule : timetable.poseRules(k)) {
            iterate.violate(k, rule.excess(iterate.ends[k]), 0);
        }
        for (Timetable.SpeedRule rule : timetable.speedRules(k)) {
            for (int fraction = 0; fraction <= 1; fraction++) {
                iterate.violate(k, rule.excess(iterate.motions[k], fraction, iterate.stages[k][robot.duration]), 0);
            }
        }
    }

    @Override
    public void linearise(Iterate iterate, int k, ConvexModel model) {
        double[] z = iterate.stages[k];
        for (Timetable.PoseRule rule : timetable.poseRules(k)) {
            double[] row = model.poseRow(iterate, k, 1, rule.x(), rule.y(), rule.heading());
            model.addConstraint(k, k, row, 1, -rule.excess(iterate.ends[k]));
        }
        for (Timetable.SpeedRule rule : timetable.speedRules(k)) {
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
        return Optional.of(timetable.duration(k));
    }
}
