package dev.wend.explore.internal;

import dev.wend.explore.Replan;
import dev.wend.explore.internal.ExploringVehicle.Answer;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.math.Numbers;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Asks for routes, a stage at a time, and keeps the record of the calls. */
final class Replanner<T> {
    /** A stage's length, in ranges of the lidar. A longer one sees round larger traps, and costs more in each replan. */
    private static final double STAGE = 4;

    /** Where no route is found, the margin is halved, down to this share of it. */
    private static final double LEAST_SHARE = 0.25;

    /** The last stage may be this much longer, so that no short one is left over. */
    private static final double LAST_STAGE = 1.25;

    /** The next stage begins this many ranges before a stage's end, so that the robot never brakes for that. */
    private static final double NEXT_STAGE = 1.5;

    /** The most cells in the ground plan of a stage, which are indexed by an int. */
    private static final double MAX_CELLS = 1 << 30;

    private final ExploringVehicle<T> vehicle;
    private final List<Replan> replans = Collections.synchronizedList(new ArrayList<>());
    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    private Stage stage;
    private double share = 1;
    private boolean planned;

    Replanner(ExploringVehicle<T> vehicle, Vector3 start) {
        this.vehicle = vehicle;
        enter(stageFrom(start, STAGE * vehicle.range));
    }

    List<Replan> replans() {
        return List.copyOf(replans);
    }

    boolean leadsToGoal() {
        return stage.last();
    }

    /** Begins the next stage, with all of the margin, if this one's end is near. Returns whether it did. */
    boolean movesOn(Vector3 here) {
        boolean near = !stage.last() && here.distanceTo(stage.target()) < NEXT_STAGE * vehicle.range;
        if (near) {
            share = 1;
            enter(stageFrom(here, STAGE * vehicle.range));
        }
        return near;
    }

    /** A robot at rest tries ever longer stages, and then half the margin, before it gives up. */
    Answer<T> replan(T present, Optional<Vector3> blocked, boolean atRest, double now) {
        long wall = System.nanoTime();
        long cpu = cpuTime();
        Answer<T> answer = plan(present, blocked);
        Vector3 here = vehicle.editor().position(present, 0);
        while (answer.route().isEmpty() && atRest && !vehicle.abandoned && relax(here)) {
            answer = plan(present, blocked);
        }
        if (planned) {
            Replan replan = new Replan(now, (System.nanoTime() - wall) * 1e-9, (cpuTime() - cpu) * 1e-9);
            replans.add(replan);
            vehicle.options.listener().accept(replan);
        }
        planned = true;
        return answer;
    }

    String noRoute(Answer<T> answer) {
        return "no route to the goal " + (stage.whole() ? "" : "within " + Numbers.text(stage.length()) + " m ")
                + "on the map that was seen, with cells of "
                + Numbers.text(vehicle.map.resolution()) + " m: "
                + answer.reason();
    }

    /** Returns false if nothing is left to give way on. */
    private boolean relax(Vector3 here) {
        Stage longer = stageFrom(here, 2 * stage.length());
        Vector3 cells = longer.window().size().times(1 / vehicle.map.resolution());
        if (!stage.whole() && cells.x() * cells.y() <= MAX_CELLS) {
            enter(longer);
        } else if (share > LEAST_SHARE) {
            share /= 2;
        } else {
            return false;
        }
        return true;
    }

    private Answer<T> plan(T present, Optional<Vector3> blocked) {
        Optional<Vector3> waypoint = stage.last() ? Optional.empty() : Optional.of(stage.target());
        return vehicle.plan(present, waypoint, share, blocked);
    }

    private void enter(Stage next) {
        stage = next;
        vehicle.enter(stage.window());
    }

    private long cpuTime() {
        return threads.isCurrentThreadCpuTimeSupported() ? threads.getCurrentThreadCpuTime() : 0;
    }

    /**
     * The part of a trip that is planned at once, which keeps a replan's cost apart from the length of the trip.
     *
     * @param window the bounds to plan in
     * @param target the goal, or a place on the straight line to it
     * @param last whether the target is the goal
     * @param whole whether the window is all of the bounds too, so that nothing is left out
     */
    private record Stage(double length, Solid.Box window, Vector3 target, boolean last, boolean whole) {}

    /** Returns the stage that leads up to about so many metres on, with as much room on every side. */
    private Stage stageFrom(Vector3 from, double length) {
        double distance = from.distanceTo(vehicle.goal);
        boolean last = distance <= LAST_STAGE * length;
        Vector3 target = last ? vehicle.goal : Geometry3d.between(from, vehicle.goal, length / distance);
        Solid.Box window =
                Geometry3d.common(vehicle.bounds, Geometry3d.inset(Geometry3d.span(from, target), -length, 0));
        return new Stage(length, window, target, last, last && window.equals(vehicle.bounds));
    }
}
