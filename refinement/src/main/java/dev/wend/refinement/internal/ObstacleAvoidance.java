package dev.wend.refinement.internal;

import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Goals;
import dev.wend.model.internal.query.Query;
import java.util.List;

/**
 * Keeps the body a margin away from obstacles and borders, in continuous time. Each {@link Contact} of a stage gives the
 * linearised signed distance gap + nᵀ·Δp + lever·Δθ ≥ margin, as in TrajOpt (Schulman and others, 2014). Under a preferred
 * clearance the stage has one more variable, the room that it keeps beyond the margin, for a cost term to reward.
 */
final class ObstacleAvoidance implements PathConstraint {
    /** Within so many reaches of an end that is close to something, the margin is the smaller one of that end. */
    private static final double NEAR_END = 3;

    /** Gaps are exact to a fifth of the margin, within a tenth of a step's range and three margins. */
    private static final double CHORDS_PER_MARGIN = 5;

    private static final double EXACT_SHARE = 0.1;
    private static final double EXACT_MARGINS = 3;

    /** A step may give up this share of the room, which keeps it where the barrier's quadratic model holds. */
    private static final double ROOM_TRUST = 0.7;

    /** In metres, and 0 if there is none. */
    final double preferred;

    final int roomVariable;

    private final Transcription problem;
    private final ContactFinder finder;
    private final Pose first;
    private final Goal goal;

    /** The distances kept beyond the clearance, in metres, against rounding and the chords' error. */
    private final double fullMargin;

    private final double endMargin;

    ObstacleAvoidance(Query query, Transcription problem, Pose first, double preferred) {
        this.problem = problem;
        this.first = first;
        this.preferred = preferred;
        roomVariable = preferred > 0 ? problem.addVariable() : -1;
        finder = new ContactFinder(query.scene(), query.body());
        goal = problem.boundary.goal();
        fullMargin = 2 * Query.fullMargin(query.body());
        double room = gapAt(query, first);
        if (goal.heading().isPresent()) {
            double atGoal = gapAt(query, Goals.pose(goal, 0));
            room = Math.min(room, atGoal > 0 ? atGoal : 2 * query.margin());
        }
        endMargin = Math.max(room, 0) / 2;
    }

    private double gapAt(Query query, Pose pose) {
        double gap = query.collisions().gap(pose, 2 * fullMargin);
        for (Scene.Border border : query.scene().borders()) {
            gap = Math.min(gap, query.scene().confinesFootprint() ? gap : border.gap(pose.x(), pose.y()));
        }
        return gap;
    }

    @Override
    public void evaluate(Iterate iterate, int k) {
        double margin = margin(iterate.stages[k]);
        List<Contact> contacts = finder.find(
                problem.robot.pose(iterate.stages[k]),
                iterate.motions[k],
                iterate.ends[k],
                Math.max(margin / CHORDS_PER_MARGIN, 1e-6),
                EXACT_SHARE * iterate.range + preferred + EXACT_MARGINS * fullMargin,
                iterate.range + preferred + EXACT_MARGINS * fullMargin);
        iterate.contacts.set(k, contacts);
        if (!contacts.isEmpty()) {
            iterate.violate(k, margin - contacts.get(0).gap(), margin / 2);
        }
    }

    @Override
    public void linearise(Iterate iterate, int k, ConvexModel model) {
        double margin = margin(iterate.stages[k]);
        double room = room(iterate, k);
        if (preferred > 0) {
            model.qp.addBounds(k, roomVariable, -ROOM_TRUST * room, preferred - room, problem.limitPenalty);
        }
        for (Contact contact : iterate.contacts.get(k)) {
            if (contact.fraction() == 1 && preferred == 0) {
                addAtEnd(k, contact, iterate.defects[k], margin, model);
                continue;
            }
            double[] row = model.poseRow(
                    iterate,
                    k,
                    contact.fraction(),
                    contact.normalX(),
                    contact.normalY(),
                    contact.lever(),
                    contact.hitchLever());
            if (preferred > 0) {
                row[roomVariable] = -1;
            }
            model.addConstraint(k, k, row, -1, contact.gap() - margin - room);
        }
    }

    /** Adds a contact at the end of a stage in terms of the next state, where its row has few entries. */
    private void addAtEnd(int k, Contact contact, double[] defect, double margin, ConvexModel model) {
        double[] row = model.emptyRow();
        row[StageModel.X] = contact.normalX();
        row[StageModel.Y] = contact.normalY();
        row[StageModel.HEADING] = contact.lever();
        if (contact.towed()) {
            row[problem.robot.hitch] = contact.hitchLever();
        }
        double gap = contact.gap();
        for (int i = 0; i < problem.robot.poseSize; i++) {
            gap -= row[i] * defect[i];
        }
        model.addConstraint(k, k + 1, row, -1, gap - margin);
    }

    /** Returns how much of the preferred clearance a stage keeps beyond its margin, in metres. */
    double room(Iterate iterate, int k) {
        List<Contact> contacts = iterate.contacts.get(k);
        return contacts.isEmpty()
                ? preferred
                : Numbers.clamp(contacts.get(0).gap() - margin(iterate.stages[k]), 0, preferred);
    }

    private double margin(double[] z) {
        double x = z[StageModel.X];
        double y = z[StageModel.Y];
        double fromEnds =
                Math.min(Numbers.norm(x - first.x(), y - first.y()), Numbers.norm(x - goal.x(), y - goal.y()));
        return endMargin + (fullMargin - endMargin) * Numbers.clamp(fromEnds / problem.reach - NEAR_END, 0, 1);
    }
}
