package dev.wend.refinement.internal;

import dev.wend.model.Deadline;
import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.Motion;
import java.util.List;

/** A {@link OptimalControlProblem} over stages: its costs, margins and goal, and the exact judgement of any stages. */
final class Transcription {
    /** The position tolerance is the disc's inscribed polygon of this many sides. */
    static final int GOAL_SIDES = 16;

    final OptimalControlProblem task;
    final StageModel kinematics;
    final double reach;

    /** The scale of a step of the optimisation, in metres: the reach, or more on a very long route. */
    final double stride;

    /** About what it costs to move the body by a metre, in any way. */
    final double price;

    private final Query query;
    private final ContactFinder finder;
    private final Pose first;

    /** The distances kept beyond the clearance, in metres, against rounding and the chords' error. */
    private final double fullMargin;

    private final double endMargin;

    Transcription(Query query, OptimalControlProblem task, StageModel kinematics, Trajectory guess) {
        this.query = query;
        this.task = task;
        this.kinematics = kinematics;
        first = guess.samples().get(0).pose();
        stride = Math.max(query.body().reach(), guess.length() / 500);
        fullMargin = 2 * Query.fullMargin(query.body());
        finder = new ContactFinder(query);
        reach = query.body().reach();
        CostWeights costs = task.costs();
        price = costs.time() * Math.max(1 / kinematics.topSpeed, 1 / (kinematics.topTurnRate * reach))
                + costs.distance();
        Goal goal = task.goal();
        double room = gapAt(first);
        if (goal.heading().isPresent()) {
            double atGoal = gapAt(new Pose(goal.x(), goal.y(), goal.heading().getAsDouble()));
            room = Math.min(room, atGoal > 0 ? atGoal : 2 * query.margin());
        }
        endMargin = Math.max(room, 0) / 2;
    }

    private double gapAt(Pose pose) {
        double gap = query.collisions().gap(pose.x(), pose.y(), pose.heading(), 2 * fullMargin);
        for (Scene.Border border : query.scene().borders()) {
            gap = Math.min(gap, query.scene().confinesFootprint() ? gap : border.gap(pose.x(), pose.y()));
        }
        return gap;
    }

    /** Returns the margin for a stage: less near the ends, if these are close to something. */
    double margin(double[] z) {
        double x = z[StageModel.X];
        double y = z[StageModel.Y];
        double fromEnds = Math.min(
                Numbers.norm(x - first.x(), y - first.y()),
                Numbers.norm(x - task.goal().x(), y - task.goal().y()));
        return endMargin + (fullMargin - endMargin) * Numbers.clamp(fromEnds / reach - 3, 0, 1);
    }

    /** Returns the distance from the goal's centre to each side of its polygon. */
    double goalRadius() {
        return Math.max(0, task.tolerance().position() * Math.cos(Math.PI / GOAL_SIDES) - 1e-5);
    }

    /** Returns the headings that the last state may have, around its present one. */
    Range goalHeadings(double heading) {
        double slack = Math.max(0, task.tolerance().heading() - 1e-5);
        double middle = Angles.nearest(task.goal().heading().orElse(heading), heading);
        return task.goal().heading().isEmpty() || slack >= Math.PI
                ? new Range(heading - Math.PI, heading + Math.PI)
                : new Range(middle - slack, middle + slack);
    }

    /** Returns how much of the comfort distance a stage keeps beyond its margin, in metres. */
    double room(double[] z, List<Contact> contacts) {
        return contacts.isEmpty()
                ? task.comfort()
                : Numbers.clamp(contacts.get(0).gap() - margin(z), 0, task.comfort());
    }

    /** Returns the cost of keeping so much {@link #room}, or its first or second derivative: a barrier that ends flat. */
    double discomfort(double room, int derivative) {
        double whole = 1.01 * task.comfort();
        double kept = room + 0.01 * task.comfort();
        double shape = derivative == 0
                ? Math.log(whole / kept) + kept / whole - 1
                : derivative == 1 ? 1 / whole - 1 / kept : 1 / (kept * kept);
        return 0.7 * price * reach * shape;
    }

    /**
     * Judges stages, and gathers the contacts that lie within {@code range} metres. On a long route that can take seconds,
     * so it stops looking when the clock runs out, and the stages then count as colliding.
     */
    Iterate evaluate(double[][] stages, double range, Deadline deadline) {
        Iterate iterate = new Iterate(stages, kinematics.states);
        for (int k = 0; k < iterate.count; k++) {
            double[] z = stages[k];
            Motion motion = kinematics.motion(z);
            Pose from = StageModel.pose(z);
            Pose to = motion.apply(from);
            iterate.motions[k] = motion;
            iterate.cost += cost(motion.pace(0.5), to.heading() - from.heading(), z[kinematics.duration])
                    + backAndForth(motion);
            measureDefects(iterate, k, to);
            double margin = margin(z);
            boolean late = deadline.remainingSeconds() == 0;
            iterate.worstIntrusion = late ? Double.POSITIVE_INFINITY : iterate.worstIntrusion;
            List<Contact> contacts = task.avoid() && !late
                    ? finder.find(
                            from,
                            motion,
                            to,
                            Math.max(margin / 5, 1e-6),
                            0.1 * range + task.comfort() + 3 * fullMargin,
                            range + task.comfort() + 3 * fullMargin)
                    : List.of();
            iterate.contacts.add(contacts);
            if (!contacts.isEmpty()) {
                iterate.intrusions[k] = Math.max(0, margin - contacts.get(0).gap());
                iterate.worstIntrusion = Math.max(iterate.worstIntrusion, iterate.intrusions[k] - margin / 2);
            }
            if (task.schedule().isPresent()) {
                double excess = task.schedule().get().excess(k, motion, to, z[kinematics.duration]);
                iterate.intrusions[k] = Math.max(iterate.intrusions[k], excess);
                iterate.worstIntrusion = Math.max(iterate.worstIntrusion, excess);
                iterate.cost += lateness(k, stages[k + 1]);
            }
            if (task.comfort() > 0) {
                iterate.cost += discomfort(room(z, contacts), 0);
            }
        }
        iterate.miss = miss(stages[iterate.count]);
        return iterate;
    }

    /** Returns the weight of ½ times the squared distance from a schedule's target. */
    double punctuality() {
        return 10 * price / reach;
    }

    /** Returns what it costs that stage k ends at {@code next} and not on its schedule, if there is one. */
    double lateness(int k, double[] next) {
        return task.schedule()
                .map(schedule -> schedule.target(k))
                .map(at -> punctuality()
                        / 2
                        * Math.pow(Numbers.norm(next[StageModel.X] - at.x(), next[StageModel.Y] - at.y()), 2))
                .orElse(0.0);
    }

    /** Returns the cost of a stage that drives a signed distance and turns by an angle. */
    double cost(double distance, double angle, double seconds) {
        CostWeights costs = task.costs();
        return costs.time() * seconds
                + costs.distance() * Math.abs(distance)
                + costs.reverse() * Math.max(0, -distance)
                + costs.turning() * angle * angle / Math.max(seconds, Mesh.SHORTEST);
    }

    /** Returns what a stage that changes gear costs beyond its net distance, which is all that the convex model sees. */
    double backAndForth(Motion motion) {
        CostWeights costs = task.costs();
        return (costs.distance() + costs.reverse() / 2) * (motion.length() - Math.abs(motion.pace(0.5)));
    }

    private void measureDefects(Iterate iterate, int k, Pose to) {
        double[] z = iterate.stages[k];
        double[] next = iterate.stages[k + 1];
        double[] defect = iterate.defects[k];
        defect[StageModel.X] = to.x() - next[StageModel.X];
        defect[StageModel.Y] = to.y() - next[StageModel.Y];
        defect[StageModel.HEADING] = to.heading() - next[StageModel.HEADING];
        if (kinematics.speed >= 0) {
            defect[kinematics.speed] = z[kinematics.speed] + z[kinematics.drive] - next[kinematics.speed];
        }
        if (kinematics.turn >= 0) {
            defect[kinematics.turn] = z[kinematics.turn] + z[kinematics.steer] - next[kinematics.turn];
        }
        for (int i = 0; i < defect.length; i++) {
            iterate.worstDefect =
                    Math.max(iterate.worstDefect, Math.abs(defect[i]) * (i < StageModel.HEADING ? 1 : reach));
        }
    }

    /** Returns how far a last state lies outside the goal, in metres. */
    double miss(double[] z) {
        double dx = z[StageModel.X] - task.goal().x();
        double dy = z[StageModel.Y] - task.goal().y();
        double miss = Math.max(0, Numbers.norm(dx, dy) - goalRadius() / Math.cos(Math.PI / GOAL_SIDES));
        double heading = z[StageModel.HEADING];
        miss += reach * Math.abs(heading - goalHeadings(heading).clamp(heading));
        if (kinematics.speed >= 0) {
            miss += reach * Math.abs(z[kinematics.speed] - task.lastSpeed());
        }
        if (kinematics.turn >= 0) {
            miss += reach * Math.abs(z[kinematics.turn] - task.lastTurn().orElse(z[kinematics.turn]));
        }
        return miss;
    }
}
