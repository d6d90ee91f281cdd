package dev.wend.planners.internal.run;

import dev.wend.decomposition.internal.GoalRegion;
import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Goals;
import dev.wend.model.internal.query.LeavingClearance;
import dev.wend.model.internal.query.Query;

/** Rules out a query whose start or goal collides, before any planner runs. */
public final class EndpointCheck {
    /** Covers what the verifier forgives at the goal, in radians. */
    private static final double ROUNDING = 1e-5;

    private EndpointCheck() {}

    /** Returns whether a planner may go on; if not, the run has been told why. */
    public static boolean areFree(PlanningRun run) {
        Query query = run.query();
        Pose start = query.start();
        if (!query.collisions().isFree(start)) {
            run.proveInfeasible(
                    "at the start " + query.place(start.x(), start.y()) + " the robot " + trouble(query, start)
                            + "; move the start" + (couldLeave(query) ? ", or set leave_clearance to be led out" : ""),
                    start.x(),
                    start.y());
            return false;
        }
        Goal goal = query.goal();
        if (query.robot().topTurnRate() == 0
                && Goals.twist(goal, start.heading())
                        > query.problem().tolerance().heading() + ROUNDING) {
            run.proveInfeasible(
                    "the robot cannot turn, and the goal's heading is "
                            + Numbers.text(Goals.twist(goal, start.heading()))
                            + " rad from the start's; leave the goal's heading out, or give a turn_rate above 0",
                    goal.x(),
                    goal.y());
            return false;
        }
        GoalRegion.Outcome arrival = GoalRegion.of(query);
        if (arrival instanceof GoalRegion.Free) {
            return true;
        }
        String what =
                "at the goal " + query.place(goal.x(), goal.y()) + " the robot " + trouble(query, Goals.pose(goal, 0));
        if (arrival instanceof GoalRegion.Blocked) {
            run.proveInfeasible(
                    what + ", and so it does everywhere within the tolerance"
                            + (goal.heading().isEmpty() ? ", at any heading" : "")
                            + "; move the goal or widen the tolerance",
                    goal.x(),
                    goal.y());
        } else {
            run.giveUp(
                    what + ", and no free pose was found within the tolerance; move the goal or widen the tolerance");
        }
        return false;
    }

    private static boolean couldLeave(Query query) {
        Problem problem = query.problem();
        return !problem.start().leavesClearance()
                && LeavingClearance.robot(problem.withStart(problem.start().withLeavesClearance(true)), query.scene())
                        .isPresent();
    }

    private static String trouble(Query query, Pose pose) {
        double clearance = query.robot().clearance();
        double gap = query.collisions().obstacleGap(pose, 1);
        if (gap > 0) {
            return clearance > 0 && query.scene().confinesFootprint()
                    ? "is outside the bounds, or nearer to them than its clearance of " + Numbers.text(clearance) + " m"
                    : "is not inside the bounds";
        }
        return gap + clearance > 0
                ? "is " + Numbers.text(gap + clearance) + " m from an obstacle, less than its clearance of "
                        + Numbers.text(clearance) + " m"
                : "collides with an obstacle";
    }
}
