package dev.wend.planners.internal.miqp.additions;

import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.model.Deadline;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.miqp.program.Guesses;
import dev.wend.refinement.internal.Timetable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Times a given path so that it keeps a user's constraints and ends soonest: the path–velocity decomposition of Kant and Zucker
 * (1986), by a beam search over each step's place and pace. In the planning program each step is tied to its cell, which leaves
 * it little room in time. Here the robot may be anywhere on the path at any step, and the last may take as long as it needs.
 */
final class PathSchedule {
    /** The pace has at least this many levels, and so many that it can change by two in a step, up to a limit. */
    private static final int FEWEST_LEVELS = 20;

    private static final int MOST_LEVELS = 100;

    /** Of the schedules that are in the same part of the path at the same pace, only the one furthest on is kept. */
    private static final int PARTS_PER_STEP = 6;

    /** The most schedules that are kept after a step, times the steps. */
    private static final int WORK = 20_000;

    /** So many of the soonest are checked exactly. */
    private static final int CHECKED = 4;

    /** A path that was made for another timing may be left by this share of the body's reach. */
    private static final double LEEWAY = 0.08;

    /** A guess with a sample at the end of each step, and the rules that it is to keep. */
    record Scheduled(Trajectory guess, Timetable timetable) {}

    /** A schedule up to the end of a step, with about when it will arrive and what it leaves the user's own variables. */
    private static final class Node {
        final int step;
        final TracedPath.Place place;
        final int level;
        final StepValues values;
        final double arrival;
        final double[] bounds;
        final @Nullable Node before;

        Node(
                TracedPath.Place place,
                int level,
                StepValues values,
                double arrival,
                double[] bounds,
                @Nullable Node before) {
            step = before == null ? -1 : before.step + 1;
            this.place = place;
            this.level = level;
            this.values = values;
            this.arrival = arrival;
            this.bounds = bounds;
            this.before = before;
        }

        Node at(int earlier) {
            Node node = this;
            while (node.step > earlier && node.before != null) {
                node = node.before;
            }
            return node;
        }
    }

    private record Kind(long part, int level, int signature) {}

    private final Query query;
    private final UserVariables own;
    private final Trajectory trajectory;
    private final TracedPath path;
    private final boolean quickest;
    private final double dt;
    private final int steps;
    private final int levels;

    /** By how many levels the pace can change in a step. */
    private final double change;

    /** If the trajectory is the {@code quickest} along its path, no schedule outruns it. Otherwise it may be just a guess. */
    PathSchedule(Query query, Additions additions, Trajectory trajectory, boolean quickest) {
        this.query = query;
        this.trajectory = trajectory;
        this.quickest = quickest;
        StagedProgram staged = additions.encoding().staged();
        own = new UserVariables(additions);
        path = new TracedPath(query.robot(), trajectory, staged.start());
        dt = staged.dt();
        steps = staged.steps();
        double share = SpeedChange.of(query.robot()).least()
                * dt
                / query.robot().speed().magnitude();
        levels = (int) Numbers.clamp(Math.ceil(2 / share), FEWEST_LEVELS, MOST_LEVELS);
        change = Math.max(1, share * levels);
    }

    /** Returns whether the trajectory keeps the constraints as it is timed. */
    boolean isKeptAsItIs(Deadline deadline) {
        List<StepValues> motion = new ArrayList<>();
        for (int k = 1; k <= steps; k++) {
            double until = k < steps ? k * dt : Math.max(k * dt, trajectory.duration());
            List<Timetable.Controls> controls = Timetable.controls(trajectory, (k - 1) * dt, until);
            Pose pose = trajectory.sample(k * dt).pose();
            motion.add(new StepValues(
                    new Pose(
                            pose.x(),
                            pose.y(),
                            Angles.nearest(
                                    pose.heading(), path.atTime(k * dt).pose().heading())),
                    0,
                    span(controls.stream()
                            .mapToDouble(Timetable.Controls::speed)
                            .toArray()),
                    span(controls.stream()
                            .mapToDouble(Timetable.Controls::turnRate)
                            .toArray())));
        }
        return trajectory.duration() <= steps * dt
                && own.solve(motion::get, deadline).isPresent();
    }

    private static Range span(double... values) {
        double least = values[0];
        double most = least;
        for (double value : values) {
            least = Math.min(least, value);
            most = Math.max(most, value);
        }
        return new Range(least, most);
    }

    /** Returns the soonest schedule that is found. */
    Optional<Scheduled> solve(Deadline deadline) {
        TracedPath.Place first = path.atEffort(0);
        int level = (int) Math.rint(levels
                * Math.abs(query.problem().start().speed())
                / query.robot().speed().magnitude());
        List<Node> beam = List.of(
                new Node(first, level, new StepValues(first.pose(), 0, span(0), span(0)), 0, own.bounds(), null));
        for (int k = 0; k < steps; k++) {
            Map<Kind, Node> next = new LinkedHashMap<>();
            for (Node from : deadline.hasPassed() ? List.<Node>of() : beam) {
                int lowest = hasArrived(from.place) ? 0 : (int) Math.max(0, Math.ceil(from.level - change));
                int highest = hasArrived(from.place)
                        ? 0
                        : k + 1 == steps ? levels : (int) Math.min(levels, from.level + change);
                for (int to = highest; to >= (k + 1 == steps ? Math.min(1, highest) : lowest); to--) {
                    double effort = reach(from, to);
                    // Most schedules are beaten by one that is known, which is far quicker to see than what they break.
                    Node rival = next.get(kind(effort, to, from.bounds));
                    if (rival == null
                            || rival.place.effort() < effort
                            || effort >= path.end().effort()) {
                        extend(from, to)
                                .ifPresent(node -> next.merge(
                                        kind(node.place.effort(), node.level, node.bounds),
                                        node,
                                        (a, b) -> b.arrival < a.arrival ? b : a));
                    }
                }
            }
            beam = next.values().stream()
                    .sorted(Comparator.comparingDouble(node -> node.arrival))
                    .limit(Math.max(WORK / steps, 4 * levels))
                    .toList();
        }
        return beam.stream()
                .limit(CHECKED)
                .flatMap(
                        last -> own
                                .solve(k -> last.at(k).values, deadline)
                                .map(rules -> new Scheduled(guess(last), rules))
                                .stream())
                .findFirst();
    }

    private boolean hasArrived(TracedPath.Place place) {
        return place.effort() >= path.end().effort();
    }

    private Kind kind(double effort, int level, double[] bounds) {
        return new Kind(
                (long) (PARTS_PER_STEP * effort / dt), Double.isFinite(change) ? level : 0, own.signature(bounds));
    }

    /** Returns the effort after one more step, at the end of which the pace has a level. */
    private double reach(Node from, int level) {
        return from.step + 2 == steps
                ? path.end().effort()
                : from.place.effort() + dt * (level + (Double.isFinite(change) ? from.level : level)) / (2 * levels);
    }

    /** Drives one more step, at the end of which the pace has a level. The last step cruises at it until it arrives. */
    private Optional<Node> extend(Node from, int level) {
        boolean last = from.step + 2 == steps;
        double ends = (double) level / levels;
        double begins = Double.isFinite(change) ? (double) from.level / levels : ends;
        TracedPath.Place place = path.atEffort(reach(from, level));
        if (quickest && !last && place.time() > from.place.time() + dt) {
            place = path.atTime(from.place.time() + dt);
        }
        double rest = path.end().effort() - place.effort();
        double effort = place.effort() - from.place.effort();
        if (Double.isFinite(change) && !last && ends * ends * levels * dt > 2 * change * rest) {
            return Optional.empty();
        }
        double time = (from.step + 1) * dt;
        double arrival = hasArrived(from.place)
                ? from.arrival
                : hasArrived(place) ? time + effort / Math.max(begins, ends) : time + dt + rest;
        double speed = effort > 0 ? (place.driven() - from.place.driven()) / effort : 0;
        double turnRate =
                effort > 0 ? (place.pose().heading() - from.place.pose().heading()) / effort : 0;
        double lowest = hasArrived(place) ? 0 : ends;
        StepValues values = new StepValues(
                place.pose(),
                quickest || hasArrived(place) ? 0 : LEEWAY * query.body().reach(),
                span(begins * speed, ends * speed, lowest * speed),
                span(begins * turnRate, ends * turnRate, lowest * turnRate));
        Node node = new Node(place, hasArrived(place) ? 0 : level, values, arrival, from.bounds.clone(), from);
        return own.propagate(node.step, k -> node.at(k).values, node.bounds) ? Optional.of(node) : Optional.empty();
    }

    /** Returns the guess that is where a schedule is after each step, and cuts the last one into steps of the same length. */
    private Trajectory guess(Node last) {
        List<TracedPath.Place> places = new ArrayList<>();
        IntStream.range(-1, steps - 1).forEach(k -> places.add(last.at(k).place));
        double from = places.get(steps - 1).effort();
        int parts = (int) Numbers.clamp(Math.ceil(last.arrival / dt - steps + 1), 1, 2 * steps);
        for (int part = 1; part <= parts; part++) {
            places.add(path.atEffort(from + (path.end().effort() - from) * part / parts));
        }
        double[] distances = new double[places.size() - 1];
        Arrays.setAll(distances, k -> places.get(k + 1).driven() - places.get(k).driven());
        return Guesses.through(
                query, places.stream().map(TracedPath.Place::pose).toList(), distances, dt);
    }
}
