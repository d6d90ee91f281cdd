package dev.wend.formulation.internal.schedule;

import dev.wend.formulation.Linear;
import dev.wend.formulation.Program;
import dev.wend.formulation.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The program that orders a {@link Tour}. The binary go(i, j) says that j comes next after i.
 *
 * <pre>
 * Σⱼ go(i, j) = Σⱼ go(j, i) = 1
 * rank(i) − rank(j) + n·go(i, j) + (n − 2)·go(j, i) ≤ n − 1       no closed loop
 * t(j) ≥ t(i) + seconds(i, j) − M·(1 − go(i, j))                  only if there are windows
 * </pre>
 *
 * The ranks are Miller, Tucker and Zemlin's (1960), lifted by Desrochers and Laporte (1991). They are weak, so each cluster of near
 * places also gets the cut of Dantzig, Fulkerson and Johnson (1954), which says that the robot must leave it.
 */
public final class OrderProgram {
    /** A larger cluster's cut has more terms than it is worth. */
    private static final int LARGEST_CLUSTER = 40;

    private record Link(int from, int to) {}

    private final Tour tour;
    private final int places;
    private final Program.Builder builder = Program.builder();
    private final Map<Link, Variable> go = new LinkedHashMap<>();
    private final List<Variable> ranks = new ArrayList<>();
    private final List<Variable> times = new ArrayList<>();
    private final Map<Integer, Variable> lateness = new HashMap<>();
    private final Program program;

    /** Makes the program without the orders that begin like one of those {@code excluded}. */
    public OrderProgram(Tour tour, List<List<Integer>> excluded) {
        this.tour = tour;
        places = tour.places();
        addLinks();
        addRanks();
        addClusterCuts();
        if (tour.windows().stream().anyMatch(Optional::isPresent)) {
            addTimes();
        }
        builder.addCost(
                tour.metres().isEmpty() && !times.isEmpty()
                        ? Linear.of(times.get(tour.goal()))
                        : sum(tour.metres().orElse(tour.seconds())));
        for (int i = 0; i < excluded.size(); i++) {
            List<Integer> begun = excluded.get(i);
            builder.atMost(
                    "tried_" + i,
                    Linear.sum(links(begun).stream()
                            .limit(begun.size())
                            .map(this::go)
                            .toList()),
                    begun.size() - 1.0);
        }
        program = builder.build();
    }

    private void addLinks() {
        for (int from = 0; from <= places; from++) {
            for (int to = 1; to <= tour.goal(); to++) {
                if (from != to && (from > 0 || to <= places)) {
                    go.put(new Link(from, to), builder.binary("go_" + name(from) + "_" + name(to)));
                }
            }
        }
        for (int node = 0; node <= places; node++) {
            int from = node;
            builder.equal("leave_" + name(from), among(link -> link.from == from), 1);
            builder.equal("reach_" + name(from + 1), among(link -> link.to == from + 1), 1);
        }
    }

    private void addRanks() {
        for (int node = 1; node <= places; node++) {
            ranks.add(builder.continuous("rank_" + name(node), 1, places));
        }
        go.forEach((link, taken) -> {
            if (link.from > 0 && link.to <= places) {
                Linear row = Linear.of(ranks.get(link.from - 1))
                        .minus(ranks.get(link.to - 1))
                        .plus(places, taken)
                        .plus(places - 2.0, go(new Link(link.to, link.from)));
                builder.atMost("ranked_" + name(link.from) + "_" + name(link.to), row, places - 1.0);
            }
        });
    }

    /** The clusters are those that form as the shortest links are joined one by one. */
    private void addClusterCuts() {
        Tour.PairCost cost = tour.metres().orElse(tour.seconds());
        int[] cluster = IntStream.rangeClosed(0, tour.goal()).toArray();
        go.keySet().stream()
                .filter(link -> link.from > 0 && link.from < link.to && link.to <= places)
                .sorted(Comparator.comparingDouble(
                        link -> cost.between(link.from, link.to) + cost.between(link.to, link.from)))
                .forEachOrdered(shortest -> {
                    int kept = cluster[shortest.from];
                    int joined = cluster[shortest.to];
                    if (kept != joined) {
                        Arrays.setAll(cluster, node -> cluster[node] == joined ? kept : cluster[node]);
                        long size = Arrays.stream(cluster)
                                .filter(label -> label == kept)
                                .count();
                        if (size > 2 && size <= LARGEST_CLUSTER) {
                            builder.atMost(
                                    "cluster_" + name(shortest.from) + "_" + name(shortest.to),
                                    among(link -> cluster[link.from] == kept && cluster[link.to] == kept),
                                    size - 1.0);
                        }
                    }
                });
    }

    private void addTimes() {
        double[] longest = new double[tour.goal()];
        go.keySet()
                .forEach(link -> longest[link.from] =
                        Math.max(longest[link.from], tour.seconds().between(link.from, link.to)));
        double horizon = Arrays.stream(longest).sum()
                + IntStream.rangeClosed(0, places)
                        .mapToDouble(tour::opening)
                        .max()
                        .orElse(0);
        for (int node = 0; node <= tour.goal(); node++) {
            times.add(builder.continuous("t_" + name(node), tour.opening(node), node == 0 ? 0 : horizon));
            if (tour.lateness(node, horizon) > 0) {
                Variable late = builder.continuous("late_" + name(node), 0, tour.lateness(node, horizon));
                lateness.put(node, late);
                builder.atMost(
                        "window_" + name(node),
                        Linear.of(times.get(node)).minus(late),
                        tour.windows().get(node).orElseThrow().max());
                builder.addCost(Linear.of(Tour.LATENESS, late));
            }
        }
        go.forEach((link, taken) -> {
            double seconds = tour.seconds().between(link.from, link.to);
            double big = times.get(link.from).upper() + seconds - tour.opening(link.to);
            builder.atLeast(
                    "travel_" + name(link.from) + "_" + name(link.to),
                    Linear.of(times.get(link.to)).minus(times.get(link.from)).plus(-Math.max(0, big), taken),
                    seconds - Math.max(0, big));
        });
        builder.atLeast("all_travel", Linear.of(times.get(tour.goal())).minus(sum(tour.seconds())), 0);
    }

    private Linear among(Predicate<Link> chosen) {
        return Linear.sum(go.keySet().stream().filter(chosen).map(this::go).toList());
    }

    private Linear sum(Tour.PairCost cost) {
        Linear.Builder sum = Linear.builder();
        go.forEach((link, taken) -> sum.add(cost.between(link.from, link.to), taken));
        return sum.build();
    }

    private Variable go(Link link) {
        return Objects.requireNonNull(go.get(link));
    }

    /** A place has the index of its via. */
    private String name(int node) {
        return node == 0 ? "start" : node > places ? "goal" : Integer.toString(node - 1);
    }

    private List<Link> links(List<Integer> order) {
        return IntStream.rangeClosed(0, order.size())
                .mapToObj(i -> new Link(i == 0 ? 0 : order.get(i - 1), i < order.size() ? order.get(i) : tour.goal()))
                .toList();
    }

    public Program program() {
        return program;
    }

    /** Returns the variables' values for an order. */
    public double[] values(List<Integer> order) {
        double[] values = new double[program.variables().size()];
        links(order).forEach(link -> values[go(link).index()] = 1);
        for (int i = 0; i < places; i++) {
            values[ranks.get(order.get(i) - 1).index()] = i + 1;
        }
        double[] begins = tour.times(order);
        for (int node = 0; node < times.size(); node++) {
            values[times.get(node).index()] = begins[node];
        }
        lateness.forEach((node, late) -> values[late.index()] = tour.lateness(node, begins[node]));
        return values;
    }

    /** Returns the order that feasible values stand for. */
    public List<Integer> order(double[] values) {
        return IntStream.rangeClosed(1, places)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        node -> values[ranks.get(node - 1).index()]))
                .toList();
    }
}
