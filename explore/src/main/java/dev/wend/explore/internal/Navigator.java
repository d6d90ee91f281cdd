package dev.wend.explore.internal;

import dev.wend.drivers.sensing.Scan;
import dev.wend.explore.Replan;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.math.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/**
 * Turns scans into motion. It keeps a <i>route</i>, which takes unseen space for free, and hands the robot only a
 * <i>leg</i>: the route's next moments and a stop, all within space that was seen to be free. While the way ahead keeps
 * coming into sight, each leg is replaced before its stop begins. For one thread at a time.
 */
public final class Navigator<T> {
    /** The most of the route that a leg holds, and the steps in which that is shortened, in seconds. */
    private static final double LEG = 1;

    private static final double STEP = 0.05;

    /** How long the robot may get scans and make no progress, in seconds. */
    private static final double PATIENCE = 10;

    /** Between replans for blockages that are further off than this, in seconds. */
    private static final double PAUSE = 0.5;

    /** How often the robot may creep out of occupied cells with no progress in between. */
    private static final int MOST_ESCAPES = 5;

    private final Craft<T> craft;
    private final Motions<T> motions;
    private final Legs<T> legs;
    private final Replanner<T> replanner;
    private boolean mapChanged;
    private boolean failed;
    private double progressed;
    private double replanned;
    private int escapes;
    private double escaped = Double.NEGATIVE_INFINITY;

    /** How long the next replan is expected to take on the run's clock, in seconds. A simulator's clock waits for it. */
    private double thinking;

    /** The route from where the leg began, and for how long the leg follows it. */
    private Optional<T> route = Optional.empty();

    private double followed;

    /** Takes a leg from a time of the run on, and returns false if that time has passed. */
    public interface Executor<T> {
        boolean replace(T leg, double time, boolean last);
    }

    public Navigator(Craft<T> craft, double range, Consumer<Replan> listener) {
        this.craft = craft;
        motions = craft.motions();
        legs = new Legs<>(motions);
        replanner = new Replanner<>(craft, motions.position(legs.first(), 0), range, listener);
    }

    /** Returns what the robot does until it has seen anything. */
    public T first() {
        return legs.first();
    }

    public void connect(Executor<T> to) {
        legs.connect(to);
    }

    public List<Replan> replans() {
        return replanner.replans();
    }

    boolean isOnLastLeg() {
        return legs.isOnLast();
    }

    /** Cuts short any planning. Any thread may call it. */
    void abandon() {
        replanner.abandon();
    }

    /** Maps a scan and renews the leg. Returns the reason if the run must end; the robot is then at rest. */
    Optional<String> see(Scan scan, DoubleSupplier clock) {
        craft.map().add(scan, (x, y, z) -> {
            mapChanged = true;
            craft.changed(x, y, z);
        });
        double now = clock.getAsDouble();
        double join = legs.earliest(now);
        if (now < escaped || (legs.isOnLast() && join >= legs.end())) {
            return Optional.empty();
        }
        Vector3 here = motions.position(legs.from(join), 0);
        boolean onRoute = Math.min(join, legs.end()) - legs.began() <= followed + Motions.INSTANT;
        Optional<T> ahead =
                onRoute ? route.map(it -> motions.from(it, Math.min(join - legs.began(), followed))) : Optional.empty();
        Optional<Vector3> blocked = ahead.flatMap(it -> blockage(it, now));
        if (replanner.movesOn(here) || ahead.isEmpty() || blocked.isPresent()) {
            route = Optional.empty();
            Optional<String> end = now >= legs.end() ? setOut(scan, blocked, clock) : turn(blocked, clock);
            if (end.isPresent() || failed) {
                return end;
            }
        } else {
            advance(ahead.get(), join, clock);
        }
        return now - progressed > PATIENCE
                ? Optional.of("the robot cannot go on from " + place(here)
                        + ": its route leads through space that the lidar does not see")
                : Optional.empty();
    }

    /** A wall comes into sight a little with each scan, so a blockage that is not imminent waits for the pause to end. */
    private Optional<Vector3> blockage(T ahead, double now) {
        OptionalDouble time = mapChanged ? craft.blockedAt(ahead) : OptionalDouble.empty();
        mapChanged = time.isPresent();
        return time.isPresent() && (time.getAsDouble() < PAUSE + thinking || now >= replanned + PAUSE)
                ? Optional.of(motions.position(ahead, time.getAsDouble()))
                : Optional.empty();
    }

    /** Plans from rest, or first creeps out if the map leaves no room to plan in. Returns the reason if both fail. */
    private Optional<String> setOut(Scan scan, Optional<Vector3> blocked, DoubleSupplier clock) {
        T rest = legs.from(legs.end());
        double room = craft.room(rest);
        Optional<T> escape = room < Escape.ENOUGH / 2 * craft.margin() && escapes < MOST_ESCAPES
                ? craft.escape(rest, scan)
                : Optional.empty();
        if (escape.isPresent()) {
            if (legs.commit(escape.get(), legs.earliest(clock.getAsDouble()), false)) {
                escapes++;
                escaped = legs.end();
                progressed = escaped;
            }
            return Optional.empty();
        }
        if (room <= 0) {
            return Optional.of(
                    "at " + place(motions.position(rest, 0)) + " the robot is too near to an obstacle for cells of "
                            + Numbers.text(craft.map().resolution())
                            + " m, and sees no safe way out; move it away, or give smaller cells or a larger margin");
        }
        Craft.Answer<T> answer = replan(rest, blocked, true, clock);
        answer.route().ifPresent(it -> advance(it, legs.earliest(clock.getAsDouble()), clock));
        return failed ? Optional.of(replanner.noRoute(answer)) : Optional.empty();
    }

    /**
     * Plans from the state that the robot will be in when the planner is done. What cannot be planned at speed is tried
     * again at rest, once the robot has braked.
     */
    private Optional<String> turn(Optional<Vector3> blocked, DoubleSupplier clock) {
        if (!failed) {
            double now = clock.getAsDouble();
            if (thinking > 0 && craft.blockedAt(legs.from(legs.earliest(now))).isPresent()) {
                brake(now);
            }
            double join = Math.max(legs.earliest(now), Math.min(legs.end(), legs.earliest(now + thinking)));
            Optional<T> next = replan(legs.from(join), blocked, false, clock).route();
            if (next.isEmpty() || (!advance(next.get(), join, clock) && blocked.isPresent())) {
                brake(clock.getAsDouble());
            }
        }
        return Optional.empty();
    }

    private Craft.Answer<T> replan(T present, Optional<Vector3> blocked, boolean atRest, DoubleSupplier clock) {
        replanned = clock.getAsDouble();
        Craft.Answer<T> answer = replanner.replan(present, blocked, atRest, replanned);
        double spent = clock.getAsDouble() - replanned;
        thinking = Math.max(1.5 * spent, thinking / 2);
        progressed += spent;
        failed = answer.route().isEmpty();
        return answer;
    }

    /** Commits the longest part of the route from which the robot can stop in space that it has seen, if any. */
    private boolean advance(T ahead, double join, DoubleSupplier clock) {
        double whole = motions.duration(ahead);
        for (double time = craft.seenUntil(ahead, 0, Math.min(LEG, whole));
                time >= 0;
                time = time > 0 ? Math.max(0, time - STEP) : -1) {
            T next = time >= whole ? ahead : motions.stopAfter(ahead, time);
            if (isSafe(next, time)) {
                // A robot that stands can begin at any time, however long the planning took.
                double begin = join >= legs.end() ? Math.max(join, legs.earliest(clock.getAsDouble())) : join;
                if (!legs.commit(next, begin, time >= whole && replanner.leadsToGoal())) {
                    return false;
                }
                route = Optional.of(ahead);
                followed = time;
                if (time > STEP) {
                    progressed = begin;
                    escapes = 0;
                }
                return true;
            }
        }
        return false;
    }

    /** Stops as soon as possible, unless the leg in force is safe and that stop is not. */
    private void brake(double now) {
        double join = legs.earliest(now);
        T present = legs.from(join);
        T stop = motions.stopAfter(present, 0);
        if (join < legs.end() && (isSafe(stop, 0) || craft.blockedAt(present).isPresent())) {
            legs.commit(stop, join, false);
        }
    }

    private boolean isSafe(T next, double seen) {
        double whole = motions.duration(next);
        return craft.seenUntil(next, seen, whole) >= whole
                && craft.blockedAt(next).isEmpty();
    }

    private String place(Vector3 at) {
        return craft.map().isFlat() ? Numbers.place(at.x(), at.y()) : at.toString();
    }
}
