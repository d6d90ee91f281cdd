package dev.wend.explore.internal;

import dev.wend.drivers.sensing.Scan;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A best-first search by small steps, from a place {@code P} that the map takes for occupied to one with room. It
 * expands the place of least cost − room.
 *
 * @param <T> the trajectory that takes the steps {@code S}
 */
abstract class RecoverySearch<T, P, S> {
    /** How far the robot's origin may go, in its own reaches. */
    static final double FURTHEST = 4;

    /** What a recovery must end with at least, as a share of the margin. */
    static final double MIN_ROOM = 0.125;

    /** The share of its limits that the robot uses, so that it tracks well this near to an obstacle. */
    static final double LIMIT_SHARE = 0.25;

    /** Bounds the work of a search that finds no way out. */
    private static final int MAX_EXPANSIONS = 2000;

    /** What a step costs as a share of the margin, and by what factor more if it differs, which takes a stop. */
    private static final double STEP_COST = 0.01;

    private static final int CHANGE_FACTOR = 5;

    /** A step that is taken several times over without a stop. */
    record Stride<S>(S step, int count) {}

    private record Node<P, S>(
            P place,
            double room,
            double cost,
            @Nullable Node<P, S> before,
            @Nullable S step) {}

    /** Where the robot stands. */
    final P start;

    RecoverySearch(P start) {
        this.start = start;
    }

    /** Returns a motion from rest to a place with more room, which keeps off all that a scan leaves in doubt. */
    abstract Optional<T> find(LogOddsMap map, Scan scan, double margin);

    abstract List<S> steps();

    abstract P after(P place, S step);

    /** Returns a place's distance from the occupied cells up to a cap, in metres. Within them it is below 0. */
    abstract double room(P place, double cap);

    /** Returns the room where the robot stands. */
    final double room(double cap) {
        return room(start, cap);
    }

    /** Returns what is equal for places that are much the same. */
    abstract Object key(P place);

    /** Returns the way to a place that has the margin, or else to the roomiest that was found if that is enough. */
    final Optional<List<Stride<S>>> search(double margin, BiPredicate<P, S> isSafe) {
        List<S> steps = steps();
        PriorityQueue<Node<P, S>> open = new PriorityQueue<>(Comparator.comparingDouble(it -> it.cost - it.room));
        Set<Object> reached = new HashSet<>();
        Node<P, S> best = new Node<>(start, room(start, margin), 0, null, null);
        open.add(best);
        for (int tried = 0; !open.isEmpty() && tried < MAX_EXPANSIONS && best.room < margin; ) {
            Node<P, S> node = open.remove();
            if (reached.contains(key(node.place))) {
                continue;
            }
            tried++;
            if (node.before == null || node.step == null || isSafe.test(node.before.place, node.step)) {
                reached.add(key(node.place));
                best = node.room > best.room ? node : best;
                for (S step : steps) {
                    P next = after(node.place, step);
                    double cost = node.cost + STEP_COST * margin * (step.equals(node.step) ? 1 : CHANGE_FACTOR);
                    open.add(new Node<>(next, room(next, margin), cost, node, step));
                }
            }
        }
        return best.room >= MIN_ROOM * margin ? Optional.of(strides(best)) : Optional.empty();
    }

    private List<Stride<S>> strides(Node<P, S> end) {
        Deque<Stride<S>> strides = new ArrayDeque<>();
        for (Node<P, S> node = end; node != null && node.step != null; node = node.before) {
            boolean same = !strides.isEmpty() && strides.getFirst().step.equals(node.step);
            strides.addFirst(new Stride<>(node.step, same ? strides.removeFirst().count + 1 : 1));
        }
        return List.copyOf(strides);
    }
}
