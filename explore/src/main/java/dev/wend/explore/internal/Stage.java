package dev.wend.explore.internal;

import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.Geometry3d;

/**
 * The part of a trip that is planned at once, which keeps a replan's cost apart from the length of the trip.
 *
 * @param window the bounds to plan in
 * @param target the goal, or a place on the straight line to it
 * @param last whether the target is the goal
 * @param whole whether the window is all of the bounds too, so that nothing is left out
 */
record Stage(Solid.Box window, Vector3 target, boolean last, boolean whole) {
    /** Returns the stage that leads up to about {@code length} metres on, with as much room on every side. */
    static Stage of(Solid.Box bounds, Vector3 from, Vector3 goal, double length) {
        boolean last = from.distanceTo(goal) <= 1.25 * length;
        Vector3 target = last ? goal : Geometry3d.between(from, goal, length / from.distanceTo(goal));
        Solid.Box window = Geometry3d.common(bounds, Geometry3d.inset(Geometry3d.span(from, target), -length, 0));
        return new Stage(window, target, last, last && window.equals(bounds));
    }
}
