package dev.wend.refinement.internal;

import dev.wend.model.internal.robot.Motion;
import java.util.ArrayList;
import java.util.List;

/** Stages with what the exact model says of them: their cost, how far they miss one another, and their contacts. */
final class Iterate {
    final double[][] stages;
    final int count;
    final Motion[] motions;

    /** For each stage and state: where the stage leads, minus where the next one begins. */
    final double[][] defects;

    final List<List<Contact>> contacts = new ArrayList<>();

    /** For each stage, how far its nearest contact falls short of the margin, in metres. */
    final double[] intrusions;

    double cost;

    /** How far the last state lies outside the goal, in metres. */
    double miss;

    /** The largest defect and the largest intrusion, in metres. */
    double worstDefect;

    double worstIntrusion;

    Iterate(double[][] stages, int states) {
        this.stages = stages;
        count = stages.length - 1;
        motions = new Motion[count];
        defects = new double[count][states];
        intrusions = new double[count];
    }
}
