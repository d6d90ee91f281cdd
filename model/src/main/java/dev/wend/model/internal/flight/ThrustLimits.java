package dev.wend.model.internal.flight;

import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Vector3;
import java.util.List;

/**
 * The thrusts, per kilogram, that planners use: a convex part of what the robot can do, with headroom left all round
 * for drag and for a tracker.
 *
 * @param most the greatest length of a thrust, in m/s²
 * @param walls flat limits: the four of tilt, and the least thrust, which is asked of the vertical part alone
 */
public record ThrustLimits(double most, List<HalfSpace> walls) {
    private static final double HEADROOM = 0.05; // of the top speed, per second; the drag of Chen's model takes 0.04
    private static final double RANGE_OVER_HEADROOM = 3; // at least, so that a weak robot keeps most of its thrust

    /** The limit normal · thrust ≤ offset, with a normal of length 1. */
    public record HalfSpace(Vector3 normal, double offset) {}

    public static ThrustLimits of(Quadrotor robot) {
        double g = Quadrotor.GRAVITY;
        double most = robot.thrust().max() / robot.mass();
        double least = robot.thrust().min() / robot.mass();
        double sin = Math.sin(robot.tilt());
        double cos = Math.cos(robot.tilt());
        double spare = Math.min(
                HEADROOM * robot.speed(), Math.min(g * sin, Math.min(most - g, g - least)) / RANGE_OVER_HEADROOM);
        return new ThrustLimits(
                most - spare,
                List.of(
                        new HalfSpace(new Vector3(cos, 0, -sin), -spare),
                        new HalfSpace(new Vector3(-cos, 0, -sin), -spare),
                        new HalfSpace(new Vector3(0, cos, -sin), -spare),
                        new HalfSpace(new Vector3(0, -cos, -sin), -spare),
                        new HalfSpace(new Vector3(0, 0, -1), -least - spare)));
    }

    /** Returns the greatest acceleration along a unit vector, in m/s². */
    public double along(Vector3 direction) {
        double g = Quadrotor.GRAVITY;
        double lift = g * direction.z();
        double greatest = Math.sqrt(lift * lift + most * most - g * g) - lift;
        for (HalfSpace wall : walls) {
            double rate = wall.normal.dot(direction);
            if (rate > 0) {
                greatest = Math.min(greatest, (wall.offset - g * wall.normal.z()) / rate);
            }
        }
        return greatest;
    }
}
