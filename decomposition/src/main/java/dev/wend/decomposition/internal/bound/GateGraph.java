package dev.wend.decomposition.internal.bound;

import dev.wend.decomposition.internal.CObstacles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The least cost of a path through a sequence of gates, after Váňa and Faigl's bound for Dubins tours (2015). Each gate is
 * cut into {@link PoseInterval}s, those in which every pose collides are dropped, and a {@link LegBound} joins each to each
 * of the next gate's. The shortest path through this graph is the bound. It rises as the intervals near that path are halved.
 */
final class GateGraph {
    /** A leg's ends may span no more headings than this. */
    private static final double WIDEST = Math.PI / 2 + 1e-9;

    /** A round halves this share of the intervals, those through which the cheapest paths lead. */
    private static final double SPLIT_SHARE = 0.2;

    /** All legs together are bounded to this share of the gap that is left, and to this share of the cost at best. */
    private static final double ACCURACY = 0.02;

    private static final double FINEST = 1e-6;

    /** A leg is also bounded to this share of the size of the intervals, so that the two errors shrink together. */
    private static final double SIZE_ACCURACY = 0.1;

    /** An interval is halved only if it has this share of the size of the best path's largest. */
    private static final double LARGE = 0.25;

    /** Nor is one that is smaller than this share of the lever. */
    private static final double SMALLEST = 1e-4;

    /** Bounds the memory to some tens of megabytes. */
    private static final int MOST_EDGES = 150_000;

    /** Looking at so many legs is one unit of work, and so many units label an interval. */
    private static final int LEGS_PER_UNIT = 6;

    private static final int LABEL_WORK = 15;

    /**
     * Poses through one of which every path leads.
     *
     * @param apart every path is at least so many metres long from the gate before
     */
    record Gate(PoseInterval poses, double apart) {}

    private static final class Vertex {
        final PoseInterval poses;
        List<Edge> edges = new ArrayList<>();

        /** What it has been cut into, if it has. */
        @Nullable
        List<Vertex> parts;

        /** The last edge of the cheapest path to it. */
        @Nullable
        Edge best;

        double fromStart;
        double toGoal;

        Vertex(PoseInterval poses) {
            this.poses = poses;
        }

        double through() {
            return fromStart + toGoal;
        }
    }

    private record Edge(Vertex from, LegBound leg) {
        double reached() {
            return from.fromStart + leg.value();
        }
    }

    private final CObstacles obstacles;
    private final SweepDual dual;
    private final WorkBudget work;
    private final double lever;
    private final double perMetre;
    private final List<List<Vertex>> layers = new ArrayList<>();
    private double bound;
    private boolean exhausted;

    /** The size of the largest interval on the best path. */
    private double coarseness = Double.POSITIVE_INFINITY;

    /** The first gate is the start and the last the goal. A radian of heading weighs as much as {@code lever} metres. */
    GateGraph(List<Gate> gates, PathCosts costs, CObstacles obstacles, double lever, WorkBudget work) {
        this.obstacles = obstacles;
        this.lever = lever;
        perMetre = costs.perMetre();
        this.work = work;
        dual = new SweepDual(costs, work);
        for (int i = 0; i < gates.size(); i++) {
            PoseInterval whole = gates.get(i).poses;
            List<Vertex> layer = vertices(whole.slices(Math.max(1, (int) Math.ceil(whole.headings() / WIDEST))), i > 0);
            for (Vertex to : i == 0 ? List.<Vertex>of() : layer) {
                double known = costs.perMetre() * gates.get(i).apart;
                for (Vertex from : layers.get(i - 1)) {
                    to.edges.add(new Edge(from, new LegBound(from.poses, to.poses, costs, known)));
                }
            }
            layers.add(layer);
        }
    }

    private List<Vertex> vertices(List<PoseInterval> intervals, boolean labelled) {
        List<Vertex> vertices = new ArrayList<>();
        for (PoseInterval poses : intervals) {
            work.add(LABEL_WORK);
            if (!labelled || !obstacles.isFull(poses.box())) {
                vertices.add(new Vertex(poses));
            }
        }
        return vertices;
    }

    /** Returns a cost that no path falls below, unless that path costs more than a ceiling that was given. */
    double bound() {
        return bound;
    }

    /** Returns whether another round could gain next to nothing. */
    boolean isExhausted() {
        return exhausted;
    }

    /** Does one round, and forgets the paths that cost at least {@code ceiling}. Returns whether it went on to halve intervals. */
    boolean tighten(double ceiling) {
        double accuracy = accuracy(ceiling);
        sweepForwards(level(), ceiling, accuracy);
        sweepBackwards(ceiling);
        Vertex last = layers.get(layers.size() - 1).stream()
                .min(Comparator.comparingDouble(Vertex::through))
                .orElse(null);
        if (last == null) {
            bound = Math.max(bound, ceiling);
            exhausted = true;
            return false;
        }
        bound = Math.max(bound, last.through());
        List<Edge> path = Stream.iterate(last.best, Objects::nonNull, edge -> edge.from.best)
                .toList();
        coarseness = path.stream().mapToDouble(edge -> size(edge.from.poses)).reduce(size(last.poses), Math::max);
        if (!path.stream().allMatch(edge -> edge.leg.isTight(accuracy(ceiling)))) {
            return false;
        }
        exhausted = coarseness <= SMALLEST * lever
                || layers.stream()
                                .flatMap(List::stream)
                                .mapToLong(to -> to.edges.size())
                                .sum()
                        > MOST_EDGES;
        if (!exhausted) {
            split(level(), Math.max(LARGE * coarseness, SMALLEST * lever));
        }
        return true;
    }

    private double accuracy(double ceiling) {
        double shared = ACCURACY * Math.min(ceiling - bound, bound) / (layers.size() - 1);
        return Math.max(Math.min(shared, SIZE_ACCURACY * perMetre * coarseness), FINEST * ceiling);
    }

    private double size(PoseInterval poses) {
        return Math.max(poses.length(), lever * poses.headings());
    }

    /** Returns the cost up to which the paths through an interval make it worth working on. */
    private double level() {
        double[] costs = layers.stream()
                .flatMap(List::stream)
                .mapToDouble(Vertex::through)
                .sorted()
                .toArray();
        int rank = Math.min(costs.length, layers.size() + (int) (SPLIT_SHARE * costs.length)) - 1;
        return costs[rank] * (1 + FINEST);
    }

    /** Finds the cheapest path to each interval. Its last leg is tightened if the path may go on below the level. */
    private void sweepForwards(double level, double ceiling, double accuracy) {
        for (List<Vertex> layer : layers.subList(1, layers.size())) {
            for (Vertex to : layer) {
                Edge best = relax(to);
                while (best != null && to.through() <= level && !best.leg.isTight(accuracy) && !work.isOver()) {
                    best.leg.tighten(
                            best.from.poses, to.poses, dual, ceiling - best.from.fromStart - to.toGoal, accuracy);
                    best = relax(to);
                }
            }
        }
    }

    private @Nullable Edge relax(Vertex to) {
        work.add(1 + to.edges.size() / LEGS_PER_UNIT);
        to.best = null;
        to.fromStart = Double.POSITIVE_INFINITY;
        for (Edge edge : to.edges) {
            if (edge.reached() < to.fromStart) {
                to.fromStart = edge.reached();
                to.best = edge;
            }
        }
        return to.best;
    }

    /** Finds the cheapest way on from each interval, and drops what only paths at the ceiling use. */
    private void sweepBackwards(double ceiling) {
        for (int i = layers.size() - 1; i > 0; i--) {
            layers.get(i - 1).forEach(from -> from.toGoal = Double.POSITIVE_INFINITY);
            layers.get(i).removeIf(to -> to.through() >= ceiling);
            for (Vertex to : layers.get(i)) {
                work.add(1 + to.edges.size() / LEGS_PER_UNIT);
                to.edges.removeIf(edge -> edge.reached() + to.toGoal >= ceiling);
                for (Edge edge : to.edges) {
                    edge.from.toGoal = Math.min(edge.from.toGoal, edge.leg.value() + to.toGoal);
                }
            }
        }
    }

    private void split(double level, double leastSize) {
        for (int i = 1; i < layers.size(); i++) {
            List<Vertex> layer = new ArrayList<>();
            for (Vertex whole : layers.get(i)) {
                whole.edges = fromParts(whole.edges);
                PoseInterval poses = whole.poses;
                if (whole.through() > level || size(poses) <= leastSize) {
                    layer.add(whole);
                    continue;
                }
                whole.parts =
                        vertices(poses.length() > lever * poses.headings() ? poses.halves() : poses.slices(2), true);
                for (Vertex part : whole.parts) {
                    whole.edges.forEach(edge -> part.edges.add(new Edge(edge.from, new LegBound(edge.leg))));
                    work.add(whole.edges.size() / 2);
                    part.fromStart = whole.fromStart;
                    part.toGoal = whole.toGoal;
                    layer.add(part);
                }
            }
            layers.set(i, layer);
        }
    }

    /** Returns the edges, with those from an interval that has been cut leading from its parts. */
    private List<Edge> fromParts(List<Edge> edges) {
        List<Edge> kept = new ArrayList<>(edges.size());
        for (Edge edge : edges) {
            List<Vertex> parts = edge.from.parts;
            if (parts == null) {
                kept.add(edge);
            } else {
                parts.forEach(part -> kept.add(new Edge(part, new LegBound(edge.leg))));
            }
        }
        work.add(kept.size() / 2);
        return kept;
    }
}
