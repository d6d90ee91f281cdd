package dev.wend.planners.internal.steering;

import dev.wend.model.Pose;
import dev.wend.model.Trailer;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Arctangent;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.robot.Motion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A way forwards between two poses of a car with a trailer. The path of the trailer's axle is a flat output (Rouchon, Fliess,
 * Lévine and Martin, 1993): its direction is the trailer's heading, and its curvature κ gives the hitch angle by tan φ = L κ. So
 * a quintic that has the right place, direction and curvature at both ends joins them. The car's path along it is cut into arcs,
 * which come near the end, and a small correction then makes them hit it.
 */
final class FlatCurve {
    private static final int ARCS = 8;

    /** The share of the car's curvature that the arcs may use, which leaves the correction the rest. */
    private static final double HEADROOM = 0.98;

    /** The end counts as hit within this many trailer lengths and radians. Reversing magnifies what is left. */
    private static final double MISS = 1e-11;

    private final ArcLimits limits;
    private final Trailer trailer;
    private final Pose from;
    private final Pose to;
    private final List<Arc> arcs = new ArrayList<>();

    private FlatCurve(ArcLimits limits, Trailer trailer, Pose from, Pose to) {
        this.limits = limits;
        this.trailer = trailer;
        this.from = from;
        this.to = to;
    }

    /** Returns the curve whose tangents are a share of the circular arc between its ends, unless that breaks a limit. */
    static @Nullable FlatCurve of(ArcLimits limits, Trailer trailer, Pose from, Pose to, double share) {
        Pose first = trailer.behind(from);
        Pose last = trailer.behind(to);
        Vector2 chord = new Vector2(last.x() - first.x(), last.y() - first.y());
        double half = (Math.abs(Angles.wrap(chord.direction() - first.heading()))
                        + Math.abs(Angles.wrap(last.heading() - chord.direction())))
                / 2;
        if (chord.norm() == 0
                || half > 0.75 * Math.PI
                || Math.max(Math.abs(from.hitch()), Math.abs(to.hitch())) >= Math.PI / 2) {
            return null;
        }
        double tangent = share * chord.norm() * (half == 0 ? 1 : half / Math.sin(half));
        Vector2 v0 = Vector2.polar(tangent, first.heading());
        Vector2 v1 = Vector2.polar(tangent, last.heading());
        Vector2 a0 = new Vector2(-v0.y(), v0.x()).times(tangent * Math.tan(from.hitch()) / trailer.length());
        Vector2 a1 = new Vector2(-v1.y(), v1.x()).times(tangent * Math.tan(to.hitch()) / trailer.length());
        FlatCurve curve = new FlatCurve(limits, trailer, from, to);
        return curve.trace(
                        Quintic.of(first.x(), chord.x(), v0.x(), v1.x(), a0.x(), a1.x()),
                        Quintic.of(first.y(), chord.y(), v0.y(), v1.y(), a0.y(), a1.y()))
                ? curve
                : null;
    }

    /** A polynomial from 0 to 1, by its coefficients. */
    private record Quintic(double c0, double c1, double c2, double c3, double c4, double c5) {
        /** Returns Hermite's, from a value by a change, with the first and the second derivatives at both ends. */
        static Quintic of(double value, double change, double v0, double v1, double a0, double a1) {
            return new Quintic(
                    value,
                    v0,
                    a0 / 2,
                    10 * change - 6 * v0 - 4 * v1 - 1.5 * a0 + 0.5 * a1,
                    -15 * change + 8 * v0 + 7 * v1 + 1.5 * a0 - a1,
                    6 * change - 3 * v0 - 3 * v1 - 0.5 * a0 + 0.5 * a1);
        }

        double value(double u) {
            return c0 + u * (c1 + u * (c2 + u * (c3 + u * (c4 + u * c5))));
        }

        double slope(double u) {
            return c1 + u * (2 * c2 + u * (3 * c3 + u * (4 * c4 + u * 5 * c5)));
        }

        double bend(double u) {
            return 2 * c2 + u * (6 * c3 + u * (12 * c4 + u * 20 * c5));
        }
    }

    /** Follows the car along the trailer's path, and returns whether it keeps its limits. */
    private boolean trace(Quintic x, Quintic y) {
        Pose before = from;
        for (int i = 1; i <= ARCS; i++) {
            double u = (double) i / ARCS;
            Vector2 along = new Vector2(x.slope(u), y.slope(u));
            double speed = along.norm();
            if (speed == 0) {
                return false;
            }
            double curvature = (along.x() * y.bend(u) - along.y() * x.bend(u)) / (speed * speed * speed);
            double hitch = Arctangent.of(trailer.length() * curvature, 1);
            Pose car = new Pose(
                    x.value(u) + trailer.length() * along.x() / speed,
                    y.value(u) + trailer.length() * along.y() / speed,
                    Angles.nearest(along.direction() + hitch, before.heading()));
            double angle = car.heading() - before.heading();
            double distance = before.distanceTo(car) * (angle == 0 ? 1 : angle / 2 / Math.sin(angle / 2));
            if ((i < ARCS && Math.abs(hitch) > trailer.maxAngle())
                    || Math.abs(angle) > Math.PI / 2
                    || Math.abs(angle)
                            > HEADROOM * distance * (angle > 0 ? limits.leftCurvature() : limits.rightCurvature())) {
                return false;
            }
            arcs.add(limits.arc(distance, angle));
            before = car;
        }
        return true;
    }

    /** Returns the arcs, which end near the last pose. */
    List<Arc> arcs() {
        return arcs;
    }

    /** Returns arcs that end on the last pose, if a correction finds them. They may turn more tightly than the car can. */
    Optional<List<Arc>> exact() {
        double[] correction = LevenbergMarquardt.solve(this::miss, new double[4], MISS);
        return Optional.of(corrected(correction))
                .filter(any -> Arrays.stream(miss(correction)).allMatch(miss -> Math.abs(miss) <= MISS));
    }

    /** The four unknowns are the share by which all arcs stretch, and a parabola of angles that is added to them. */
    private List<Arc> corrected(double[] unknowns) {
        List<Arc> corrected = new ArrayList<>(ARCS);
        for (int i = 0; i < ARCS; i++) {
            double u = (2.0 * i + 1) / ARCS - 1;
            double added = (unknowns[1] + u * unknowns[2] + (3 * u * u - 1) * unknowns[3]) / ARCS;
            Arc arc = arcs.get(i);
            corrected.add(limits.arc(
                    arc.distance() * (1 + Numbers.clamp(unknowns[0], -0.5, 0.5)),
                    arc.angle() + Numbers.clamp(added, -1, 1)));
        }
        return corrected;
    }

    private double[] miss(double[] unknowns) {
        // Positions count from the first pose, so that they keep their precision far from the origin.
        Pose pose = new Pose(0, 0, from.heading());
        double hitch = from.hitch();
        for (Arc arc : corrected(unknowns)) {
            pose = Motion.arc(arc.distance(), arc.angle()).apply(pose);
            hitch = arc.hitchAfter(hitch);
        }
        return new double[] {
            (pose.x() - (to.x() - from.x())) / trailer.length(),
            (pose.y() - (to.y() - from.y())) / trailer.length(),
            Angles.wrap(pose.heading() - to.heading()),
            hitch - to.hitch()
        };
    }
}
