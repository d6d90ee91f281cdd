package dev.wend.solvers.internal.general;

import java.util.Arrays;
import java.util.PriorityQueue;

/** Tinney and Walker's ordering: always eliminate a node with the fewest neighbours. Ties go to the lowest index. */
final class MinimumDegree {
    /** Once every node has this many neighbours the rest is all but dense, and its order matters little. */
    private static final int DENSE = 400;

    private MinimumDegree() {}

    /** Orders a graph given by each node's neighbours, in ascending order. */
    static int[] order(int[][] neighbours) {
        int[][] graph = neighbours.clone();
        int n = graph.length;
        // Hubs go last unseen: keeping their lists up to date would take quadratic time.
        double hub = Math.max(DENSE, 10 * Math.sqrt(n));
        PriorityQueue<Long> queue = new PriorityQueue<>();
        for (int v = 0; v < n; v++) {
            if (neighbours[v].length <= hub) {
                graph[v] = Arrays.stream(graph[v])
                        .filter(u -> neighbours[u].length <= hub)
                        .toArray();
                queue.add(key(graph, v));
            }
        }
        boolean[] done = new boolean[n];
        int[] order = new int[n];
        int count = 0;
        while (!queue.isEmpty()) {
            long key = queue.remove();
            int v = (int) key;
            if (done[v] || key != key(graph, v)) {
                continue;
            }
            done[v] = true;
            order[count++] = v;
            if (graph[v].length <= DENSE) {
                for (int u : graph[v]) {
                    graph[u] = union(graph[u], graph[v], u, v);
                    queue.add(key(graph, u));
                }
                graph[v] = new int[0];
            }
        }
        for (int v = 0; v < n; v++) {
            if (!done[v]) {
                order[count++] = v;
            }
        }
        return order;
    }

    private static long key(int[][] graph, int v) {
        return ((long) graph[v].length << 32) | v;
    }

    private static int[] union(int[] first, int[] second, int without, int andWithout) {
        int[] merged = new int[first.length + second.length];
        int count = 0;
        int a = 0;
        int b = 0;
        while (a < first.length || b < second.length) {
            int next = b == second.length || (a < first.length && first[a] <= second[b]) ? first[a++] : second[b++];
            if (next != without && next != andWithout && (count == 0 || merged[count - 1] != next)) {
                merged[count++] = next;
            }
        }
        return Arrays.copyOf(merged, count);
    }
}
