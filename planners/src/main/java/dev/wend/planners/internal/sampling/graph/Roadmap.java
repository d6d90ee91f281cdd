package dev.wend.planners.internal.sampling.graph;

import dev.wend.planners.internal.sampling.space.Axes;
import dev.wend.planners.internal.sampling.space.ConfigurationSpace;
import dev.wend.planners.internal.sampling.space.NeighbourIndex;
import dev.wend.planners.internal.sampling.space.Sampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * A probabilistic roadmap (Kavraki, Švestka, Latombe and Overmars, 1996; Chen's algorithm 1). Each node has edges with
 * its k nearest predecessors, and an edge is checked only when a query needs it.
 *
 * <p>The nodes follow from the seed alone, and a query sees only those of the draws that it asks for. So a roadmap that
 * earlier queries have grown gives the same paths as a new one, sooner. Threads may share it; each brings its own
 * instance of one and the same space.
 */
public final class Roadmap {
    private static final byte UNCHECKED = 0;
    private static final byte FREE = 1;
    private static final byte BLOCKED = 2;

    private final Sampler sampler;
    private final int neighbours;
    private final SplittableRandom random;
    private final NeighbourIndex nodes;
    private final BitSet fruitful = new BitSet();
    private int draws;

    // The edges that leave a node are a linked list.
    private int[] firstEdge = new int[64];
    private int[] nextEdge = new int[64];
    private int[] head = new int[64];
    private byte[] state = new byte[64];
    private int edges;

    /** Receives an edge that leaves a node. */
    interface EdgeVisitor {
        void visit(int edge, int to);
    }

    public Roadmap(Axes axes, Sampler sampler, int neighbours, long seed) {
        this.sampler = sampler;
        this.neighbours = neighbours;
        random = new SplittableRandom(seed);
        nodes = new NeighbourIndex(axes);
    }

    /**
     * Draws from the sampler until {@code total} draws have been made, or until told to stop. Returns the number of
     * nodes that those draws have given.
     */
    public int grow(ConfigurationSpace space, int total, BooleanSupplier stop) {
        boolean more = true;
        while (more && !stop.getAsBoolean()) {
            more = drawOne(space, total);
        }
        synchronized (this) {
            return fruitful.get(0, total).cardinality();
        }
    }

    public synchronized double[] get(int node) {
        return nodes.get(node);
    }

    /** Returns both ends of each edge between the first {@code size} nodes that is not known to be blocked. */
    public synchronized List<List<double[]>> edges(int size) {
        List<List<double[]>> pairs = new ArrayList<>();
        for (int edge = 0; edge < edges && head[edge + 1] < size; edge += 2) {
            if (state[edge] != BLOCKED && state[edge + 1] != BLOCKED) {
                pairs.add(List.of(get(head[edge]), get(head[edge + 1])));
            }
        }
        return pairs;
    }

    /** Returns the nodes among the first {@code size} with which an end of a query is tried. */
    synchronized int[] near(double[] q, int size) {
        return nodes.nearest(q, 2 * neighbours, size);
    }

    /** Shows the edges from a node to the first {@code size} nodes, whatever is known of them. */
    synchronized void forEdges(int node, int size, EdgeVisitor visitor) {
        for (int edge = firstEdge[node]; edge >= 0; edge = nextEdge[edge]) {
            if (head[edge] < size) {
                visitor.visit(edge, head[edge]);
            }
        }
    }

    /** Returns whether an edge is free, checking it the first time. */
    synchronized boolean isFree(ConfigurationSpace space, int edge) {
        if (state[edge] == UNCHECKED) {
            state[edge] = space.connects(get(head[edge ^ 1]), get(head[edge])) ? FREE : BLOCKED;
        }
        return state[edge] == FREE;
    }

    private synchronized boolean drawOne(ConfigurationSpace space, int total) {
        if (draws >= total) {
            return false;
        }
        double[] q = sampler.draw(space, random);
        fruitful.set(draws++, q != null);
        if (q != null) {
            int[] near = nodes.nearest(q, neighbours, nodes.size());
            int node = nodes.add(q);
            if (node == firstEdge.length) {
                firstEdge = Arrays.copyOf(firstEdge, 2 * node);
            }
            firstEdge[node] = -1;
            for (int other : near) {
                link(node, other);
                link(other, node);
            }
        }
        return true;
    }

    private void link(int from, int to) {
        if (edges == head.length) {
            nextEdge = Arrays.copyOf(nextEdge, 2 * edges);
            head = Arrays.copyOf(head, 2 * edges);
            state = Arrays.copyOf(state, 2 * edges);
        }
        head[edges] = to;
        nextEdge[edges] = firstEdge[from];
        firstEdge[from] = edges++;
    }
}
