package dev.wend.planners.internal.classical;

import dev.wend.model.Deadline;
import dev.wend.model.Layer;
import dev.wend.model.Point;
import dev.wend.model.internal.math.Numbers;
import dev.wend.planners.internal.collections.MinHeap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * The reduced visibility graph of a free space: its nodes are the ends and the corners that jut into it, and its edges
 * are the lines of sight that are tangent at both. A* makes a node's edges when it gets there, and looks along one only
 * when it is the most promising.
 */
final class VisibilityGraph {
    private static final int START = 0;
    private static final int GOAL = 1;

    /** Up to this many nodes, a picture shows the whole graph and not just what the search saw. */
    private static final int MOST_DRAWN_WHOLE = 1200;

    private final List<ReflexVertex> corners = new ArrayList<>();
    private final EdgeIndex edges;
    private final List<Layer.Mark> seen = new ArrayList<>();

    private record ReflexVertex(Coordinate before, Coordinate at, Coordinate after) {
        boolean isTangentTowards(Coordinate other) {
            double dx = other.x - at.x;
            double dy = other.y - at.y;
            double first = dx * (before.y - at.y) - dy * (before.x - at.x);
            double second = dx * (after.y - at.y) - dy * (after.x - at.x);
            if (Math.abs(first) > 1e-7 && Math.abs(second) > 1e-7) {
                return (first > 0) == (second > 0);
            }
            return before.equals2D(at)
                    || Orientation.index(at, other, before) * Orientation.index(at, other, after) >= 0;
        }
    }

    VisibilityGraph(FreeSpace space) {
        edges = new EdgeIndex(space.rings());
        for (Point end : List.of(space.start(), space.goal())) {
            Coordinate at = FreeSpace.coordinate(end);
            corners.add(new ReflexVertex(at, at, at));
        }
        for (Coordinate[] ring : space.rings()) {
            for (int i = 1; i < ring.length; i++) {
                Coordinate after = ring[i + 1 == ring.length ? 1 : i + 1];
                if (Orientation.index(ring[i - 1], ring[i], after) != Orientation.LEFT) {
                    corners.add(new ReflexVertex(ring[i - 1], ring[i], after));
                }
            }
        }
    }

    /** Returns the shortest path through the free space, or no points if time is up. */
    List<Point> shortestPath(Deadline deadline) {
        int size = corners.size();
        double[] costs = new double[size];
        int[] parents = new int[size];
        Arrays.fill(parents, -1);
        MinHeap open = new MinHeap();
        open.add(0, START);
        while (!open.isEmpty() && !deadline.hasPassed()) {
            long edge = open.poll();
            int from = (int) (edge / size);
            int node = (int) (edge % size);
            if (parents[node] >= 0 || !edges.isClear(corners.get(from).at, corners.get(node).at)) {
                continue;
            }
            parents[node] = from;
            costs[node] = costs[from] + distance(from, node);
            seen.add(Polylines.line(point(from), point(node)));
            if (node == GOAL) {
                return EuclideanGraph.path(parents, START, GOAL, this::point);
            }
            for (int next = 0; next < size; next++) {
                if (parents[next] < 0 && isBitangent(node, next) && isTaut(from, node, next)) {
                    open.add(costs[node] + distance(node, next) + distance(next, GOAL), (long) node * size + next);
                }
            }
        }
        return List.of();
    }

    List<Layer.Mark> marks() {
        if (corners.size() > MOST_DRAWN_WHOLE) {
            return seen;
        }
        List<Layer.Mark> marks = new ArrayList<>();
        for (int a = 0; a < corners.size(); a++) {
            for (int b = 0; b < a; b++) {
                if (isBitangent(a, b) && edges.isClear(corners.get(a).at, corners.get(b).at)) {
                    marks.add(Polylines.line(point(a), point(b)));
                }
            }
        }
        return marks;
    }

    private boolean isBitangent(int a, int b) {
        return corners.get(a).isTangentTowards(corners.get(b).at)
                && corners.get(b).isTangentTowards(corners.get(a).at);
    }

    /** A shortest path never bends away from the corner at which it bends. */
    private boolean isTaut(int from, int node, int next) {
        ReflexVertex corner = corners.get(node);
        Coordinate back = corners.get(from).at;
        int obstacle =
                Orientation.index(back, corner.at, corner.before) + Orientation.index(back, corner.at, corner.after);
        return obstacle * Orientation.index(back, corner.at, corners.get(next).at) >= 0;
    }

    private double distance(int a, int b) {
        Coordinate from = corners.get(a).at;
        Coordinate to = corners.get(b).at;
        return Numbers.norm(to.x - from.x, to.y - from.y);
    }

    private Point point(int node) {
        return FreeSpace.point(corners.get(node).at);
    }

    /** Says whether segments meet the edges of rings, by walking a grid of buckets up to the first hit. */
    private static final class EdgeIndex {
        private final Envelope box = new Envelope();
        private final double side;
        private final int columns;
        private final List<List<RingEdge>> buckets = new ArrayList<>();

        private record RingEdge(Coordinate from, Coordinate to) {}

        EdgeIndex(List<Coordinate[]> rings) {
            int edges = 0;
            for (Coordinate[] ring : rings) {
                Arrays.stream(ring).forEach(box::expandToInclude);
                edges += ring.length;
            }
            side = Math.max(Math.sqrt(2 * box.getArea() / edges), box.getDiameter() / edges);
            box.expandBy(side);
            columns = (int) (box.getWidth() / side) + 1;
            for (int i = columns * ((int) (box.getHeight() / side) + 1); i > 0; i--) {
                buckets.add(new ArrayList<>());
            }
            for (Coordinate[] ring : rings) {
                for (int i = 1; i < ring.length; i++) {
                    RingEdge edge = new RingEdge(ring[i - 1], ring[i]);
                    anyBucket(edge.from, edge.to, bucket -> !bucket.add(edge));
                }
            }
        }

        /** Returns whether the segment neither crosses nor touches an edge, other than those that end where it does. */
        boolean isClear(Coordinate a, Coordinate b) {
            return !anyBucket(a, b, bucket -> {
                for (RingEdge edge : bucket) {
                    if (meet(a, b, edge.from, edge.to)) {
                        return true;
                    }
                }
                return false;
            });
        }

        private static boolean meet(Coordinate a, Coordinate b, Coordinate p, Coordinate q) {
            return Envelope.intersects(a, b, p, q)
                    && !(a.equals2D(p) || a.equals2D(q) || b.equals2D(p) || b.equals2D(q))
                    && Orientation.index(a, b, p) * Orientation.index(a, b, q) <= 0
                    && Orientation.index(p, q, a) * Orientation.index(p, q, b) <= 0;
        }

        private boolean anyBucket(Coordinate a, Coordinate b, Predicate<List<RingEdge>> test) {
            int parts = 1 + (int) (Numbers.norm(b.x - a.x, b.y - a.y) / side);
            double dx = (b.x - a.x) / side / parts;
            double dy = (b.y - a.y) / side / parts;
            double halfX = Math.abs(dx) / 2 + 1e-9;
            double halfY = Math.abs(dy) / 2 + 1e-9;
            for (int part = 0; part < parts; part++) {
                double x = (a.x - box.getMinX()) / side + (part + 0.5) * dx;
                double y = (a.y - box.getMinY()) / side + (part + 0.5) * dy;
                for (int row = (int) (y - halfY); row <= (int) (y + halfY); row++) {
                    for (int column = (int) (x - halfX); column <= (int) (x + halfX); column++) {
                        if (test.test(buckets.get(row * columns + column))) {
                            return true;
                        }
                    }
                }
            }
            return false;
        }
    }
}
