package dev.wend.decomposition.internal;

import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Goals;
import dev.wend.model.internal.query.Query;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Looks within the goal's tolerance for a free pose, or for the proof that there is none. */
public final class GoalRegion {
    private static final int HEADINGS = 72; // tried at a goal without one, which is cheaper than bisection
    private static final int MOST_BOXES = 20_000; // bisection never ends where the robot only just touches
    private static final int EXTRA_BOXES = 200; // tried after a first free pose, for one with more room

    private GoalRegion() {}

    /** What is known of the poses that count as arriving. */
    public sealed interface Outcome {}

    /** A goal within the tolerance where the robot fits: the problem's own, if it does. */
    public record Free(Goal goal) implements Outcome {}

    /** It is proved that they all collide. */
    public record Blocked() implements Outcome {}

    /** None was found free, and not all were proved to collide. */
    public record Doubtful() implements Outcome {}

    public static Outcome of(Query query) {
        Goal goal = query.goal();
        Collisions collisions = query.collisions();
        int headings = goal.heading().isPresent() ? 1 : HEADINGS;
        for (int i = 0; i < headings; i++) {
            Pose pose = Goals.pose(goal, Angles.FULL_TURN * i / headings);
            if (Goals.hitches(goal, query.robot()).stream().map(pose::withHitch).anyMatch(collisions::isFree)) {
                return new Free(goal);
            }
        }
        PoseRegion region = PoseRegion.goalRegion(query);
        double position = region.tolerance().position();
        double turn = goal.heading().isPresent() ? Math.min(region.tolerance().heading(), Math.PI) : Math.PI;
        double heading = goal.heading().orElse(0);
        CObstacles obstacles = new CObstacles(query.scene(), query.body());
        if (isTrailerBlocked(query, position, turn)) {
            return new Blocked();
        }
        Pose low = new Pose(goal.x() - position, goal.y() - position, heading - turn);
        Pose high = new Pose(goal.x() + position, goal.y() + position, heading + turn);
        Deque<PoseBox> boxes = new ArrayDeque<>(List.of(PoseBox.of(low, high)));
        Pose best = null;
        double widest = 0;
        for (int left = MOST_BOXES; left > 0 && !boxes.isEmpty(); left--) {
            PoseBox box = boxes.poll();
            if (!region.meets(box) || obstacles.isFull(box)) {
                continue;
            }
            Pose middle = new Pose(
                    box.middle(0), box.middle(1), box.middle(2), goal.hitch().orElse(0));
            double gap = collisions.gap(middle, position);
            if (gap > widest
                    && Numbers.norm(middle.x() - goal.x(), middle.y() - goal.y()) < position - 2 * PoseRegion.SLACK
                    && Math.abs(middle.heading() - heading) <= Math.max(0, turn - 2 * PoseRegion.SLACK)) {
                left = best == null ? EXTRA_BOXES : left;
                best = middle;
                widest = gap;
            }
            int axis = box.width(0) >= box.width(1) ? 0 : 1;
            axis = box.width(axis) >= query.body().lever() * box.width(2) ? axis : 2;
            boxes.add(box.grown(2 * axis, -box.width(axis) / 2));
            boxes.add(box.grown(2 * axis + 1, -box.width(axis) / 2));
        }
        return best != null ? new Free(Goal.at(best)) : boxes.isEmpty() ? new Blocked() : new Doubtful();
    }

    /** Returns whether one obstacle or border is in the way of a trailer at all the poses that the goal allows it. */
    private static boolean isTrailerBlocked(Query query, double position, double turn) {
        Goal goal = query.goal();
        double heading = goal.heading().orElse(0) - goal.hitch().orElse(0);
        PoseBox box = new PoseBox(
                goal.x() - position,
                goal.x() + position,
                goal.y() - position,
                goal.y() + position,
                heading - turn,
                heading + turn);
        return goal.hitch().isPresent()
                && query.body()
                        .trailer()
                        .filter(towed -> new CObstacles(query.scene(), towed).isFull(box))
                        .isPresent();
    }
}
