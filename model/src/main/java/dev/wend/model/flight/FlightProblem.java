package dev.wend.model.flight;

import dev.wend.model.ProgramOptions;
import dev.wend.model.Tolerance;
import dev.wend.model.internal.flight.checks.Positions3d;
import dev.wend.model.internal.math.Numbers;

/**
 * A request for the quickest flight from rest to rest.
 *
 * @param tolerance how near to the goal the flight must end, in metres
 * @param program of which {@code dt}, {@code steps}, {@code resolution} and {@code branches} count
 */
public record FlightProblem(
        Airspace airspace, Quadrotor robot, Vector3 start, Vector3 goal, double tolerance, ProgramOptions program) {
    public FlightProblem {
        Positions3d.require("the start", start);
        Positions3d.require("the goal", goal);
        Numbers.requireNotNegative("the position tolerance", tolerance);
    }

    /** Returns the problem with the default tolerance. */
    public static FlightProblem of(Airspace airspace, Quadrotor robot, Vector3 start, Vector3 goal) {
        return new FlightProblem(airspace, robot, start, goal, Tolerance.DEFAULT.position(), ProgramOptions.AUTOMATIC);
    }

    /** Returns a copy for another robot. */
    public FlightProblem withRobot(Quadrotor robot) {
        return new FlightProblem(airspace, robot, start, goal, tolerance, program);
    }
}
