package dev.wend.explore.internal;

import dev.wend.drivers.sensing.Scan;
import dev.wend.explore.Replan;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.Numbers;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Collections;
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

    /** The least time from a decision to its effect, in seconds. */
    private static final double LEAD = 0.1;

    /** How long the robot may stand without a leg, and with scans but no progress, in seconds. */
    private static final double WAIT = 120;

    private static final double PATIENCE = 10;

    /** Between replans for blockages that are further off than this, in seconds. */
    private static final double PAUSE = 0.5;

    /** A stage's length, in ranges of the lidar. */
    private static final double STAGE = 4;

    /** Where no route is found, the margin is halved, down to this share of it. */
    private static final double LEAST_SHARE = 0.25;

    private final Craft<T> craft;
    private final double range;
    private final Consumer<Replan> listener;
    private final List<Replan> replans = Collections.synchronizedList(new ArrayList<>());
    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    private final T first;
    private Executor<T> executor = (motion, time, last) -> false;
    private Stage stage;
    private double stageLength;
    private double share = 1;
    private boolean planned;
    private boolean mapChanged;
    private boolean failed;
    private double lead = LEAD;
    private double progressed;
    private double replanned;
    private volatile boolean onLastLeg;
    private volatile boolean abandoned;

    /** The leg in force, without its wait, and when it began. */
    private T leg;

    private double began;

    /** The route from where the leg began, and for how long the leg follows it. */
    private Optional<T> route = Optional.empty();

    private double followed;

    /** Takes a leg from a time of the run on, and returns false if that time has passed. */
    public interface Executor<T> {
        boolean replace(T leg, double time, boolean last);
    }

    public Navigator(Craft<T> craft, double range, Consumer<Replan> listener) {
        this.craft = craft;
        this.range = range;
        this.listener = listener;
        leg = craft.first();
        first = craft.thenWait(leg, WAIT);
        stageLength = STAGE * range;
        stage = Stage.of(craft.bounds(), craft.position(leg, 0), craft.goal(), stageLength);
        craft.enter(stage.window());
    }

    /** Returns what the robot does until it has seen anything. */
    public T first() {
        return first;
    }

    public void connect(Executor<T> to) {
        executor = to;
    }

    public List<Replan> replans() {
        return List.copyOf(replans);
    }

    boolean isOnLastLeg() {
        return onLastLeg;
    }

    /** Cuts short any planning. Any thread may call it. */
    void abandon() {
        abandoned = true;
    }

    /** Maps a scan and renews the leg. Returns the reason if the run must end; the robot is then at rest. */
    Optional<String> see(Scan scan, DoubleSupplier clock) {
        craft.map().add(scan, (x, y, z) -> {
            mapChanged = true;
            craft.changed(x, y, z);
        });
        double now = clock.getAsDouble();
        double join = Math.max(began, now + lead);
        if (onLastLeg && join >= began + craft.duration(leg)) {
            return Optional.empty();
        }
        T present = craft.from(leg, join - began);
        boolean atRest = now >= began + craft.duration(leg);
        boolean onRoute = join - began <= followed || craft.duration(leg) <= followed + Craft.INSTANT;
        Optional<T> ahead =
                onRoute ? route.map(it -> craft.from(it, Math.min(join - began, followed))) : Optional.empty();
        Optional<Vector3> blocked = ahead.flatMap(it -> blockage(it, now));
        Vector3 here = craft.position(present, 0);
        boolean staged = !stage.last() && here.distanceTo(stage.target()) < 1.5 * range;
        if (staged) {
            enter(here, STAGE * range);
        }
        if (ahead.isEmpty() || blocked.isPresent() || staged) {
            if (failed && !atRest) {
                return Optional.empty();
            }
            Craft.Answer<T> answer = replan(present, blocked, atRest, now);
            failed = answer.route().isEmpty();
            route = Optional.empty();
            ahead = answer.route();
            if (failed) {
                if (atRest) {
                    return Optional.of(noRoute(answer));
                }
                // What cannot be planned at speed is tried again at rest, once the robot has braked.
                brake(present, join);
                return Optional.empty();
            }
        }
        if (!advance(ahead.orElseThrow(), join, clock) && blocked.isPresent()) {
            brake(present, join);
        }
        return now - progressed > PATIENCE + lead
                ? Optional.of("the robot cannot go on from " + place(here)
                        + ": its route leads through space that the lidar does not see")
                : Optional.empty();
    }

    /** A wall comes into sight a little with each scan, so a blockage that is not imminent waits for the pause to end. */
    private Optional<Vector3> blockage(T ahead, double now) {
        OptionalDouble time = mapChanged ? craft.blockedAt(ahead) : OptionalDouble.empty();
        mapChanged = time.isPresent();
        return time.isPresent() && (time.getAsDouble() < PAUSE || now >= replanned + PAUSE)
                ? Optional.of(craft.position(ahead, time.getAsDouble()))
                : Optional.empty();
    }

    /** Commits the longest part of the route from which the robot can stop in space that it has seen, if any. */
    private boolean advance(T ahead, double join, DoubleSupplier clock) {
        double whole = craft.duration(ahead);
        for (double time = craft.seenUntil(ahead, 0, Math.min(LEG, whole));
                time >= 0;
                time = time > 0 ? Math.max(0, time - STEP) : -1) {
            T next = time >= whole ? ahead : craft.stopAfter(ahead, time);
            if (isSafe(next, time)) {
                // A robot that stands can begin at any time, however long the planning took.
                boolean stands = join >= began + craft.duration(leg);
                double begin = stands ? Math.max(join, clock.getAsDouble() + lead) : join;
                if (commit(next, begin, time >= whole && stage.last())) {
                    route = Optional.of(ahead);
                    followed = time;
                    progressed = time > STEP ? begin : progressed;
                    return true;
                }
                return false;
            }
        }
        return false;
    }

    /** Stops as soon as possible, unless the leg in force is safe and that stop is not. */
    private void brake(T present, double join) {
        T stop = craft.stopAfter(present, 0);
        if (isSafe(stop, 0) || craft.blockedAt(present).isPresent()) {
            commit(stop, join, false);
        }
    }

    private boolean isSafe(T next, double seen) {
        double whole = craft.duration(next);
        return craft.seenUntil(next, seen, whole) >= whole
                && craft.blockedAt(next).isEmpty();
    }

    private boolean commit(T next, double time, boolean last) {
        if (!executor.replace(last ? next : craft.thenWait(next, WAIT), time, last)) {
            lead = Math.min(1.5 * lead, LEG);
            return false;
        }
        lead = Math.max(LEAD, 0.98 * lead);
        leg = next;
        began = time;
        onLastLeg = last;
        return true;
    }

    /** A robot at rest tries ever longer stages, and then half the margin, before it gives up. */
    private Craft.Answer<T> replan(T present, Optional<Vector3> blocked, boolean atRest, double now) {
        long wall = System.nanoTime();
        long cpu = cpuTime();
        Craft.Answer<T> answer = plan(present, blocked);
        while (answer.route().isEmpty() && atRest && !abandoned && (!stage.whole() || share > LEAST_SHARE)) {
            Stage longer = Stage.of(craft.bounds(), craft.position(present, 0), craft.goal(), 2 * stageLength);
            if (!stage.whole() && fits(longer)) {
                enter(craft.position(present, 0), 2 * stageLength);
            } else if (share > LEAST_SHARE) {
                share /= 2;
            } else {
                break;
            }
            answer = plan(present, blocked);
        }
        if (planned) {
            Replan replan = new Replan(now, (System.nanoTime() - wall) * 1e-9, (cpuTime() - cpu) * 1e-9);
            replans.add(replan);
            listener.accept(replan);
        }
        planned = true;
        replanned = now;
        return answer;
    }

    private boolean fits(Stage longer) {
        Vector3 cells = longer.window().size().times(1 / craft.map().resolution());
        return cells.x() * cells.y() <= Sight.MOST_CELLS;
    }

    private Craft.Answer<T> plan(T present, Optional<Vector3> blocked) {
        return craft.plan(
                present,
                stage.last() ? Optional.empty() : Optional.of(stage.target()),
                share,
                blocked,
                () -> abandoned);
    }

    private void enter(Vector3 from, double length) {
        stageLength = length;
        stage = Stage.of(craft.bounds(), from, craft.goal(), length);
        craft.enter(stage.window());
    }

    private long cpuTime() {
        return threads.isCurrentThreadCpuTimeSupported() ? threads.getCurrentThreadCpuTime() : 0;
    }

    private String noRoute(Craft.Answer<T> answer) {
        return "no route to the goal " + (stage.whole() ? "" : "within " + Numbers.text(stageLength) + " m ")
                + "on the map that was seen, with cells of "
                + Numbers.text(craft.map().resolution()) + " m: " + answer.reason();
    }

    private String place(Vector3 at) {
        return craft.bounds().size().z() == 0 ? Numbers.place(at.x(), at.y()) : at.toString();
    }
}
