package dev.wend.model.internal.flight;

import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;

/** Vectors, boxes and segments. */
public final class Geometry3d {
    public static final Vector3 UP = new Vector3(0, 0, 1);

    private Geometry3d() {}

    /** Returns the smallest coordinate. */
    public static double least(Vector3 v) {
        return Math.min(v.x(), Math.min(v.y(), v.z()));
    }

    /** Returns the largest absolute coordinate. */
    public static double magnitude(Vector3 v) {
        return Math.max(Math.abs(v.x()), Math.max(Math.abs(v.y()), Math.abs(v.z())));
    }

    public static Vector3 axis(int axis) {
        return Vector3.of(i -> i == axis ? 1 : 0);
    }

    /** Returns the vector at length 1, or {@link #UP} if it has no length. */
    public static Vector3 unit(Vector3 v) {
        double norm = v.norm();
        return norm > 0 ? v.times(1 / norm) : UP;
    }

    public static Vector3 cross(Vector3 a, Vector3 b) {
        return new Vector3(a.y() * b.z() - a.z() * b.y(), a.z() * b.x() - a.x() * b.z(), a.x() * b.y() - a.y() * b.x());
    }

    public static Vector3 between(Vector3 a, Vector3 b, double share) {
        return a.plus(share, b.minus(a));
    }

    public static double[] array(Vector3 v) {
        return new double[] {v.x(), v.y(), v.z()};
    }

    public static Vector3 vector(double[] coordinates) {
        return new Vector3(coordinates[0], coordinates[1], coordinates[2]);
    }

    public static Vector3 lower(Vector3 a, Vector3 b) {
        return new Vector3(Math.min(a.x(), b.x()), Math.min(a.y(), b.y()), Math.min(a.z(), b.z()));
    }

    public static Vector3 upper(Vector3 a, Vector3 b) {
        return new Vector3(Math.max(a.x(), b.x()), Math.max(a.y(), b.y()), Math.max(a.z(), b.z()));
    }

    /** Returns the smallest box that holds both points. */
    public static Solid.Box span(Vector3 a, Vector3 b) {
        return new Solid.Box(lower(a, b), upper(a, b));
    }

    /** Returns the sides of what two boxes share; one is negative where they are apart. */
    public static Vector3 overlap(Solid.Box a, Solid.Box b) {
        return lower(a.max(), b.max()).minus(upper(a.min(), b.min()));
    }

    /** Returns what two boxes that meet have in common. */
    public static Solid.Box common(Solid.Box a, Solid.Box b) {
        return span(upper(a.min(), b.min()), lower(a.max(), b.max()));
    }

    /** Returns the box with each face moved in, by at most the given share of the side. */
    public static Solid.Box inset(Solid.Box box, double metres, double share) {
        Vector3 by = lower(new Vector3(metres, metres, metres), box.size().times(share));
        return span(box.min().plus(by), box.max().minus(by));
    }

    /** Returns the box with other ends on one axis. */
    public static Solid.Box with(Solid.Box box, int axis, double low, double high) {
        return new Solid.Box(
                Vector3.of(i -> i == axis ? low : box.min().get(i)),
                Vector3.of(i -> i == axis ? high : box.max().get(i)));
    }

    /** Returns the box's nearest point. */
    public static Vector3 clamp(Solid.Box box, Vector3 point) {
        return upper(box.min(), lower(box.max(), point));
    }

    public static double distance(Solid.Box box, Vector3 point) {
        return clamp(box, point).distanceTo(point);
    }

    public static double distance(Solid.Box a, Solid.Box b) {
        return lower(overlap(a, b), Vector3.ZERO).norm();
    }

    /** Returns how far a point lies inside the nearest face; negative outside the box. */
    public static double depth(Solid.Box box, Vector3 point) {
        return Math.min(least(point.minus(box.min())), least(box.max().minus(point)));
    }

    /** Returns the greatest value of direction · p in the box. */
    public static double support(Solid.Box box, Vector3 direction) {
        return upper(direction, Vector3.ZERO).dot(box.max())
                + lower(direction, Vector3.ZERO).dot(box.min());
    }

    /**
     * Returns a point of the segment that is nearest to the box. The squared distance is convex along the segment, and
     * its slope is linear between the places where the segment crosses the planes of the box.
     */
    public static Vector3 nearest(Solid.Box box, Vector3 from, Vector3 to) {
        Vector3 step = to.minus(from);
        double low = 0;
        double high = 1;
        double falling = slope(box, from, step);
        if (falling >= 0) {
            return from;
        }
        double rising = slope(box, to, step);
        if (rising <= 0) {
            return to;
        }
        for (int face = 0; face < 6; face++) {
            int axis = face / 2;
            double at = ((face % 2 == 0 ? box.min() : box.max()).get(axis) - from.get(axis)) / step.get(axis);
            if (at > low && at < high) {
                double slope = slope(box, from.plus(at, step), step);
                if (slope < 0) {
                    low = at;
                    falling = slope;
                } else {
                    high = at;
                    rising = slope;
                }
            }
        }
        return from.plus(low + (high - low) * falling / (falling - rising), step);
    }

    private static double slope(Solid.Box box, Vector3 point, Vector3 step) {
        return point.minus(clamp(box, point)).dot(step);
    }
}
