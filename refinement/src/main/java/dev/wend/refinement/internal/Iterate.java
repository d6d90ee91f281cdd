package dev.wend.refinement.internal;

import dev.wend.model.Pose;
import dev.wend.model.internal.robot.Motion;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Stages with what the exact model says of them: their cost, how far they miss one another, and what they violate. */
final class Iterate {
    final double[][] stages;
    final int count;

    /** How far the next step may move the body, in metres. */
    final double range;

    /** For each stage: its motion, the pose that it leads to, and the state that it leads to less the next one's. */
    final Motion[] motions;

    final Pose[] ends;
    final double[][] defects;

    /** For each stage: its contacts, nearest first, and its largest violation of a path constraint. */
    final List<List<Contact>> contacts;

    final double[] violations;

    /** For each stage, its contacts with moving obstacles. */
    final List<List<TrafficAvoidance.TimedContact>> timedContacts;

    double cost;

    /** In metres: the miss of the boundary conditions, the largest defect, and the largest violation not tolerated. */
    double miss;

    double worstDefect;
    double worstViolation;

    Iterate(double[][] stages, int states, double range) {
        this.stages = stages;
        this.range = range;
        count = stages.length - 1;
        motions = new Motion[count];
        ends = new Pose[count];
        defects = new double[count][states];
        contacts = new ArrayList<>(Collections.nCopies(count, List.of()));
        violations = new double[count];
        timedContacts = new ArrayList<>(Collections.nCopies(count, List.of()));
    }

    /** Records that stage k breaks a constraint by an amount, if that is positive, of which a result may keep a part. */
    void violate(int k, double amount, double tolerated) {
        violations[k] = Math.max(violations[k], amount);
        worstViolation = Math.max(worstViolation, amount - tolerated);
    }
}
