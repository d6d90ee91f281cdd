package dev.wend.solvers.internal.flight;

import dev.wend.formulation.internal.flight.FlightProgram;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.ThrustLimits;
import dev.wend.solvers.internal.qp.StageQp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A node's convex relaxation: minimise Σ dt |a|², with each step in the bounding box of the boxes it has left. */
final class HullRelaxation {
    private static final int VELOCITY = 3;
    private static final int ACCELERATION = 6;
    private static final int WIDTH = 9;

    private final FlightProgram program;
    private final FlightSample start;
    private final StageQp qp;
    private final int steps;
    private final double dt;
    private final double scale;
    private final double weight;
    private final double[] coefficients = new double[WIDTH];
    private final List<HalfSpaceRow> rows = new ArrayList<>();

    /** The row normal · (the vector at {@code first} + lead · velocity) ≤ limit, in the variables of a step. */
    private record HalfSpaceRow(int step, int first, Vector3 normal, double lead, double limit) {}

    /** The states are the position and the velocity less the start's. */
    HullRelaxation(FlightProgram program) {
        this.program = program;
        start = program.start();
        steps = program.steps();
        dt = program.dt();
        scale = program.ceiling() / 1000;
        weight = program.ceiling() / Math.min(1, 10 * dt * dt);
        qp = new StageQp(steps, 6, 3, 6);
        for (int k = 0; k < steps; k++) {
            for (int axis = 0; axis < 3; axis++) {
                qp.setDynamics(k, axis, axis, 1);
                qp.setDynamics(k, axis, VELOCITY + axis, dt);
                qp.setDynamics(k, axis, ACCELERATION + axis, dt * dt / 2);
                qp.setOffset(k, axis, dt * start.velocity().get(axis));
                qp.setDynamics(k, VELOCITY + axis, VELOCITY + axis, 1);
                qp.setDynamics(k, VELOCITY + axis, ACCELERATION + axis, dt);
            }
        }
    }

    /** Solves a node, closely or roughly, and returns a lower bound on its cost. That holds however the solve went. */
    double solve(BoxRanges node, boolean closely) {
        qp.clear();
        rows.clear();
        Solid.Box before = null;
        for (int k = 0; k < steps; k++) {
            Solid.Box hull = hull(node, k);
            for (int axis = 0; axis < 3; axis++) {
                qp.addSquare(k, ACCELERATION + axis, 2 * dt);
            }
            for (ThrustLimits.HalfSpace wall : program.accelerationLimits()) {
                add(new HalfSpaceRow(k, ACCELERATION, wall.normal(), 0, wall.offset()));
            }
            if (before != null) {
                confine(
                        k,
                        0,
                        0,
                        Geometry3d.upper(before.min(), hull.min()),
                        Geometry3d.lower(before.max(), hull.max()));
                confine(k, 0, dt / 2, hull.min(), hull.max());
                for (ThrustLimits.HalfSpace wall : program.velocityLimits()) {
                    add(new HalfSpaceRow(
                            k,
                            VELOCITY,
                            wall.normal(),
                            0,
                            wall.offset() - wall.normal().dot(start.velocity())));
                }
            }
            before = hull;
        }
        confine(steps, 0, 0, program.goal(), program.goal());
        confine(steps, VELOCITY, 0, Vector3.ZERO, Vector3.ZERO);
        qp.solve(scale, (closely ? 1e-6 : 1e-2) * scale);
        return dual();
    }

    /** Returns the least of the cost plus the rows at their multipliers, by a pass backwards through the dynamics. */
    private double dual() {
        double[][] slopes = new double[steps + 1][WIDTH];
        double bound = 0;
        for (int i = 0; i < rows.size(); i++) {
            HalfSpaceRow row = rows.get(i);
            double price = Math.max(0, qp.multiplier(i));
            bound -= price * row.limit;
            spread(row, price, slopes[row.step]);
        }
        for (int axis = 0; axis < 3; axis++) {
            double position = slopes[steps][axis];
            double velocity = slopes[steps][VELOCITY + axis];
            for (int k = steps - 1; k >= 0; k--) {
                double pull = slopes[k][ACCELERATION + axis] + dt * dt / 2 * position + dt * velocity;
                bound += position * dt * start.velocity().get(axis) - pull * pull / (4 * dt);
                velocity += dt * position + slopes[k][VELOCITY + axis];
                position += slopes[k][axis];
            }
        }
        return Double.isFinite(bound) ? bound : 0;
    }

    /** Returns the last solution, in world coordinates. */
    List<FlightSample> states() {
        return IntStream.rangeClosed(0, steps)
                .mapToObj(k -> new FlightSample(
                        k * dt,
                        start.position().plus(vector(k, 0)),
                        start.velocity().plus(vector(k, VELOCITY)),
                        k < steps ? vector(k, ACCELERATION) : Vector3.ZERO,
                        Vector3.ZERO))
                .toList();
    }

    private Vector3 vector(int k, int first) {
        return Vector3.of(axis -> qp.value(k, first + axis));
    }

    private Solid.Box hull(BoxRanges node, int k) {
        return program.boxes(node.branch).subList(node.first(k), node.last(k) + 1).stream()
                .reduce((a, b) -> new Solid.Box(Geometry3d.lower(a.min(), b.min()), Geometry3d.upper(a.max(), b.max())))
                .orElseThrow();
    }

    private void confine(int k, int first, double lead, Vector3 low, Vector3 high) {
        Vector3 base = first == VELOCITY ? start.velocity() : start.position().plus(lead, start.velocity());
        for (int axis = 0; axis < 3; axis++) {
            add(new HalfSpaceRow(k, first, Geometry3d.axis(axis), lead, high.get(axis) - base.get(axis)));
            add(new HalfSpaceRow(k, first, Geometry3d.axis(axis).times(-1), lead, base.get(axis) - low.get(axis)));
        }
    }

    private void add(HalfSpaceRow row) {
        Arrays.fill(coefficients, 0);
        spread(row, 1, coefficients);
        qp.addRow(row.step, coefficients, 1, row.limit, weight);
        rows.add(row);
    }

    private static void spread(HalfSpaceRow row, double factor, double[] into) {
        for (int axis = 0; axis < 3; axis++) {
            into[row.first + axis] += factor * row.normal.get(axis);
            into[VELOCITY + axis] += factor * row.lead * row.normal.get(axis);
        }
    }
}
