package dev.wend.explore.internal;

import dev.wend.drivers.sensing.Scan;
import dev.wend.explore.internal.ExploringVehicle.Answer;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.math.Numbers;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;

/**
 * Turns scans into motion. It keeps a <i>route</i>, which takes unseen space for free, and hands the robot only a
 * <i>segment</i>: the route's next moments and a stop, all within space that was seen to be free. While the way keeps
 * coming into sight, each segment is replaced before its stop begins. For one thread at a time.
 */
final class Navigator<T> {
    /** The seconds of route in a segment, enough to outlast several scans, and the steps that shorten it. */
    private static final double HORIZON = 1;

    private static final double STEP = 0.05;

    /** How long the robot may get scans and make no progress, in seconds. */
    private static final double PROGRESS_TIMEOUT = 10;

    /** The pause between replans for blockages that are further off than this, in seconds. */
    private static final double PAUSE = 0.5;

    /** How often the robot may creep out of occupied cells with no progress in between. */
    private static final int MAX_RECOVERIES = 5;

    /** A replan is expected to take this much longer than the last, since a route that comes late is lost. */
    private static final double LATENCY_FACTOR = 1.5;

    private final ExploringVehicle<T> vehicle;
    private final TrajectoryEditor<T, ?> editor;
    private final CommittedSegment<T> committed;
    private final Replanner<T> replanner;
    private boolean mapChanged;
    private boolean failed;
    private double progressed;
    private double replanned;
    private int recoveries;
    private double recovered = Double.NEGATIVE_INFINITY;

    /** How long the next replan is expected to take on the run's clock, in seconds. A simulator's clock waits for it. */
    private double latency;

    /** The route from where the segment began, and for how long the segment follows it. */
    private Optional<T> route = Optional.empty();

    private double followed;

    Navigator(ExploringVehicle<T> vehicle, CommittedSegment<T> committed, Replanner<T> replanner) {
        this.vehicle = vehicle;
        this.committed = committed;
        this.replanner = replanner;
        editor = vehicle.editor();
    }

    /** Maps a scan and renews the segment. Returns the reason if the run must end; the robot is then at rest. */
    Optional<String> update(Scan scan, DoubleSupplier clock) {
        vehicle.map.add(scan, (x, y, z) -> {
            mapChanged = true;
            vehicle.window().changed(x, y, z);
        });
        double now = clock.getAsDouble();
        double join = committed.earliest(now);
        if (now < recovered || (committed.isLast && join >= committed.end())) {
            return Optional.empty();
        }
        Vector3 here = editor.position(committed.from(join), 0);
        boolean onRoute = Math.min(join, committed.end()) - committed.began <= followed + TrajectoryEditor.INSTANT;
        Optional<T> ahead = onRoute
                ? route.map(it -> editor.from(it, Math.min(join - committed.began, followed)))
                : Optional.empty();
        Optional<Vector3> blocked = ahead.flatMap(it -> blockage(it, now));
        if (replanner.movesOn(here) || ahead.isEmpty() || blocked.isPresent()) {
            route = Optional.empty();
            Optional<String> end = Optional.empty();
            if (now >= committed.end()) {
                end = planFromRest(scan, blocked, clock);
            } else if (!failed) {
                planInMotion(blocked, clock);
            }
            if (end.isPresent() || failed) {
                return end;
            }
        } else {
            advance(ahead.get(), join, clock);
        }
        return now - progressed > PROGRESS_TIMEOUT
                ? Optional.of("the robot cannot go on from " + place(here)
                        + ": its route leads through space that the lidar does not see")
                : Optional.empty();
    }

    /** A wall comes into sight a little with each scan, so a blockage that is not imminent waits for the pause to end. */
    private Optional<Vector3> blockage(T ahead, double now) {
        OptionalDouble time = mapChanged ? vehicle.blockedAt(ahead) : OptionalDouble.empty();
        mapChanged = time.isPresent();
        return time.isPresent() && (time.getAsDouble() < PAUSE + latency || now >= replanned + PAUSE)
                ? Optional.of(editor.position(ahead, time.getAsDouble()))
                : Optional.empty();
    }

    /** Plans from rest, or first creeps out if the map leaves no room to plan in. Returns the reason if both fail. */
    private Optional<String> planFromRest(Scan scan, Optional<Vector3> blocked, DoubleSupplier clock) {
        T rest = committed.from(committed.end());
        RecoverySearch<T, ?, ?> search = vehicle.recovery(rest);
        double room = search.room(vehicle.margin);
        Optional<T> recovery = room < RecoverySearch.MIN_ROOM / 2 * vehicle.margin && recoveries < MAX_RECOVERIES
                ? search.find(vehicle.map, scan, vehicle.margin)
                : Optional.empty();
        if (recovery.isPresent()) {
            if (committed.commit(recovery.get(), committed.earliest(clock.getAsDouble()), false)) {
                recoveries++;
                recovered = committed.end();
                progressed = recovered;
            }
            return Optional.empty();
        }
        if (room <= 0) {
            return Optional.of(
                    "at " + place(editor.position(rest, 0)) + " the robot is too near to an obstacle for cells of "
                            + Numbers.text(vehicle.map.resolution())
                            + " m, and sees no safe way out; move it away, or give smaller cells or a larger margin");
        }
        Answer<T> answer = replan(rest, blocked, true, clock);
        answer.route().ifPresent(it -> advance(it, committed.earliest(clock.getAsDouble()), clock));
        return failed ? Optional.of(replanner.noRoute(answer)) : Optional.empty();
    }

    /**
     * Plans from the state that the robot will be in when the planner is done. What cannot be planned at speed is tried
     * again at rest, once the robot has braked.
     */
    private void planInMotion(Optional<Vector3> blocked, DoubleSupplier clock) {
        double now = clock.getAsDouble();
        if (latency > 0
                && vehicle.blockedAt(committed.from(committed.earliest(now))).isPresent()) {
            brake(now);
        }
        double join = Math.max(committed.earliest(now), Math.min(committed.end(), committed.earliest(now + latency)));
        Optional<T> next = replan(committed.from(join), blocked, false, clock).route();
        if (next.isEmpty() || (!advance(next.get(), join, clock) && blocked.isPresent())) {
            brake(clock.getAsDouble());
        }
    }

    private Answer<T> replan(T present, Optional<Vector3> blocked, boolean atRest, DoubleSupplier clock) {
        replanned = clock.getAsDouble();
        Answer<T> answer = replanner.replan(present, blocked, atRest, replanned);
        double spent = clock.getAsDouble() - replanned;
        latency = Math.max(LATENCY_FACTOR * spent, latency / 2);
        progressed += spent;
        failed = answer.route().isEmpty();
        return answer;
    }

    /** Commits the longest part of the route from which the robot can stop in space that it has seen, if any. */
    private boolean advance(T ahead, double join, DoubleSupplier clock) {
        double whole = editor.duration(ahead);
        for (double time = vehicle.seenUntil(ahead, 0, Math.min(HORIZON, whole));
                time >= 0;
                time = time > 0 ? Math.max(0, time - STEP) : -1) {
            T next = time >= whole ? ahead : editor.stopAfter(ahead, time);
            if (isSafe(next, time)) {
                // A robot that stands can begin at any time, however long the planning took.
                double begin = join >= committed.end() ? Math.max(join, committed.earliest(clock.getAsDouble())) : join;
                if (!committed.commit(next, begin, time >= whole && replanner.leadsToGoal())) {
                    return false;
                }
                route = Optional.of(ahead);
                followed = time;
                if (time > STEP) {
                    progressed = begin;
                    recoveries = 0;
                }
                return true;
            }
        }
        return false;
    }

    /** Stops as soon as possible, unless the segment in force is safe and that stop is not. */
    private void brake(double now) {
        double join = committed.earliest(now);
        T present = committed.from(join);
        T stop = editor.stopAfter(present, 0);
        if (join < committed.end()
                && (isSafe(stop, 0) || vehicle.blockedAt(present).isPresent())) {
            committed.commit(stop, join, false);
        }
    }

    private boolean isSafe(T next, double seen) {
        double whole = editor.duration(next);
        return vehicle.seenUntil(next, seen, whole) >= whole
                && vehicle.blockedAt(next).isEmpty();
    }

    private String place(Vector3 at) {
        return vehicle.map.isFlat() ? Numbers.place(at.x(), at.y()) : at.toString();
    }
}
