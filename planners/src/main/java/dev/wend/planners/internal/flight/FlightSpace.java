package dev.wend.planners.internal.flight;

import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.planners.internal.sampling.space.Axes;
import dev.wend.planners.internal.sampling.space.ConfigurationSpace;

/** The places of a quadrotor's centre, joined by lines that keep the margin, unless an end is nearer itself. */
record FlightSpace(FlightQuery query, Axes axes) implements ConfigurationSpace {
    static final double MARGIN = 0.01; // m beyond the robot's clearance, for tracking errors, where there is room
    static final double NARROW_MARGIN = 1e-4; // m where there is not; still well above what counts as touching
    private static final double NEAR_END_SHARE = 0.9; // of the gap at an end, so that a line along a wall passes

    static FlightSpace of(FlightQuery query) {
        Solid.Box room = Geometry3d.inset(query.room(), -FlightQuery.TOUCH / 2, 0);
        return new FlightSpace(query, Axes.box(Geometry3d.array(room.min()), Geometry3d.array(room.max())));
    }

    @Override
    public double clearance(double[] q, double cap) {
        Vector3 point = Geometry3d.vector(q);
        return query.gap(point, point, cap);
    }

    @Override
    public boolean connects(double[] from, double[] to) {
        double gap = query.gap(Geometry3d.vector(from), Geometry3d.vector(to), MARGIN);
        return axes.contains(from)
                && axes.contains(to)
                && gap > 2 * FlightQuery.TOUCH
                && (gap >= MARGIN || gap >= NEAR_END_SHARE * Math.min(clearance(from, MARGIN), clearance(to, MARGIN)));
    }
}
