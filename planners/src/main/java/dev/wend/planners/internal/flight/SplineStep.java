package dev.wend.planners.internal.flight;

import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.ThrustLimits;
import dev.wend.model.internal.math.Numbers;
import dev.wend.solvers.internal.qp.StageQp;
import java.util.Arrays;
import java.util.List;

/**
 * One step towards the quickest spline: a banded quadratic program in the moves of the control points and in σ, the share
 * by which the square of the time step grows.
 *
 * <p>In these variables the curve does not depend on the time, and the limits of speed, thrust and tilt are convex. The
 * round ones enter by their tangent planes, and by their curvature times the last multipliers.
 */
final class SplineStep {
    private static final int SIGMA = 9;
    private static final int CONTROL = 10;
    private static final int WIDTH = 13;
    private static final int SPEED = 0;
    private static final int THRUST = 1;
    private static final int JERK = 2;
    private static final double SMOOTHING = 0.01;
    private static final double LEAST_PRICE = 0.05;

    private final FlightQuery query;
    private final ThrustLimits thrusts;
    private final double berth;
    private final StageQp qp;
    private final double weight;
    private final double[] row = new double[WIDTH];
    private final double[][] prices;
    private final int[][] rows;
    private Spline spline;

    /** Prepares for splines with as many stretches as this one, which are to keep {@code berth} metres from obstacles. */
    SplineStep(FlightQuery query, Spline like, double berth) {
        this.query = query;
        this.berth = berth;
        spline = like;
        thrusts = ThrustLimits.of(query.robot());
        int stretches = like.stretches;
        weight = 20.0 * stretches;
        prices = new double[3][stretches];
        rows = new int[3][stretches];
        Arrays.stream(prices).forEach(price -> Arrays.fill(price, 1));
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

    /** Returns the next spline. No point moves along an axis by more than {@code stride} stretches of mean length. */
    Spline from(Spline current, double stride) {
        spline = current;
        int stretches = spline.stretches;
        double unit = Math.max(spline.length() / stretches, 1e-6);
        double trust = stride * unit;
        qp.clear();
        qp.addLinear(0, SIGMA, stretches);
        qp.addSquare(0, SIGMA, 0.5 * stretches);
        qp.addBounds(0, SIGMA, -0.5, 2, 10 * weight * stretches);
        for (int k = 0; k < stretches; k++) {
            confine(k, unit, trust);
            limit(k);
        }
        qp.solve(1, 1e-5 * stretches);
        for (int kind = SPEED; kind <= (Double.isFinite(query.robot().jerk()) ? JERK : THRUST); kind++) {
            for (int k = 0; k < stretches; k++) {
                prices[kind][k] = Math.max(LEAST_PRICE, Math.max(prices[kind][k] / 2, qp.multiplier(rows[kind][k])));
            }
        }
        double sigma = qp.value(0, SIGMA);
        return !(sigma > -1 && sigma < 10)
                ? spline
                : spline.moved(
                        point -> Vector3.of(axis -> qp.value(point - 3, CONTROL + axis)),
                        spline.step * Math.sqrt(1 + sigma));
    }

    private void confine(int k, double unit, double trust) {
        Solid.Box room = Geometry3d.inset(query.room(), berth, 0.25);
        Vector3 point = spline.mix(k, Spline.LAST);
        for (int axis = 0; axis < 3; axis++) {
            qp.addSquare(k, CONTROL + axis, 1e-4 / (unit * unit));
            if (spline.isFree(k + 3)) {
                double low = Numbers.clamp(room.min().get(axis) - point.get(axis), -trust, trust / 2);
                double high = Numbers.clamp(room.max().get(axis) - point.get(axis), -trust / 2, trust);
                qp.addBounds(k, CONTROL + axis, low, high, 10 * weight / unit);
            }
        }
        Vector3 from = spline.mix(k, Spline.HULL[0]);
        Vector3 to = spline.mix(k, Spline.HULL[3]);
        double range = berth + Math.sqrt(3) * trust;
        for (Fence fence : Fence.around(query, from, to, range)) {
            double wanted = berth(k, fence);
            for (double[] corner : Spline.HULL) {
                double gap = fence.normal().dot(spline.mix(k, corner)) - fence.offset();
                if (gap < range) {
                    qp.addRow(k, along(k, corner, fence.normal(), 0), -1 / unit, (gap - wanted) / unit, weight);
                }
            }
        }
    }

    /** Next to an end that is itself close to an obstacle, no more is asked than the end has. */
    private double berth(int k, Fence fence) {
        if (k >= 4 && k < spline.stretches - 4) {
            return berth;
        }
        Vector3 end = k < 4 ? spline.mix(0, Spline.HULL[0]) : spline.mix(spline.stretches - 1, Spline.LAST);
        double gap = fence.normal().dot(end) - fence.offset();
        return gap > 0 ? Math.min(berth, gap) : berth;
    }

    private void limit(int k) {
        double step = spline.step;
        double g = Quadrotor.GRAVITY;
        // A moving start cannot be slowed down afterwards to make up for what the tangent planes let through.
        double margin = query.startsAtRest() ? 1 : 0.998;
        ball(SPEED, k, Spline.FIRST_DIFFERENCE, 0, margin * query.robot().speed() * step, 0.5);
        ball(THRUST, k, Spline.SECOND_DIFFERENCE, g * step * step, thrusts.most() * step * step, 1);
        if (Double.isFinite(query.robot().jerk())) {
            ball(
                    JERK,
                    k,
                    Spline.THIRD_DIFFERENCE,
                    0,
                    margin * margin * query.robot().jerk() * step * step * step,
                    1.5);
        }
        double scale = 1 / (g * step * step);
        Vector3 second = spline.mix(k, Spline.SECOND_DIFFERENCE);
        for (ThrustLimits.Wall wall : thrusts.walls()) {
            double allowed = (wall.offset() - g * wall.normal().z()) * step * step;
            double[] coefficients = along(k, Spline.SECOND_DIFFERENCE, wall.normal(), -allowed);
            qp.addRow(k, coefficients, scale, scale * (allowed - wall.normal().dot(second)), weight);
        }
        // Where the time leaves a choice, a little cost on the acceleration and its change picks a calm flight.
        for (double[] difference : new double[][] {Spline.SECOND_DIFFERENCE, Spline.THIRD_DIFFERENCE}) {
            Vector3 now = spline.mix(k, difference);
            double cost = SMOOTHING * scale * scale;
            for (int axis = 0; axis < 3; axis++) {
                qp.addSquare(k, along(k, difference, Geometry3d.axis(axis), 0), cost, cost * now.get(axis));
            }
        }
    }

    /** Holds |difference + lift · (1 + σ) · up| to at most radius · (1 + σ)^power. */
    private void ball(int kind, int k, double[] difference, double lift, double radius, double power) {
        Vector3 now = spline.mix(k, difference).plus(lift, Geometry3d.UP);
        Vector3 out = Geometry3d.unit(now);
        double[] coefficients = along(k, difference, out, lift * out.z() - power * radius);
        rows[kind][k] = qp.addRow(k, coefficients, 1 / radius, 1 - now.norm() / radius, weight);
        Vector3 side = Geometry3d.unit(Geometry3d.cross(out, Geometry3d.axis(Math.abs(out.x()) < 0.6 ? 0 : 1)));
        for (Vector3 across : List.of(side, Geometry3d.cross(out, side))) {
            qp.addSquare(k, along(k, difference, across, lift * across.z()), prices[kind][k] / (radius * radius), 0);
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
}
