package dev.wend.planners.internal.sampling.graph;

import dev.wend.planners.internal.sampling.space.Axes;
import dev.wend.planners.internal.sampling.space.NeighbourIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Configurations joined to their parents, with the cost from the root. It may have several roots. */
public final class ConfigurationTree {
    static final int NONE = -1;

    private final NeighbourIndex index;
    private int[] parent = new int[64];
    private int[] firstChild = new int[64];
    private int[] nextSibling = new int[64];
    private double[] cost = new double[64];

    ConfigurationTree(Axes axes, List<double[]> roots) {
        index = new NeighbourIndex(axes);
        for (double[] root : roots) {
            add(root, NONE, 0);
        }
    }

    public int size() {
        return index.size();
    }

    public double[] get(int node) {
        return index.get(node);
    }

    /** Returns a node's parent, or a negative number for a root. */
    public int parent(int node) {
        return parent[node];
    }

    double cost(int node) {
        return cost[node];
    }

    int nearest(double[] q) {
        return index.nearest(q);
    }

    int[] nearest(double[] q, int k) {
        return index.nearest(q, k, size());
    }

    /** Adds a node whose cost from the root is {@code total}, and returns its number. */
    int add(double[] q, int to, double total) {
        int node = index.add(q);
        if (node == parent.length) {
            parent = Arrays.copyOf(parent, 2 * node);
            firstChild = Arrays.copyOf(firstChild, 2 * node);
            nextSibling = Arrays.copyOf(nextSibling, 2 * node);
            cost = Arrays.copyOf(cost, 2 * node);
        }
        firstChild[node] = NONE;
        cost[node] = total;
        link(node, to);
        return node;
    }

    /** Hangs a node that is no root under another parent, and passes the change of cost on to all below it. */
    void rewire(int node, int to, double total) {
        int sibling = firstChild[parent[node]];
        if (sibling == node) {
            firstChild[parent[node]] = nextSibling[node];
        } else {
            while (nextSibling[sibling] != node) {
                sibling = nextSibling[sibling];
            }
            nextSibling[sibling] = nextSibling[node];
        }
        link(node, to);
        double change = total - cost[node];
        int at = node;
        do {
            cost[at] += change;
            if (firstChild[at] != NONE) {
                at = firstChild[at];
                continue;
            }
            while (at != node && nextSibling[at] == NONE) {
                at = parent[at];
            }
            at = at == node ? node : nextSibling[at];
        } while (at != node);
    }

    /** Returns the configurations from a node up to its root. */
    List<double[]> toRoot(int node) {
        List<double[]> path = new ArrayList<>();
        for (int at = node; at != NONE; at = parent[at]) {
            path.add(get(at));
        }
        return path;
    }

    /** Returns the configurations from the root down to a node. */
    List<double[]> fromRoot(int node) {
        List<double[]> path = toRoot(node);
        Collections.reverse(path);
        return path;
    }

    private void link(int node, int to) {
        parent[node] = to;
        if (to != NONE) {
            nextSibling[node] = firstChild[to];
            firstChild[to] = node;
        }
    }
}
