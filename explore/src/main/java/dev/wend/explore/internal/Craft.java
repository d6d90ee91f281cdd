package dev.wend.explore.internal;

import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;

/**
 * What the {@link Navigator} needs of a robot, its map and its planner. {@code T} is the robot's kind of trajectory,
 * and every one of them ends at rest.
 */
public interface Craft<T> {
    /** Times closer than this are the same, in seconds. */
    double INSTANT = 1e-8;

    /** A route, or else why there is none. */
    record Answer<T>(Optional<T> route, String reason) {}

    LogOddsMap map();

    Solid.Box bounds();

    Vector3 goal();

    /** Returns the motion from the problem's start to rest. */
    T first();

    double duration(T motion);

    Vector3 position(T motion, double time);

    /** Returns what is left after a time. */
    T from(T motion, double time);

    /** Returns the motion up to a time, and the quickest stop from there. */
    T stopAfter(T motion, double time);

    /** Returns the motion, and then a wait of so many seconds. */
    T thenWait(T motion, double seconds);

    /** Has all later plans and checks work in a window of the map. */
    void enter(Solid.Box window);

    /** Notes that a cell has become occupied, or has ceased to be. */
    void changed(int x, int y, int z);

    /** Returns when the motion first comes too near to an occupied cell or breaks any other rule. */
    OptionalDouble blockedAt(T motion);

    /** Returns up to which time within a span the robot touches no unseen cell. It is below the span if it does at once. */
    double seenUntil(T motion, double from, double to);

    /** Plans from the first state of a motion, to a waypoint or else to the goal, with a share of the margin. */
    Answer<T> plan(
            T present, Optional<Vector3> waypoint, double share, Optional<Vector3> blocked, BooleanSupplier stop);
}
