package dev.wend.formulation.internal.schedule;

import dev.wend.model.Deadline;
import dev.wend.model.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A travelling salesman's path with time windows. Node 0 is the start, nodes 1 to n are the places, and node n + 1 is the goal. An
 * order is a list of the places' nodes.
 *
 * @param seconds how long it takes from the beginning of the visit to one node to the arrival at another
 * @param metres how far that is, if the length is minimised and not the time of arrival
 * @param windows for each node, when its visit may begin
 */
public record Tour(PairCost seconds, Optional<PairCost> metres, List<Optional<Range>> windows) {
    /** What a second of lateness costs. Travel times are estimates, so an order that seems a little late is not ruled out. */
    static final double LATENESS = 100;

    /** The most places in a row that the local search moves elsewhere. */
    private static final int LONGEST_MOVE = 3;

    /** A cost from one node to another. */
    @FunctionalInterface
    public interface PairCost {
        double between(int from, int to);
    }

    public int places() {
        return windows.size() - 2;
    }

    int goal() {
        return windows.size() - 1;
    }

    /** Returns when each node's visit begins, by node, if the robot waits only for windows to open. */
    double[] times(List<Integer> order) {
        double[] times = new double[windows.size()];
        int at = 0;
        for (int i = 0; i <= order.size(); i++) {
            int next = i < order.size() ? order.get(i) : goal();
            times[next] = Math.max(times[at] + seconds.between(at, next), opening(next));
            at = next;
        }
        return times;
    }

    double opening(int node) {
        return windows.get(node).isPresent()
                ? Math.max(0, windows.get(node).get().min())
                : 0;
    }

    double lateness(int node, double time) {
        return windows.get(node).isPresent()
                ? Math.max(0, time - windows.get(node).get().max())
                : 0;
    }

    /** Returns an order's objective, with the cost of its lateness. */
    public double cost(List<Integer> order) {
        double[] times = times(order);
        double cost = metres.isPresent() ? 0 : times[goal()];
        for (int i = 0; i <= order.size(); i++) {
            int next = i < order.size() ? order.get(i) : goal();
            cost += LATENESS * lateness(next, times[next])
                    + (metres.isPresent() ? metres.get().between(i == 0 ? 0 : order.get(i - 1), next) : 0);
        }
        return cost;
    }

    /** Returns the order that always goes on to the nearest place. */
    public List<Integer> nearestFirst() {
        List<Integer> left =
                new ArrayList<>(IntStream.rangeClosed(1, places()).boxed().toList());
        List<Integer> order = new ArrayList<>();
        while (!left.isEmpty()) {
            int at = order.isEmpty() ? 0 : order.get(order.size() - 1);
            Integer next = Collections.min(
                    left,
                    Comparator.comparingDouble(node -> metres.orElse(seconds).between(at, node)));
            left.remove(next);
            order.add(next);
        }
        return order;
    }

    /** Improves {@link #nearestFirst} by reversing a part (Croes's 2-opt) or moving a few places (Or-opt), for as long as that gains. */
    public List<Integer> searchLocally(Deadline deadline) {
        List<Integer> best = nearestFirst();
        double least = cost(best);
        for (boolean gained = true; gained; ) {
            gained = false;
            for (int from = 0; from < places() && !deadline.hasPassed(); from++) {
                for (int to = from + 2; to <= places(); to++) {
                    for (int shift = -LONGEST_MOVE; shift <= LONGEST_MOVE; shift++) {
                        List<Integer> trial = new ArrayList<>(best);
                        if (shift == 0) {
                            Collections.reverse(trial.subList(from, to));
                        } else {
                            Collections.rotate(trial.subList(from, to), shift);
                        }
                        double cost = cost(trial);
                        if (cost < least * (1 - 1e-9)) {
                            best = trial;
                            least = cost;
                            gained = true;
                        }
                    }
                }
            }
        }
        return best;
    }
}
