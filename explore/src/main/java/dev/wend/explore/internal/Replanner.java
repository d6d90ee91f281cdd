package dev.wend.explore.internal;

import dev.wend.explore.Replan;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.math.Numbers;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Asks for routes, a {@link Stage} at a time, and keeps the record of the calls. */
final class Replanner<T> {
    /** A stage's length, in ranges of the lidar. */
    private static final double STAGE = 4;

    /** Where no route is found, the margin is halved, down to this share of it. */
    private static final double LEAST_SHARE = 0.25;

    private final Craft<T> craft;
    private final double range;
    private final Consumer<Replan> listener;
    private final List<Replan> replans = Collections.synchronizedList(new ArrayList<>());
    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    private Stage stage;
    private double length;
    private double share = 1;
    private boolean planned;
    private volatile boolean abandoned;

    Replanner(Craft<T> craft, Vector3 start, double range, Consumer<Replan> listener) {
        this.craft = craft;
        this.range = range;
        this.listener = listener;
        enter(start, STAGE * range);
    }

    List<Replan> replans() {
        return List.copyOf(replans);
    }

    /** Cuts short any planning. Any thread may call it. */
    void abandon() {
        abandoned = true;
    }

    boolean leadsToGoal() {
        return stage.last();
    }

    /** Begins the next stage, with all of the margin, if this one's end is near. Returns whether it did. */
    boolean movesOn(Vector3 here) {
        boolean near = !stage.last() && here.distanceTo(stage.target()) < 1.5 * range;
        if (near) {
            share = 1;
            enter(here, STAGE * range);
        }
        return near;
    }

    /** A robot at rest tries ever longer stages, and then half the margin, before it gives up. */
    Craft.Answer<T> replan(T present, Optional<Vector3> blocked, boolean atRest, double now) {
        long wall = System.nanoTime();
        long cpu = cpuTime();
        Craft.Answer<T> answer = plan(present, blocked);
        while (answer.route().isEmpty()
                && atRest
                && !abandoned
                && relax(craft.motions().position(present, 0))) {
            answer = plan(present, blocked);
        }
        if (planned) {
            Replan replan = new Replan(now, (System.nanoTime() - wall) * 1e-9, (cpuTime() - cpu) * 1e-9);
            replans.add(replan);
            listener.accept(replan);
        }
        planned = true;
        return answer;
    }

    String noRoute(Craft.Answer<T> answer) {
        return "no route to the goal " + (stage.whole() ? "" : "within " + Numbers.text(length) + " m ")
                + "on the map that was seen, with cells of "
                + Numbers.text(craft.map().resolution()) + " m: "
                + answer.reason();
    }

    /** Returns false if nothing is left to give way on. */
    private boolean relax(Vector3 here) {
        Stage longer = Stage.of(craft.bounds(), here, craft.goal(), 2 * length);
        Vector3 cells = longer.window().size().times(1 / craft.map().resolution());
        if (!stage.whole() && cells.x() * cells.y() <= Sight.MOST_CELLS) {
            enter(here, 2 * length);
        } else if (share > LEAST_SHARE) {
            share /= 2;
        } else {
            return false;
        }
        return true;
    }

    private Craft.Answer<T> plan(T present, Optional<Vector3> blocked) {
        Optional<Vector3> waypoint = stage.last() ? Optional.empty() : Optional.of(stage.target());
        return craft.plan(new Craft.Request<>(present, waypoint, share, blocked, () -> abandoned));
    }

    private void enter(Vector3 from, double metres) {
        length = metres;
        stage = Stage.of(craft.bounds(), from, craft.goal(), metres);
        craft.enter(stage.window());
    }

    private long cpuTime() {
        return threads.isCurrentThreadCpuTimeSupported() ? threads.getCurrentThreadCpuTime() : 0;
    }
}
