package dev.wend.planners.internal.miqp.program;

import dev.wend.decomposition.internal.GoalRegion;
import dev.wend.decomposition.internal.PoseBox;
import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Tolerance;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.query.Query;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Where the tree and the program lead from and to. It differs from the query in three ways: a goal that collides is
 * replaced by a free pose within its tolerance, headings are brought into the program's range, and the default
 * tolerance is left for refinement to use.
 *
 * @param query with that goal and the rest of the tolerance
 * @param range the program's headings, unless they wrap
 */
public record ProgramEndpoints(Query query, Optional<Range> range) {
    /** A robot that cannot turn has the headings within this many radians of its own: what the verifier forgives at an end. */
    private static final double FIXED_HEADING = 1e-5;

    public static ProgramEndpoints of(Query query, Consumer<String> note) {
        Problem problem = query.problem();
        Goal goal = GoalRegion.of(query) instanceof GoalRegion.Free free ? free.goal() : query.goal();
        Tolerance tolerance = goal.equals(query.goal())
                ? new Tolerance(
                        Math.max(0, problem.tolerance().position() - Tolerance.DEFAULT.position()) / Math.sqrt(2),
                        Math.max(0, problem.tolerance().heading() - Tolerance.DEFAULT.heading()))
                : new Tolerance(0, 0);
        Optional<Range> range = problem.program().headingRange();
        Pose start = query.start();
        if (query.robot().topTurnRate() == 0) {
            range = Optional.of(new Range(start.heading() - FIXED_HEADING, start.heading() + FIXED_HEADING));
            goal = Goal.at(new Pose(goal.x(), goal.y(), start.heading()));
        } else if (range.isPresent()) {
            double first = into(range.get(), start.heading());
            double last = into(range.get(), goal.heading().orElse(first));
            if (range.get().contains(first) && range.get().contains(last)) {
                start = new Pose(start.x(), start.y(), first, start.hitch());
                goal = goal.heading().isPresent()
                        ? Goal.at(new Pose(goal.x(), goal.y(), last)).withHitch(goal.hitch())
                        : goal;
            } else {
                note.accept("heading_range leaves out the start's or the goal's heading, so headings wrap instead");
                range = Optional.empty();
            }
        }
        return new ProgramEndpoints(
                new Query(
                        problem.withTolerance(tolerance),
                        query.scene(),
                        query.body(),
                        start,
                        goal,
                        query.margin(),
                        query.traffic()),
                range);
    }

    private static double into(Range range, double heading) {
        double turned = Angles.nearest(heading, (range.min() + range.max()) / 2);
        double nearest = range.contains(heading) ? heading : turned;
        return Math.abs(range.clamp(nearest) - nearest) < 1e-6 ? range.clamp(nearest) : nearest;
    }

    /** Returns whether the program has no cells: no obstacles, and only the origin is confined. */
    public boolean isOpen() {
        return query.scene().isEmpty()
                && query.scene().zones().isEmpty()
                && !query.scene().confinesFootprint();
    }

    /** Returns where the last state may lie, for a route that arrives at an unwrapped heading. */
    PoseBox end(double arriving, Range headings) {
        Goal goal = query.goal();
        Tolerance tolerance = query.problem().tolerance();
        double heading = goal.heading().orElse(arriving);
        heading = range.isPresent() ? heading : Angles.nearest(heading, arriving);
        PoseBox end = new PoseBox(
                goal.x() - tolerance.position(),
                goal.x() + tolerance.position(),
                goal.y() - tolerance.position(),
                goal.y() + tolerance.position(),
                heading - tolerance.heading(),
                heading + tolerance.heading());
        return goal.heading().isPresent() ? end : end.withHeadings(headings.min(), headings.max());
    }
}
