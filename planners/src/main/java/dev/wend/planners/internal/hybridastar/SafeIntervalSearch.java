package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Deadline;
import dev.wend.model.Goal;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.internal.collision.SpeedZones;
import dev.wend.model.internal.collision.TrafficSweep;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.robot.Motion;
import dev.wend.planners.internal.collections.ObjectHeap;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.Route;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Hybrid A* over safe intervals (Phillips and Likhachev, 2011), for one leg among moving obstacles. A state is a pose and a time in
 * which nothing comes there. Only the earliest arrival in each is kept, since the robot can wait. One that cannot stop has the time
 * itself in its states.
 *
 * <p>Each arc is driven at a steady speed, so the answer is a guess for refinement. For one thread.
 */
final class SafeIntervalSearch {
    /** The heuristic is inflated ever more, as waiting makes it ever less true. Each try has twice the budget of the last. */
    private static final List<Double> INFLATIONS = List.of(1.3, 2.5, 5.0, 5.0);

    private static final double TIE_BREAK = 0.1; // of the heuristic, for when all states wait for the same window
    private static final int HEADINGS = 18; // cells in a turn, so that each move at full lock leaves its own
    private static final double CELL = 0.7; // in moves
    private static final int GRID_CELLS = 128; // along the leg, for the heuristic
    private static final int NEAR_MOVES = 10; // from the target, within which every state tries to steer there
    private static final int FAR_PERIOD = 20; // states between such tries further off
    private static final double SOONER = 0.5; // of a move's time: a state is opened again only for so much
    private static final int DEPARTURES = 3; // tried for a move, half of its duration apart
    private static final int BASE_NODES = 800; // the first budget: for getting out of the way,
    private static final int NODES_PER_MOVE = 15; // and for each move of the leg's length
    private static final double MARGIN = 0.04; // of the body's size, kept from movers where the ends allow it

    /** An arc that is driven in some seconds, after a wait. */
    record TimedArc(double waiting, Arc arc, double seconds) {}

    /** Where a leg ends: at a pose, within some times, to stay there for so many seconds. */
    record Target(Pose pose, double earliest, double latest, double dwell) {}

    private record SafeInterval(double begin, double end) {}

    private record Cell(int column, int row, int heading, int hitch) {}

    private record State(Cell cell, long interval) {}

    private record Label(
            Pose pose,
            double time,
            double safeUntil,
            double toGo,
            @Nullable Label parent,
            List<TimedArc> moves,
            boolean arrived) {}

    private final SearchContext context;
    private final TrafficSweep sweep;
    private final Target target;
    private final double slowness;
    private final double step;
    private final boolean waits;
    private final HolonomicHeuristic field;
    private final Map<Cell, List<SafeInterval>> intervals = new HashMap<>();
    private final Map<State, Double> earliest = new HashMap<>();
    private final List<SafeInterval> atTarget;
    private final Pose from;
    private final double margin;
    private ObjectHeap<Label> open = new ObjectHeap<>();
    private double inflation;

    /**
     * @param slowness how many times as long as at full speed an arc takes, which leaves time to speed up and to brake
     * @param fineness how many times shorter than usual a move is
     */
    SafeIntervalSearch(SearchContext context, Pose from, Target target, double slowness, double fineness) {
        this.context = context;
        this.from = from;
        this.target = target;
        this.slowness = slowness;
        sweep = context.query().trafficSweep();
        step = context.step() / fineness;
        waits = context.limits().slowest() == 0;
        margin =
                fineness > 1 ? context.ends().margin() : MARGIN * context.body().size();
        BodyMeasures body = context.body();
        double spacing =
                Math.max(Math.max(body.coreRadius(), body.size() / 4), from.distanceTo(target.pose) / GRID_CELLS);
        field = new HolonomicHeuristic(
                new DiscGrid(context.query().scene(), body, spacing), body, body.core(from), 1, 0);
        field.addSource(body.core(target.pose));
        atTarget = safeIntervals(target.pose, 0, Double.POSITIVE_INFINITY);
    }

    /** Returns the arcs that lead to the target from a time on. Unless the robot {@code stands} then, it cannot begin with a wait. */
    Optional<List<TimedArc>> run(double time, boolean stands, Deadline deadline) {
        DiscPaths.spread(field, context.body().core(from), deadline);
        double toGo = toGo(from, 0);
        double safeUntil = safeIntervals(from, 0, time).stream()
                .filter(it -> it.begin <= time && time <= it.end)
                .mapToDouble(SafeInterval::end)
                .findFirst()
                .orElse(time);
        Label root = new Label(from, time, stands ? safeUntil : time, toGo, null, List.of(), false);
        double perMove = slowness * step / context.limits().topSpeed();
        Optional<List<TimedArc>> found = Optional.empty();
        for (int i = 0; i < INFLATIONS.size() && found.isEmpty() && (i == 0 || !open.isEmpty()); i++) {
            inflation = INFLATIONS.get(i);
            found = search(root, perMove, (BASE_NODES + NODES_PER_MOVE * toGo / perMove) * (1 << i), deadline);
        }
        return found;
    }

    private Optional<List<TimedArc>> search(Label root, double perMove, double budget, Deadline deadline) {
        open = new ObjectHeap<>();
        earliest.clear();
        push(root);

        List<MotionPrimitive> moves = MotionPrimitive.all(context.estimate(), step, false);
        for (int count = 0; count < budget && !open.isEmpty() && !deadline.hasPassed(); count++) {
            Label label = open.poll();
            if (label.arrived) {
                Deque<TimedArc> route = new ArrayDeque<>();
                for (Label at = label; at != null; at = at.parent) {
                    for (int i = at.moves.size() - 1; i >= 0; i--) {
                        route.addFirst(at.moves.get(i));
                    }
                }
                return Optional.of(List.copyOf(route));
            }
            if (count % FAR_PERIOD == 0 || label.toGo < NEAR_MOVES * perMove) {
                steerToTarget(label);
            }
            moves.forEach(move -> extend(label, move.arc(), perMove));
        }
        return Optional.empty();
    }

    private void extend(Label label, Arc arc, double perMove) {
        Pose reached = arc.motion().apply(label.pose);
        double seconds = seconds(label.pose, arc);
        if (Double.isInfinite(seconds) || !context.isClear(label.pose, arc.motion())) {
            return;
        }
        Cell cell = cell(reached);
        List<SafeInterval> safe = intervals.computeIfAbsent(cell, key -> safeIntervals(reached, margin, label.time));
        for (int i = 0; i < safe.size(); i++) {
            SafeInterval interval = safe.get(i);
            for (int tried = 0; tried < DEPARTURES; tried++) {
                double departure = Math.max(label.time, interval.begin - seconds) + tried * seconds / 2;
                double arrival = departure + seconds;
                State state = new State(cell, waits ? i : (long) (Math.min(arrival, lastChange()) / perMove));
                if (departure > label.safeUntil
                        || arrival > interval.end
                        || arrival > earliest.getOrDefault(state, target.latest) - SOONER * perMove) {
                    break;
                }
                List<TimedArc> move = List.of(new TimedArc(departure - label.time, arc, seconds));
                if (missesTraffic(label, move)) {
                    earliest.put(state, arrival);
                    push(new Label(
                            reached,
                            arrival,
                            waits ? interval.end : arrival,
                            toGo(reached, label.toGo + seconds),
                            label,
                            move,
                            false));
                    break;
                }
            }
        }
    }

    /** Returns the time after which being later is no use. */
    private double lastChange() {
        return Math.max(context.query().traffic().settled(), target.earliest);
    }

    private void steerToTarget(Label label) {
        for (Route route : context.steering().routes(label.pose, Goal.at(target.pose), Double.POSITIVE_INFINITY, 1)) {
            if (!context.isClear(
                    route,
                    Math.min(context.ends().margin(), context.collisions().gap(target.pose, step) / 2),
                    true)) {
                continue;
            }
            List<Pose> poses = route.poses();
            List<TimedArc> moves = new ArrayList<>();
            for (Arc arc : route.arcs()) {
                moves.add(new TimedArc(0, arc, seconds(poses.get(moves.size()), arc)));
            }
            double seconds = moves.stream().mapToDouble(TimedArc::seconds).sum();
            if (moves.isEmpty()) {
                moves.add(new TimedArc(0, context.limits().arc(0, 0), 0));
            }
            for (SafeInterval interval : atTarget) {
                double departure = Math.max(label.time, Math.max(interval.begin, target.earliest) - seconds);
                double arrival = departure + seconds;
                moves.set(0, new TimedArc(departure - label.time, moves.get(0).arc, moves.get(0).seconds));
                if (Double.isFinite(arrival)
                        && departure <= label.safeUntil
                        && arrival <= target.latest
                        && arrival + target.dwell <= interval.end
                        && missesTraffic(label, moves)) {
                    push(new Label(target.pose, arrival, arrival, 0, label, List.copyOf(moves), true));
                    break;
                }
            }
        }
    }

    private void push(Label label) {
        double opens = atTarget.stream()
                .filter(it -> Math.max(Math.max(it.begin, label.time), target.earliest) + target.dwell <= it.end)
                .mapToDouble(it -> Math.max(it.begin, target.earliest))
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
        if (opens <= target.latest && Double.isFinite(opens)) {
            open.add(Math.max(label.time + inflation * label.toGo, opens + TIE_BREAK * label.toGo), label);
        }
    }

    private boolean missesTraffic(Label label, List<TimedArc> moves) {
        Pose pose = label.pose;
        double time = label.time;
        for (TimedArc move : moves) {
            if ((move.waiting > 0
                            && sweep.firstHit(pose, Motion.arc(0, 0), time, move.waiting, 0)
                                    .isPresent())
                    || sweep.firstHit(pose, move.arc.motion(), time + move.waiting, move.seconds, 0)
                            .isPresent()) {
                return false;
            }
            pose = move.arc.motion().apply(pose);
            time += move.waiting + move.seconds;
        }
        return true;
    }

    private double seconds(Pose pose, Arc arc) {
        SpeedZones zones = context.query().scene().zones();
        double limit = zones.isEmpty()
                ? Double.POSITIVE_INFINITY
                : zones.limit(pose, arc.motion().apply(pose), 0);
        double length = Math.abs(arc.distance());
        double least = Math.max(context.limits().seconds(arc.distance(), arc.angle()), length / limit);
        return waits
                ? slowness * least
                : Math.max(
                        least,
                        Math.min(slowness * least, length / context.limits().slowest()));
    }

    /** Returns the seconds to the target without the traffic; {@code otherwise} stands in where the disc's field has no answer. */
    private double toGo(Pose pose, double otherwise) {
        Point core = context.body().core(pose);
        double metres = field.estimate(core.x(), core.y());
        double steered = slowness * context.steering().leastSteadyCost(pose, Goal.at(target.pose));
        return Math.max(
                steered,
                Double.isFinite(metres) ? slowness * metres / context.limits().topSpeed() : otherwise);
    }

    private Cell cell(Pose pose) {
        return new Cell(
                (int) Math.floor(pose.x() / (CELL * step)),
                (int) Math.floor(pose.y() / (CELL * step)),
                Math.floorMod(Math.round(pose.heading() / Angles.FULL_TURN * HEADINGS), HEADINGS),
                (int) Math.round(pose.hitch() / Angles.FULL_TURN * HEADINGS));
    }

    private List<SafeInterval> safeIntervals(Pose pose, double room, double now) {
        List<SafeInterval> safe = new ArrayList<>();
        double free = 0;
        for (TrafficSweep.Occupation taken : sweep.occupations(pose, room, now).stream()
                .sorted(Comparator.comparingDouble(TrafficSweep.Occupation::begin))
                .toList()) {
            if (taken.begin() > free) {
                safe.add(new SafeInterval(free, taken.begin()));
            }
            free = Math.max(free, taken.end());
        }
        if (Double.isFinite(free)) {
            safe.add(new SafeInterval(free, Double.POSITIVE_INFINITY));
        }
        return safe;
    }
}
