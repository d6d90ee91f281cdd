package dev.wend.planners.internal.miqp;

import dev.wend.decomposition.internal.CellTree;
import dev.wend.decomposition.internal.Channel;
import dev.wend.decomposition.internal.ConnectivityTree;
import dev.wend.model.Deadline;
import dev.wend.model.Goal;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Start;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.query.Query;
import java.util.List;

/** Says where a goal that is proved unreachable is cut off: at the narrowest place on the way of a much smaller robot. */
record Blockage(String reason, Point place) {
    /** The entry nodes that each search may settle; the place is only a hint, so it is not worth more. */
    private static final int BUDGET = 60_000;

    /** The radii of the smaller robots that are tried, as shares of the robot's own. */
    private static final List<Double> SHRUNK = List.of(0.6, 0.2);

    static Blockage find(Query query, Point nearest, Deadline deadline) {
        double size = Math.max(query.body().inradius(), query.body().reach() / 4);
        Deadline soon = deadline.within(deadline.remainingSeconds() / 2);
        Goal goal = query.goal();
        for (double share : SHRUNK) {
            if (toPosition(query, disc(share * size), BUDGET, soon) instanceof ConnectivityTree.Found found) {
                return goal.heading().isPresent()
                                && query.robot().topTurnRate() > 0
                                && toPosition(query, query.robot(), BUDGET, soon) instanceof ConnectivityTree.Found
                        ? new Blockage(
                                "the robot can reach the goal " + query.place(goal.x(), goal.y())
                                        + ", but nowhere on the way is there room to turn to its heading; change the heading, or leave it out",
                                new Point(goal.x(), goal.y()))
                        : narrowest(query, found.channel());
            }
        }
        return new Blockage(
                "nothing connects the start and the goal: they are walled off from each other near "
                        + query.place(nearest.x(), nearest.y()) + "; open a way or move one of them",
                nearest);
    }

    /** Returns a robot that is a disc about its origin, whose cells need no headings. */
    static Robot disc(double radius) {
        return Robot.unicycle(Shape.circle(0, 0, radius), 1, 1);
    }

    /** Searches for another robot's way from the start to the goal's position, at any heading. */
    static ConnectivityTree.Outcome toPosition(Query query, Robot robot, long budget, Deadline deadline) {
        Problem problem = query.problem();
        Goal anyHeading = Goal.at(problem.goal().x(), problem.goal().y());
        Pose start = problem.start().pose().withHitch(0);
        Query other = Query.of(
                Problem.of(problem.world(), robot, Start.at(start), anyHeading).withTolerance(problem.tolerance()),
                query.scene());
        CellTree cells = new CellTree(other.scene(), other.body(), CellTree.Resolution.AUTOMATIC);
        return new ConnectivityTree(other, cells, other.start(), other.goal(), deadline).search(budget);
    }

    /** Finds the entry around which the robot, at its best heading and offset, overlaps most. */
    private static Blockage narrowest(Query query, Channel channel) {
        Collisions collisions = query.collisions();
        double reach = query.body().reach();
        Pose worst = channel.entries().get(0);
        double tightest = Double.POSITIVE_INFINITY;
        for (Pose entry : channel.entries()) {
            double room = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < 9 * 16 && room < tightest; i++) {
                double x = entry.x() + (i % 3 - 1) * reach / 4;
                double y = entry.y() + (i / 3 % 3 - 1) * reach / 4;
                int sector = i / 9;
                room = Math.max(
                        room, collisions.gap(x, y, sector * Math.PI / 8, reach) + collisions.pointGap(x, y, reach));
            }
            if (room < tightest) {
                tightest = room;
                worst = entry;
            }
        }
        return new Blockage(
                "nothing connects the start and the goal: the robot does not fit through the passage near "
                        + query.place(worst.x(), worst.y()) + "; widen it, or shrink the footprint"
                        + (query.robot().clearance() > 0 ? " or the clearance" : ""),
                worst.position());
    }
}
