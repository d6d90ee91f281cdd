package dev.wend.drivers.internal.flight;

import dev.wend.drivers.Reserve;
import dev.wend.model.Range;
import dev.wend.model.World;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.math.Numbers;

/** Applies a {@link Reserve} to a flight. */
public final class FlightReserve {
    private FlightReserve() {}

    /** Returns the problem to plan. Whatever solves it solves the given one too. */
    public static FlightProblem apply(Reserve reserve, FlightProblem problem) {
        FlightQuery query = FlightQuery.of(problem);
        double cap = 2 * reserve.clearance() + FlightQuery.TOUCH;
        Solid.Box ends = Geometry3d.span(problem.start(), problem.goal());
        double least = Math.min(
                query.gap(problem.start(), problem.start(), cap), query.gap(problem.goal(), problem.goal(), cap));
        double room = Numbers.clamp(least / 2, 0, reserve.clearance());
        Quadrotor robot = problem.robot();
        double kept = 1 - reserve.share();
        double weight = robot.mass() * Quadrotor.GRAVITY;
        Quadrotor modest = new Quadrotor(
                robot.radius(),
                robot.mass(),
                new Range(
                        weight + kept * (robot.thrust().min() - weight),
                        weight + kept * (robot.thrust().max() - weight)),
                Math.atan(kept * Math.tan(robot.tilt())),
                kept * robot.speed(),
                robot.clearance() + room,
                kept * robot.jerk());
        // A side of the bounds that an end is near, such as the floor, gives back what that end needs of the clearance.
        Airspace airspace = problem.airspace();
        double given = airspace.confine() == World.Confine.FOOTPRINT ? room : 0;
        Solid.Box centres = query.room();
        Solid.Box bounds = new Solid.Box(
                airspace.bounds()
                        .min()
                        .minus(Vector3.of(i -> Numbers.clamp(
                                given - ends.min().get(i) + centres.min().get(i), 0, given))),
                airspace.bounds()
                        .max()
                        .plus(Vector3.of(i -> Numbers.clamp(
                                given - centres.max().get(i) + ends.max().get(i), 0, given))));
        return new FlightProblem(
                new Airspace(bounds, airspace.confine(), airspace.obstacles()),
                modest,
                problem.start(),
                problem.goal(),
                problem.tolerance(),
                problem.program());
    }
}
