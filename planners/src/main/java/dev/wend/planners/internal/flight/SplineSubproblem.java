package dev.wend.planners.internal.flight;

import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.RoundedBox;
import dev.wend.model.internal.flight.ThrustLimits;
import dev.wend.model.internal.math.Numbers;
import dev.wend.solvers.internal.qp.StageQp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * One subproblem of sequential quadratic programming for the quickest spline: a banded quadratic program in the moves
 * of the control points and in σ, where the time step h grows to h·√(1 + σ). It minimises σ within a trust region.
 *
 * <p>In these variables the curve does not depend on the time. With the differences Δ of the points, the limits are
 * these: |Δ¹| ≤ v·h, |Δ² + g·h²·up| ≤ f·h², |Δ³| ≤ j·h³, and planes on Δ² for the tilt and the least thrust. The norms
 * enter by their tangent planes, and by their curvature times the last multipliers. Every constraint is elastic.
 */
final class SplineSubproblem {
    private static final double PENALTY = 20.0; // per stretch, against 1 for σ: a violation must not buy time
    private static final double BOUND_PENALTY = 10; // times that, since the linearisation holds only within bounds
    private static final double LEAST_SIGMA = -0.5; // h² at most halves in one step, for the same reason
    private static final double MOST_SIGMA = 2; // it may grow faster, which leads back within the limits
    private static final double SIGMA_DAMPING = 0.5; // curvature on σ, which keeps the time step from overshooting
    private static final double MOVE_DAMPING = 1e-4; // keeps the program strictly convex, and changes little else
    private static final double SMOOTHING = 0.01; // on acceleration and jerk: picks a calm flight among equal ones
    private static final double LEAST_MULTIPLIER = 0.05; // an inactive limit keeps some curvature, lest it be overshot
    private static final double TOLERANCE = 1e-5; // per stretch; well below the gain at which refinement stops
    private static final double MOST_INSET = 0.25; // of a side, so that the margin leaves some of a thin room
    private static final double MOVING_SHARE = 0.998; // of a limit: a moving start cannot be slowed down afterwards

    // The columns of a stage: the moves of three points, σ, and as its control the move of the fourth point.
    private static final int SIGMA = 9;
    private static final int CONTROL = 10;
    private static final int WIDTH = 13;
    // The limits on norms.
    private static final int SPEED = 0;
    private static final int THRUST = 1;
    private static final int JERK = 2;

    private final FlightQuery query;
    private final ThrustLimits thrusts;
    private final double margin;
    private final StageQp qp;
    private final double penalty;
    private final double[] row = new double[WIDTH];
    private final double[][] multipliers;
    private final int[][] rows;
    private FlightSpline spline;

    /** Prepares for splines with as many stretches as this one, which are to keep {@code margin} metres from obstacles. */
    SplineSubproblem(FlightQuery query, FlightSpline like, double margin) {
        this.query = query;
        this.margin = margin;
        spline = like;
        thrusts = ThrustLimits.of(query.robot());
        int stretches = like.stretches;
        penalty = PENALTY * stretches;
        multipliers = new double[3][stretches];
        rows = new int[3][stretches];
        Arrays.stream(multipliers).forEach(each -> Arrays.fill(each, 1));
        qp = new StageQp(stretches, CONTROL, 3, SIGMA);
        for (int k = 0; k < stretches; k++) {
            for (int i = 0; i < 6; i++) {
                qp.setDynamics(k, i, i + 3, 1);
            }
            for (int axis = 0; axis < 3 && like.isFree(k + 3); axis++) {
                qp.setDynamics(k, 6 + axis, CONTROL + axis, 1);
            }
            qp.setDynamics(k, SIGMA, SIGMA, 1);
        }
    }

    /** Returns the next spline. No point moves along an axis by more than {@code radius} stretches of mean length. */
    FlightSpline from(FlightSpline current, double radius) {
        spline = current;
        int stretches = spline.stretches;
        double unit = Math.max(spline.length() / stretches, 1e-6);
        double trust = radius * unit;
        qp.clear();
        qp.addLinear(0, SIGMA, stretches);
        qp.addSquare(0, SIGMA, SIGMA_DAMPING * stretches);
        qp.addBounds(0, SIGMA, LEAST_SIGMA, MOST_SIGMA, BOUND_PENALTY * penalty * stretches);
        for (int k = 0; k < stretches; k++) {
            confine(k, unit, trust);
            limit(k);
        }
        qp.solve(1, TOLERANCE * stretches);
        for (int kind = SPEED; kind <= (Double.isFinite(query.robot().jerk()) ? JERK : THRUST); kind++) {
            for (int k = 0; k < stretches; k++) {
                multipliers[kind][k] =
                        Math.max(LEAST_MULTIPLIER, Math.max(multipliers[kind][k] / 2, qp.multiplier(rows[kind][k])));
            }
        }
        double sigma = qp.value(0, SIGMA); // far beyond its bounds, or NaN, only if the solver failed
        IntFunction<Vector3> moves = point -> Vector3.of(axis -> qp.value(point - 3, CONTROL + axis));
        return sigma > -1 && sigma < 10 ? spline.moved(moves, spline.step * Math.sqrt(1 + sigma)) : spline;
    }

    private void confine(int k, double unit, double trust) {
        Solid.Box room = Geometry3d.inset(query.room(), margin, MOST_INSET);
        Vector3 point = spline.combine(k, FlightSpline.LAST);
        for (int axis = 0; axis < 3; axis++) {
            qp.addSquare(k, CONTROL + axis, MOVE_DAMPING / (unit * unit));
            if (spline.isFree(k + 3)) {
                double low = Numbers.clamp(room.min().get(axis) - point.get(axis), -trust, trust / 2);
                double high = Numbers.clamp(room.max().get(axis) - point.get(axis), -trust / 2, trust);
                qp.addBounds(k, CONTROL + axis, low, high, BOUND_PENALTY * penalty / unit);
            }
        }
        Vector3 from = spline.combine(k, FlightSpline.HULL[0]);
        Vector3 to = spline.combine(k, FlightSpline.HULL[3]);
        double range = margin + Math.sqrt(3) * trust;
        for (SeparatingPlane plane : SeparatingPlane.around(query, from, to, range)) {
            double wanted = margin(k, plane);
            for (double[] corner : FlightSpline.HULL) {
                double gap = plane.normal().dot(spline.combine(k, corner)) - plane.offset();
                if (gap < range) {
                    qp.addRow(k, along(k, corner, plane.normal(), 0), -1 / unit, (gap - wanted) / unit, penalty);
                }
            }
        }
    }

    /** Next to an end that is itself close to an obstacle, no more is asked than the end has. */
    private double margin(int k, SeparatingPlane plane) {
        if (k >= 4 && k < spline.stretches - 4) {
            return margin;
        }
        Vector3 end = k < 4
                ? spline.combine(0, FlightSpline.HULL[0])
                : spline.combine(spline.stretches - 1, FlightSpline.LAST);
        double gap = plane.normal().dot(end) - plane.offset();
        return gap > 0 ? Math.min(margin, gap) : margin;
    }

    private void limit(int k) {
        double step = spline.step;
        double g = Quadrotor.GRAVITY;
        double share = query.startsAtRest() ? 1 : MOVING_SHARE;
        double speed = share * query.robot().speed();
        limitNorm(SPEED, k, FlightSpline.FIRST_DIFFERENCE, 0, speed * step, 0.5);
        limitNorm(THRUST, k, FlightSpline.SECOND_DIFFERENCE, g * step * step, thrusts.most() * step * step, 1);
        if (Double.isFinite(query.robot().jerk())) {
            double most = share * share * query.robot().jerk() * step * step * step;
            limitNorm(JERK, k, FlightSpline.THIRD_DIFFERENCE, 0, most, 1.5);
        }
        double scale = 1 / (g * step * step);
        Vector3 second = spline.combine(k, FlightSpline.SECOND_DIFFERENCE);
        for (ThrustLimits.HalfSpace wall : thrusts.walls()) {
            double allowed = (wall.offset() - g * wall.normal().z()) * step * step;
            double[] coefficients = along(k, FlightSpline.SECOND_DIFFERENCE, wall.normal(), -allowed);
            qp.addRow(k, coefficients, scale, scale * (allowed - wall.normal().dot(second)), penalty);
        }
        for (double[] difference : new double[][] {FlightSpline.SECOND_DIFFERENCE, FlightSpline.THIRD_DIFFERENCE}) {
            Vector3 now = spline.combine(k, difference);
            double cost = SMOOTHING * scale * scale;
            for (int axis = 0; axis < 3; axis++) {
                qp.addSquare(k, along(k, difference, Geometry3d.axis(axis), 0), cost, cost * now.get(axis));
            }
        }
    }

    /** Holds |difference + lift · (1 + σ) · up| to at most radius · (1 + σ)^power. */
    private void limitNorm(int kind, int k, double[] difference, double lift, double radius, double power) {
        Vector3 now = spline.combine(k, difference).plus(lift, Geometry3d.UP);
        Vector3 out = Geometry3d.unit(now);
        double[] coefficients = along(k, difference, out, lift * out.z() - power * radius);
        rows[kind][k] = qp.addRow(k, coefficients, 1 / radius, 1 - now.norm() / radius, penalty);
        Vector3 side = Geometry3d.unit(Geometry3d.cross(out, Geometry3d.axis(Math.abs(out.x()) < 0.6 ? 0 : 1)));
        for (Vector3 across : List.of(side, Geometry3d.cross(out, side))) {
            qp.addSquare(
                    k, along(k, difference, across, lift * across.z()), multipliers[kind][k] / (radius * radius), 0);
        }
    }

    /** Returns the coefficients of the change of direction · (a weighted sum of points) + sigma · σ. */
    private double[] along(int k, double[] weights, Vector3 direction, double sigma) {
        Arrays.fill(row, 0);
        row[SIGMA] = sigma;
        for (int i = 0; i < 4; i++) {
            if (k + i < 3) {
                row[SIGMA] += weights[i] * direction.dot(spline.drift(k + i));
            }
            for (int axis = 0; axis < 3 && spline.isFree(k + i); axis++) {
                row[(i < 3 ? 3 * i : CONTROL) + axis] = weights[i] * direction.get(axis);
            }
        }
        return row;
    }

    /** The half-space normal · centre ≥ offset, which keeps a stretch from one obstacle. */
    private record SeparatingPlane(Vector3 normal, double offset) {
        private record Near(RoundedBox solid, double distance) {}

        /**
         * Returns planes that shut out every obstacle within {@code range} metres of touching a chord. The nearest
         * obstacle gets the plane that parts it best from the chord, and those behind that plane need none of their
         * own.
         */
        static List<SeparatingPlane> around(FlightQuery query, Vector3 from, Vector3 to, double range) {
            List<Near> near = query.solids().near(Geometry3d.span(from, to), query.reach() + range).stream()
                    .map(solid -> new Near(solid, solid.distance(from, to)))
                    .filter(it -> it.distance < query.reach() + range)
                    .sorted(Comparator.comparingDouble(Near::distance))
                    .toList();
            List<SeparatingPlane> planes = new ArrayList<>();
            for (Near obstacle : near) {
                RoundedBox solid = obstacle.solid;
                if (planes.stream()
                        .noneMatch(plane -> solid.support(plane.normal) + query.reach() <= plane.offset + 1e-9)) {
                    Vector3 normal = normal(solid.core(), from, to);
                    planes.add(new SeparatingPlane(normal, solid.support(normal) + query.reach()));
                }
            }
            return planes;
        }

        /** A chord that runs through the box is pushed out by the face that it is least deep behind. */
        private static Vector3 normal(Solid.Box box, Vector3 from, Vector3 to) {
            Vector3 point = Geometry3d.nearest(box, from, to);
            Vector3 away = point.minus(Geometry3d.clamp(box, point));
            if (away.norm() > FlightQuery.TOUCH) {
                return Geometry3d.unit(away);
            }
            return IntStream.range(0, 6)
                    .mapToObj(face -> Geometry3d.axis(face / 2).times(face % 2 == 0 ? 1 : -1))
                    .min(Comparator.comparingDouble(n -> Geometry3d.support(box, n) - Math.min(n.dot(from), n.dot(to))))
                    .orElseThrow();
        }
    }
}
