package dev.wend.explore.internal;

import dev.wend.explore.ExploreOptions;
import dev.wend.explore.SeenMap;
import dev.wend.model.Verdict;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.math.Numbers;
import dev.wend.planners.internal.sampling.graph.KeptRoadmap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;

/** What the {@link Navigator} needs of a robot, its map and its planner. {@code T} is its kind of trajectory. */
public abstract class ExploringVehicle<T> {
    /** The lidar's range in cells: at least some beyond the robot, and at most what keeps a first stage in memory. */
    private static final double MIN_RANGE_CELLS = 4;

    private static final double MAX_RANGE_CELLS = 2000;

    /** From the sight of an obstacle to the robot's answer, in seconds: a scan, a replan and the handover. */
    private static final double REACTION = 0.4;

    /** The share of its room that a route must keep: below 1, so that a new route never counts as blocked at once. */
    private static final double KEPT_ROOM = 0.9;

    final ExploreOptions options;
    final Solid.Box bounds;
    final Vector3 goal;
    final LogOddsMap map;
    final KeptRoadmap roadmap = new KeptRoadmap();
    final SplittableRandom random;

    /** The lidar's range, and what routes keep beyond the robot's clearance, in metres. */
    final double range;

    final double margin;

    /** The room beyond the clearance below which a motion counts as blocked, in metres. */
    double leastRoom;

    /** Cuts short any planning. Any thread may set it. */
    volatile boolean abandoned;

    /** The obstacles within a window of the map, as a planner takes them. */
    interface LocalMap {
        /** Notes that a cell has become occupied, or has ceased to be. */
        void changed(int x, int y, int z);
    }

    /** A route, or else why there is none. */
    record Answer<T>(Optional<T> route, String reason) {}

    /** The robot's size and its default cell are in metres, and its default margin is in cells. */
    record Scale(double reach, double cell, double margin) {}

    ExploringVehicle(Solid.Box bounds, Vector3 start, Vector3 goal, Scale scale, double range, ExploreOptions options) {
        this.options = options;
        this.bounds = bounds;
        this.goal = goal;
        this.range = range;
        random = new SplittableRandom(options.seed());
        double cell = options.resolution().orElse(LogOddsMap.roundSize(scale.cell));
        double shortest = scale.reach + MIN_RANGE_CELLS * cell;
        if (range < shortest) {
            throw new IllegalArgumentException(
                    "a range of " + Numbers.text(range) + " m does not see beyond the robot; give at least "
                            + Numbers.text(shortest) + " m, or smaller cells");
        }
        if (range > MAX_RANGE_CELLS * cell) {
            throw new IllegalArgumentException(
                    "a range of " + Numbers.text(range) + " m is over " + Numbers.text(MAX_RANGE_CELLS) + " cells of "
                            + Numbers.text(cell) + " m; give a shorter one, or larger cells");
        }
        margin = options.margin().orElse(scale.margin * cell);
        map = new LogOddsMap(bounds, cell);
        map.presumeFree(start, scale.reach + cell);
    }

    abstract TrajectoryEditor<T, ?> editor();

    /** Has all later plans and checks work in a window of the map. */
    abstract void enter(Solid.Box window);

    abstract LocalMap window();

    /** Checks a motion against the occupied cells, with the {@link #leastRoom}, and against every other rule. */
    abstract Verdict verify(T motion);

    /** Returns up to which time within a span the robot touches no unseen cell. It is below the span if it does at once. */
    abstract double seenUntil(T motion, double from, double to);

    /** Returns the search for a way out of the occupied cells, from where a motion begins. */
    abstract RecoverySearch<T, ?, ?> recovery(T rest);

    /**
     * Plans from a motion's first state to a waypoint, or else to the goal.
     *
     * @param share how much of the margin the route keeps
     * @param blocked where the last route was blocked
     */
    abstract Answer<T> plan(T present, Optional<Vector3> waypoint, double share, Optional<Vector3> blocked);

    /** Returns when a motion first fails to {@link #verify}. */
    final OptionalDouble blockedAt(T motion) {
        return verify(motion) instanceof Verdict.Invalid invalid
                ? OptionalDouble.of(invalid.time())
                : OptionalDouble.empty();
    }

    /** Adopts a route that was planned with some room. It counts as blocked once half of its margin is gone. */
    final Answer<T> adopt(T route, double room, double share) {
        leastRoom = Math.min(KEPT_ROOM * room, share * margin / 2);
        return new Answer<>(Optional.of(route), "");
    }

    /** Returns Chen's V_abs (2011), the speed v in m/s with v · REACTION + v² / (2 · braking) = distance. */
    static double stoppableSpeed(double distance, double braking) {
        return 2 * distance / (REACTION + Math.sqrt(REACTION * REACTION + 2 * distance / braking));
    }

    /** Steps through a span, and returns the last time before the robot touches something, or -1. */
    static double lastClearTime(double from, double to, double step, DoublePredicate touches) {
        double seen = -1;
        for (double time = from; seen < to && !touches.test(time); time = Math.min(to, time + step)) {
            seen = time;
        }
        return seen;
    }

    /** Returns whether the centre of any unseen cell that meets a box passes a test. */
    final boolean anyUnseen(Solid.Box box, Predicate<Vector3> touched) {
        boolean[] found = {false};
        map.forEach(box, SeenMap.State.UNSEEN, (x, y, z) -> found[0] = found[0] || touched.test(map.centre(x, y, z)));
        return found[0];
    }
}
