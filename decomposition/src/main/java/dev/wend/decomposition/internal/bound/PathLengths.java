package dev.wend.decomposition.internal.bound;

import dev.wend.model.Bounds;
import dev.wend.model.Deadline;
import dev.wend.model.Point;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.LeavingClearance;
import dev.wend.model.internal.query.Query;

/** Lengths that no path of a robot's origin between two places beats. */
public final class PathLengths {
    private final Query query;
    private final double inradius;

    /** The positions within a radius of a point, in the local frame. */
    public record Disc(double x, double y, double radius) {}

    public PathLengths(Query query) {
        this.query = query;
        inradius = LeavingClearance.robot(query.problem(), query.scene())
                .map(Body::new)
                .orElse(query.body())
                .inradius();
    }

    /** Returns the bound of the straight line, which takes no work. */
    public static double straight(Disc from, Disc to) {
        return Math.max(0, Numbers.norm(to.x - from.x, to.y - from.y) - spare(from, to));
    }

    private static double spare(Disc from, Disc to) {
        return from.radius + to.radius + 2 * TravelBound.END_SLACK;
    }

    /**
     * Returns the bound of the shortest path among the obstacles, or as much of it as some units of work prove. The robot is taken as
     * a disc that it holds, and that fits everywhere in the first place: so any path can be continued back to that place's centre.
     */
    public double between(Disc from, Disc to, long units, Deadline deadline) {
        double room =
                query.collisions().pointGap(from.x, from.y, Math.max(0, inradius) + from.radius + 1) - from.radius;
        double radius = Math.min(inradius, room - TravelBound.END_SLACK);
        Bounds bounds = query.scene().bounds();
        if (radius <= 0 || query.scene().borders().stream().anyMatch(border -> border.gap(from.x, from.y) < 0)) {
            return straight(from, to);
        }
        WorkBudget work = new WorkBudget();
        work.allow(units, deadline);
        DiscObstacles obstacles = new DiscObstacles(
                query.scene(), radius, new Point(to.x, to.y), to.radius + TravelBound.END_SLACK, work);
        if (!obstacles.blocks(from.x, from.y, to.x, to.y)) {
            return straight(from, to);
        }
        double diameter = Numbers.norm(bounds.width(), bounds.height())
                + to.radius
                + 2 * query.body().reach();
        TangentGraph tangents = new TangentGraph(obstacles, new Point(from.x, from.y), diameter, work);
        double length = 0;
        // A search that runs dry proves that there is no path, which is not this class's to say.
        while (Double.isFinite(tangents.frontier()) && !work.isOver()) {
            length = tangents.frontier();
            if (tangents.step(Double.MAX_VALUE).isPresent()) {
                break;
            }
        }
        return Math.max(straight(from, to), length - spare(from, to));
    }
}
