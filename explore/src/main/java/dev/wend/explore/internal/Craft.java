package dev.wend.explore.internal;

import dev.wend.drivers.sensing.Scan;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;

/** What the {@link Navigator} needs of a robot, its map and its planner. {@code T} is its kind of trajectory. */
public interface Craft<T> {
    /**
     * A call for a route.
     *
     * @param present the route begins in this motion's first state
     * @param waypoint where it ends, if not at the goal
     * @param share how much of the margin it keeps
     * @param blocked where the last route was blocked
     */
    record Request<T>(
            T present, Optional<Vector3> waypoint, double share, Optional<Vector3> blocked, BooleanSupplier stop) {}

    /** A route, or else why there is none. */
    record Answer<T>(Optional<T> route, String reason) {}

    Motions<T> motions();

    LogOddsMap map();

    Solid.Box bounds();

    Vector3 goal();

    /** Returns what routes keep beyond the robot's clearance, in metres. */
    double margin();

    /** Has all later plans and checks work in a window of the map. */
    void enter(Solid.Box window);

    /** Notes that a cell has become occupied, or has ceased to be. */
    void changed(int x, int y, int z);

    /** Returns when the motion first comes too near to an occupied cell or breaks any other rule. */
    OptionalDouble blockedAt(T motion);

    /** Returns up to which time within a span the robot touches no unseen cell. It is below the span if it does at once. */
    double seenUntil(T motion, double from, double to);

    /** Returns what a motion's first state has beyond its clearance from occupied cells, in metres up to the margin. */
    double room(T motion);

    /** Returns a motion from rest to a place with more room, which keeps off all that a scan leaves in doubt. */
    Optional<T> escape(T rest, Scan scan);

    Answer<T> plan(Request<T> request);
}
