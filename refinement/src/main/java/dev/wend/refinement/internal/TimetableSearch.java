package dev.wend.refinement.internal;

import dev.wend.model.Pose;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds how many steps of a trajectory must run by the clock for it to keep a {@link Timetable}. It optimises with few, and takes
 * in more as long as the result breaks a rule, so that a rule which binds nothing costs nothing.
 */
final class TimetableSearch {
    private static final int MOST_ROUNDS = 12;

    /** A robot that moves less in a step, in metres and radians, stands. */
    private static final double STANDING = 1e-6;

    /** Optimises a guess, each of whose intervals is cut into the stages of a step, under a constraint. */
    @FunctionalInterface
    interface Optimiser {
        Optional<Trajectory> optimise(Trajectory guess, TimetableConstraint constraint);
    }

    private final Timetable timetable;
    private final StageModel robot;
    private final Trajectory guess;
    private final Set<Timetable.PoseRule> atGoal = new HashSet<>();
    private int clocked;
    private boolean slowTail;

    /** The guess has a sample at each multiple of dt, for at least all the steps. The first {@code clocked} are so from the start. */
    TimetableSearch(Timetable timetable, StageModel robot, Trajectory guess, int clocked) {
        this.timetable = timetable;
        this.robot = robot;
        this.guess = guess;
        this.clocked = clocked;
        timetable.poseRules().stream()
                .filter(rule -> rule.state() == timetable.steps())
                .forEach(atGoal::add);
    }

    /** Returns the last trajectory that kept every rule. */
    Optional<Trajectory> run(Optimiser optimiser) {
        Optional<Trajectory> kept = Optional.empty();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Trajectory cut = cut();
            int stages = (cut.samples().size() - 1) * TimetableConstraint.STAGES_PER_STEP;
            slowTail |= clocked >= timetable.steps() - 1;
            Trajectory result = optimiser
                    .optimise(
                            cut,
                            new TimetableConstraint(timetable, robot, clocked, stages, slowTail, Set.copyOf(atGoal)))
                    .orElse(null);
            if (result == null) {
                break;
            }
            List<Timetable.PoseRule> poses = timetable.brokenPoseRules(result);
            int step = timetable.lastBrokenStep(result);
            if (poses.isEmpty() && step < 0) {
                kept = Optional.of(result);
                // A slow tail that outlasts its step is slower than it need be.
                if (!slowTail
                        || clocked >= timetable.steps() - 1
                        || result.duration() <= (clocked + 1) * timetable.dt()) {
                    break;
                }
                step = clocked;
            }
            if (!takeIn(poses, step, result.duration())) {
                break;
            }
        }
        return kept;
    }

    /** Makes the next round keep some broken rules, and returns false if this one should have. */
    private boolean takeIn(List<Timetable.PoseRule> poses, int step, double arrival) {
        boolean changed = false;
        int needed = clocked;
        for (Timetable.PoseRule rule : poses) {
            boolean arrived = rule.state() * timetable.dt() >= arrival;
            if (arrived && rule.excess(guess.end().pose()) <= STANDING && atGoal.add(rule)) {
                changed = true;
            } else {
                needed = Math.max(needed, rule.state());
            }
        }
        // If the robot arrives during the broken step, that step need not run to its end.
        boolean arrives = step >= needed
                && !(slowTail && step == clocked)
                && arrival > step * timetable.dt()
                && arrival <= (step + 1) * timetable.dt();
        needed = Math.max(needed, arrives ? step : step + 1);
        changed |= needed > clocked || (arrives && !slowTail);
        slowTail = arrives || (slowTail && needed == clocked);
        clocked = needed;
        return changed;
    }

    /** Returns the guess up to where it has arrived, but with the clocked steps and one more. */
    private Trajectory cut() {
        List<Sample> samples = new ArrayList<>(guess.samples());
        Pose end = guess.end().pose();
        while (samples.size() > clocked + 2
                && isAt(samples.get(samples.size() - 2).pose(), end)) {
            samples.remove(samples.size() - 1);
        }
        if (samples.size() < clocked + 2) {
            samples.add(guess.end().at(guess.duration() + timetable.dt() / TimetableConstraint.STAGES_PER_STEP));
        }
        return new Trajectory(guess.drive(), samples);
    }

    private static boolean isAt(Pose pose, Pose end) {
        return pose.distanceTo(end) + Math.abs(pose.heading() - end.heading()) < STANDING;
    }
}
