package dev.wend.planners.internal.miqp;

import dev.wend.model.Deadline;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Trajectories;
import dev.wend.planners.internal.run.Parallel;
import dev.wend.refinement.internal.Refiner;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Refines a long, valid trajectory a window at a time, by block coordinate descent.
 *
 * <p>One optimisation of the whole would move only as fast as its worst place allows, and give nothing until all of it
 * was feasible. Here the states between the windows are held, so each window is a small problem of its own, and whatever
 * is done when time runs out fits into the rest. Each pass cuts in the middle of the last one's windows.
 */
final class WindowedRefinement {
    /** A window has about this many intervals of the first trajectory. */
    private static final int WINDOW = 150;

    /** Up to this many intervals, one optimisation of the whole is quicker and as sure. */
    private static final int LONGEST_WHOLE = 400;

    /** The same for a trajectory that stops at each joint of its arcs, where each interval makes several stages. */
    private static final int LONGEST_WITH_STOPS = 120;

    /** A window that cannot be refined is halved down to this many intervals, so that little stays as it was. */
    private static final int SHORTEST_WINDOW = 30;

    private final Query query;
    private final CostWeights costs;
    private Trajectory trajectory;

    /** The samples at which the next pass cuts, with the first and the last. */
    private List<Integer> cuts;

    WindowedRefinement(Query query, Trajectory trajectory) {
        this.query = query;
        this.trajectory = trajectory;
        costs = CostWeights.ranking(query.problem());
        int last = trajectory.samples().size() - 1;
        // An even number of windows keeps both threads busy.
        int windows = 2 * (int) Math.ceil(last / (2.0 * WINDOW));
        cuts = IntStream.rangeClosed(0, windows)
                .mapToObj(i -> (int) ((long) i * last / windows))
                .toList();
    }

    static boolean isLong(Query query, Trajectory trajectory) {
        int samples = trajectory.samples().size();
        return samples > LONGEST_WHOLE
                || (samples > LONGEST_WITH_STOPS && new Refiner(query).hasNeedlessStops(trajectory));
    }

    /** Makes a pass with each effort in turn, hands the result of each to {@code found}, and returns the last. */
    Trajectory refine(List<Refiner.Effort> passes, Deadline deadline, Consumer<Trajectory> found) {
        for (Refiner.Effort effort : passes) {
            if (!deadline.hasPassed()) {
                List<Trajectory> parts = Parallel.map(
                        IntStream.range(1, cuts.size()).boxed().toList(),
                        i -> refine(cuts.get(i - 1), cuts.get(i), effort, deadline));
                trajectory = Trajectories.joined(parts);
                cuts = middles(parts);
                found.accept(trajectory);
            }
        }
        return trajectory;
    }

    private Trajectory refine(int first, int last, Refiner.Effort effort, Deadline deadline) {
        Trajectory window = Trajectories.between(trajectory, first, last);
        if (deadline.hasPassed()) {
            return window;
        }
        boolean ends = last + 1 == trajectory.samples().size();
        Optional<Trajectory> refined =
                Refiner.ofWindow(query, window, first == 0, ends).refine(window, effort, deadline);
        if (refined.isEmpty() && last - first >= 2 * SHORTEST_WINDOW) {
            int middle = (first + last) / 2;
            return Trajectories.joined(
                    List.of(refine(first, middle, effort, deadline), refine(middle, last, effort, deadline)));
        }
        return refined.filter(it -> costs.of(it) < costs.of(window)).orElse(window);
    }

    /** Returns the ends, and the middle of each part that is not next to nothing. */
    private static List<Integer> middles(List<Trajectory> parts) {
        List<Integer> middles = new ArrayList<>(List.of(0));
        int begin = 0;
        for (Trajectory part : parts) {
            int intervals = part.samples().size() - 1;
            if (intervals >= SHORTEST_WINDOW) {
                middles.add(begin + intervals / 2);
            }
            begin += intervals;
        }
        middles.add(begin);
        return middles;
    }
}
