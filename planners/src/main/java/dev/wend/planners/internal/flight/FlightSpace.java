package dev.wend.planners.internal.flight;

import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.planners.internal.sampling.space.Axes;
import dev.wend.planners.internal.sampling.space.ConfigurationSpace;

/**
 * The places of a quadrotor's centre, joined by lines that are tested exactly.
 *
 * @param berth the metres that lines keep from obstacles, unless an end is nearer itself
 */
record FlightSpace(FlightQuery query, Axes axes, double berth) implements ConfigurationSpace {
    /** What planners keep from obstacles beyond the robot's clearance where there is room, in metres. */
    static final double BERTH = 0.01;

    /** What they keep where there is not. */
    static final double NARROW_BERTH = 1e-4;

    static FlightSpace of(FlightQuery query) {
        Solid.Box room = Geometry3d.inset(query.room(), -FlightQuery.TOUCH / 2, 0);
        return new FlightSpace(query, Axes.box(Geometry3d.array(room.min()), Geometry3d.array(room.max())), BERTH);
    }

    @Override
    public double clearance(double[] q, double cap) {
        Vector3 point = Geometry3d.vector(q);
        return query.gap(point, point, cap);
    }

    @Override
    public boolean connects(double[] from, double[] to) {
        double gap = query.gap(Geometry3d.vector(from), Geometry3d.vector(to), berth);
        return axes.contains(from)
                && axes.contains(to)
                && gap > 2 * FlightQuery.TOUCH
                && (gap >= berth || gap >= 0.9 * Math.min(clearance(from, berth), clearance(to, berth)));
    }
}
