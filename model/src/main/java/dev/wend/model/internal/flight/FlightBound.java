package dev.wend.model.internal.flight;

import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.math.Trapezoid;

/**
 * A duration that no flight beats. Along the line from the start to the goal the robot must cover the distance, less the
 * tolerance, from rest to rest: within its speed, its jerk, and what its thrust and tilt allow in that direction and against it.
 */
public final class FlightBound {
    /** What the verifier forgives, in metres. */
    private static final double END_SLACK = 2e-5;

    private FlightBound() {}

    /** Returns the bound, in seconds. */
    public static double of(FlightQuery query) {
        FlightProblem problem = query.problem();
        Quadrotor robot = query.robot();
        Vector3 line = problem.goal().plus(-1, problem.start());
        double distance = line.norm() - problem.tolerance() - END_SLACK;
        if (distance <= 0 || !query.startsAtRest()) {
            return Math.max(0, distance) / robot.speed();
        }
        Vector3 unit = line.times(1 / line.norm());
        Trapezoid ramps = new Trapezoid(robot.speed(), along(robot, unit), along(robot, unit.times(-1)), 0);
        return Math.max(ramps.seconds(distance), Math.cbrt(32 * distance / robot.jerk()));
    }

    /** Returns the greatest part of any acceleration along a unit vector. The thrust points into a pyramid about +z. */
    private static double along(Quadrotor robot, Vector3 unit) {
        double slope = Math.tan(robot.tilt());
        double wide = Math.max(Math.abs(unit.x()), Math.abs(unit.y()));
        double narrow = Math.min(Math.abs(unit.x()), Math.abs(unit.y()));
        double cos = 1;
        if (wide > slope * unit.z()) {
            // The nearest direction lies on the face that the vector is most beyond, or else on an edge of that face.
            double up = wide * Math.sin(robot.tilt()) + unit.z() * Math.cos(robot.tilt());
            cos = up > 0 && narrow <= up * Math.sin(robot.tilt())
                    ? Numbers.norm(up, narrow)
                    : (slope * (wide + narrow) + unit.z()) / Math.sqrt(1 + 2 * slope * slope);
        }
        return cos * (cos > 0 ? robot.thrust().max() : robot.thrust().min()) / robot.mass()
                - Quadrotor.GRAVITY * unit.z();
    }
}
