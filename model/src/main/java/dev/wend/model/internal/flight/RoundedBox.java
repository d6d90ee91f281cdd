package dev.wend.model.internal.flight;

import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;

/** Any solid in one form: all that lies within {@code rounding} metres of a box. A sphere's box is a point. */
public record RoundedBox(Solid.Box core, double rounding) {
    public static RoundedBox of(Solid solid) {
        return solid instanceof Solid.Sphere sphere
                ? new RoundedBox(new Solid.Box(sphere.center(), sphere.center()), sphere.radius())
                : new RoundedBox((Solid.Box) solid, 0);
    }

    /** Returns the distance from a segment; not above 0 if they meet. */
    public double distance(Vector3 from, Vector3 to) {
        return Geometry3d.distance(core, Geometry3d.nearest(core, from, to)) - rounding;
    }

    /** Returns the distance from a box; not above 0 if they meet. */
    public double distance(Solid.Box box) {
        return Geometry3d.distance(core, box) - rounding;
    }

    /** Returns the greatest value of direction · p in the solid, for a unit direction. */
    public double support(Vector3 direction) {
        return Geometry3d.support(core, direction) + rounding;
    }
}
