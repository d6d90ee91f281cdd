package dev.wend.decomposition.internal.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The bound on the trajectories that go one way round the obstacles, or on all of them if it has no gates. */
final class RouteBound {
    /** The gates are made denser once this many rounds have closed less than this share of a cost's gap. */
    private static final int PATIENCE = 6;

    private static final double STALLED = 0.02;
    private static final int MOST_DENSITY = 8;

    /** Makes a graph for some costs, with gates of a density; empty if it would add nothing to the last. */
    @FunctionalInterface
    interface Graphs {
        Optional<GateGraph> of(PathCosts costs, int density);
    }

    /** The work on one of the measure's costs. */
    private final class Search {
        final int cost;
        Optional<GateGraph> graph = Optional.empty();
        final List<Double> history = new ArrayList<>();
        int density;
        int rounds;
        boolean exhausted;

        Search(int cost) {
            this.cost = cost;
        }

        void tighten(double ceiling) {
            rounds++;
            if (graph.map(it -> it.isExhausted() || hasStalled(ceiling)).orElse(true)) {
                Optional<GateGraph> denser = Optional.empty();
                while (denser.isEmpty() && density < MOST_DENSITY) {
                    density = Math.max(1, 2 * density);
                    denser = graphs.of(measure.costs().get(cost), density);
                }
                exhausted = denser.isEmpty();
                graph = denser;
                history.clear();
            }
            graph.ifPresent(it -> {
                if (it.tighten(ceiling)) {
                    history.add(it.bound());
                }
                bounds[cost] = Math.max(bounds[cost], it.bound());
            });
        }

        boolean hasStalled(double ceiling) {
            int last = history.size() - 1;
            return last >= PATIENCE
                    && history.get(last) - history.get(last - PATIENCE)
                            < STALLED * Math.min(ceiling - history.get(last), history.get(last));
        }
    }

    private final TravelMeasure measure;
    private final Graphs graphs;
    private final double length;
    private final double[] bounds;
    private final List<Search> searches = new ArrayList<>();
    private double value;

    /** No path of the route is shorter than {@code length}. */
    RouteBound(TravelMeasure measure, double length, Graphs graphs) {
        this.measure = measure;
        this.length = length;
        this.graphs = graphs;
        bounds = new double[measure.costs().size()];
        for (int i = 0; i < bounds.length; i++) {
            bounds[i] = measure.costs().get(i).perMetre() * length;
            searches.add(new Search(i));
        }
        value = measure.least(length, bounds);
    }

    /** Returns the bound, in the measure's unit. */
    double value() {
        return value;
    }

    /** Returns what this bound says of those of its trajectories that are at least so long. */
    double valueFrom(double longer) {
        double[] raised = new double[bounds.length];
        Arrays.setAll(raised, i -> Math.max(bounds[i], measure.costs().get(i).perMetre() * longer));
        return measure.least(Math.max(length, longer), raised);
    }

    /** Takes over what is proved of a larger set of trajectories. */
    void inherit(RouteBound wider) {
        Arrays.setAll(bounds, i -> Math.max(bounds[i], wider.bounds[i]));
        value = measure.least(length, bounds);
    }

    /** Does a round of work, without regard to trajectories that take {@code most}. Returns false if there is none to do. */
    boolean tighten(double most) {
        Optional<Search> next = measure.binding(length, bounds).stream()
                .map(searches::get)
                .filter(search -> !search.exhausted)
                .min(Comparator.comparingInt(search -> search.rounds));
        next.ifPresent(search -> search.tighten(measure.ceiling(search.cost, most)));
        value = measure.least(length, bounds);
        return next.isPresent();
    }
}
