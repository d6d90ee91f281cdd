package dev.wend.model.internal.flight;

import dev.wend.model.World;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;

/**
 * A problem made ready for planning. To replan in flight, give the start a velocity and an acceleration.
 *
 * @param solids the obstacles that count, whatever the problem lists; queries in one airspace can share them
 * @param acceleration at the start; it binds only a robot with a limit on jerk
 */
public record FlightQuery(
        FlightProblem problem, BoundingVolumeHierarchy solids, Vector3 velocity, Vector3 acceleration) {
    /** A gap of no more than this many metres counts as touching. */
    public static final double TOUCH = 1e-6;

    /** Returns the query from rest. */
    public static FlightQuery of(FlightProblem problem) {
        return new FlightQuery(
                problem, new BoundingVolumeHierarchy(problem.airspace().obstacles()), Vector3.ZERO, Vector3.ZERO);
    }

    /** Returns the same query from a moving start. */
    public FlightQuery moving(Vector3 velocity, Vector3 acceleration) {
        return new FlightQuery(problem, solids, velocity, acceleration);
    }

    public Quadrotor robot() {
        return problem.robot();
    }

    /** Returns the state at time 0, with the acceleration only if that binds. */
    public FlightSample start() {
        Vector3 binding = Double.isFinite(robot().jerk()) ? acceleration : Vector3.ZERO;
        return new FlightSample(0, problem.start(), velocity, binding, Vector3.ZERO);
    }

    public boolean startsAtRest() {
        return velocity.norm() == 0 && start().acceleration().norm() == 0;
    }

    /** Returns how far the centre must stay from obstacles, in metres. */
    public double reach() {
        return robot().radius() + robot().clearance();
    }

    /** Returns the box that the centre must stay in. It means nothing if {@link #outside} holds everywhere. */
    public Solid.Box room() {
        return Geometry3d.inset(problem.airspace().bounds(), inset(), 0.5);
    }

    /** Returns by how many metres, along the worst axis, a centre is beyond where the bounds allow it. */
    public double outside(Vector3 centre) {
        return inset() - Geometry3d.depth(problem.airspace().bounds(), centre);
    }

    /** Returns the least room to spare from obstacles along a line of the centre, up to {@code cap} metres. */
    public double gap(Vector3 from, Vector3 to, double cap) {
        return Math.min(cap, solids.distance(from, to, reach() + 2 * cap) - reach());
    }

    public boolean isFree(Vector3 centre) {
        return outside(centre) <= TOUCH && gap(centre, centre, 2 * TOUCH) > TOUCH;
    }

    private double inset() {
        return problem.airspace().confine() == World.Confine.FOOTPRINT ? reach() : 0;
    }
}
