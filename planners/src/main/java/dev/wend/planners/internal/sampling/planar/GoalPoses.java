package dev.wend.planners.internal.sampling.planar;

import dev.wend.decomposition.internal.GoalRegion;
import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Tolerance;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;

/** Chooses the free poses that stand for a query's goal. */
public final class GoalPoses {
    private static final int HEADINGS = 16; // tried at first; each that fits is one more goal
    private static final int FINE_HEADINGS = 720; // half a degree apart, where none of those fits
    private static final int DIRECTIONS = 16; // on each of two rings within the tolerance
    private static final double INSIDE = 0.999; // of a tolerance, so that rounding leaves the end within it

    private GoalPoses() {}

    /**
     * Returns poses at one position: the goal's own if the robot fits there, or else one within the tolerance. The list
     * is empty if none was found, and is the departure alone if that is near enough already.
     */
    public static List<double[]> of(PlanarSpace space, Pose departure) {
        Goal goal = space.query.goal();
        Tolerance tolerance = space.query.problem().tolerance();
        double twist = Angles.wrap(departure.heading() - goal.heading().orElse(departure.heading()));
        if (Numbers.norm(goal.x() - departure.x(), goal.y() - departure.y()) <= tolerance.position()
                && Math.abs(twist) <= tolerance.heading()) {
            return Collections.singletonList(space.configuration(departure));
        }
        List<double[]> poses = at(space, departure, goal.x(), goal.y());
        for (int i = 0; poses.isEmpty() && i < 2 * DIRECTIONS; i++) {
            double radius = tolerance.position() * (i < DIRECTIONS ? 0.5 : INSIDE);
            double angle = Angles.FULL_TURN * i / DIRECTIONS;
            poses = at(space, departure, goal.x() + radius * Math.cos(angle), goal.y() + radius * Math.sin(angle));
        }
        return poses.isEmpty() ? searched(space) : poses;
    }

    /** Finds a pocket between the rings. It comes last since, unlike them, it may settle for less room than the margin. */
    private static List<double[]> searched(PlanarSpace space) {
        if (!(GoalRegion.of(space.query) instanceof GoalRegion.Free found)) {
            return List.of();
        }
        Goal goal = found.goal();
        Pose pose = new Pose(goal.x(), goal.y(), goal.heading().orElse(0));
        return free(space, pose, 0, goal.heading().isPresent() ? 1 : FINE_HEADINGS, Angles.FULL_TURN);
    }

    private static List<double[]> at(PlanarSpace space, Pose departure, double x, double y) {
        OptionalDouble heading = space.query.goal().heading();
        double first = heading.orElseGet(() -> space.hasLines()
                ? Math.atan2(y - departure.y(), x - departure.x())
                : space.steering.toGoal(departure).get(0).end().heading());
        List<double[]> poses =
                free(space, new Pose(x, y, first), 0, heading.isPresent() ? 1 : HEADINGS, Angles.FULL_TURN);
        if (!poses.isEmpty()) {
            return poses;
        }
        double slack =
                Math.min(Math.PI, INSIDE * space.query.problem().tolerance().heading());
        return heading.isPresent()
                ? free(space, new Pose(x, y, first), -slack, HEADINGS, 2 * slack)
                : free(space, new Pose(x, y, first), 0, FINE_HEADINGS, Angles.FULL_TURN);
    }

    private static List<double[]> free(PlanarSpace space, Pose pose, double offset, int count, double span) {
        List<double[]> poses = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double[] q = space.configuration(new Pose(pose.x(), pose.y(), pose.heading() + offset + span * i / count));
            if (space.isFree(q)) {
                poses.add(q);
            }
        }
        return poses;
    }
}
