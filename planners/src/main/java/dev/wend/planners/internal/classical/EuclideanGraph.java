package dev.wend.planners.internal.classical;

import dev.wend.model.Deadline;
import dev.wend.model.Layer;
import dev.wend.model.Point;
import dev.wend.planners.internal.collections.MinHeap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;

/** Points joined by straight edges. */
final class EuclideanGraph {
    private final List<Point> points = new ArrayList<>();
    private final List<List<Integer>> neighbours = new ArrayList<>();

    /** Adds a node and returns its number. */
    int add(Point point) {
        points.add(point);
        neighbours.add(new ArrayList<>(3));
        return points.size() - 1;
    }

    void join(int a, int b) {
        neighbours.get(a).add(b);
        neighbours.get(b).add(a);
    }

    int size() {
        return points.size();
    }

    Point point(int node) {
        return points.get(node);
    }

    List<Integer> neighbours(int node) {
        return neighbours.get(node);
    }

    /** Returns the shortest path by A*, or no points if there is none or time is up. */
    List<Point> shortestPath(int start, int goal, Deadline deadline) {
        double[] costs = new double[size()];
        int[] parents = new int[size()];
        boolean[] closed = new boolean[size()];
        Arrays.fill(costs, Double.POSITIVE_INFINITY);
        costs[start] = 0;
        MinHeap open = new MinHeap();
        open.add(0, start);
        while (!open.isEmpty() && !deadline.hasPassed()) {
            int node = (int) open.poll();
            if (node == goal) {
                return path(parents, start, goal, this::point);
            }
            if (closed[node]) {
                continue;
            }
            closed[node] = true;
            for (int next : neighbours(node)) {
                double cost = costs[node] + Polylines.distance(point(node), point(next));
                if (!closed[next] && cost < costs[next]) {
                    costs[next] = cost;
                    parents[next] = node;
                    open.add(cost + Polylines.distance(point(next), point(goal)), next);
                }
            }
        }
        return List.of();
    }

    static List<Point> path(int[] parents, int start, int goal, IntFunction<Point> points) {
        List<Point> path = new ArrayList<>();
        for (int node = goal; node != start; node = parents[node]) {
            path.add(points.apply(node));
        }
        path.add(points.apply(start));
        Collections.reverse(path);
        return path;
    }

    /** Returns the edges that can be reached from a node. */
    List<Layer.Mark> marks(int from) {
        List<Layer.Mark> marks = new ArrayList<>();
        BitSet seen = new BitSet();
        seen.set(from);
        Deque<Integer> open = new ArrayDeque<>(List.of(from));
        while (!open.isEmpty()) {
            int node = open.pop();
            for (int next : neighbours(node)) {
                if (next > node) {
                    marks.add(Polylines.line(point(node), point(next)));
                }
                if (!seen.get(next)) {
                    seen.set(next);
                    open.push(next);
                }
            }
        }
        return marks;
    }
}
