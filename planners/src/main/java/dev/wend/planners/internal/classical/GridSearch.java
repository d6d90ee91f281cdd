package dev.wend.planners.internal.classical;

import dev.wend.model.Deadline;
import dev.wend.planners.internal.collections.MinHeap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Shortest paths between the free cells of a raster, given by their indices. A diagonal step needs both cells beside it
 * free. An instance serves one search, and returns no cells if there is no path or time is up. The waves are Lee's
 * (1961) breadth-first search, and A* is that of Hart, Nilsson and Raphael (1968).
 */
final class GridSearch {
    /** The steps to a cell's neighbours: the four straight ones anticlockwise, and then the diagonals. */
    static final int[] EAST = {1, 0, -1, 0, 1, -1, -1, 1};

    static final int[] NORTH = {0, 1, 0, -1, 1, 1, -1, -1};
    private static final double DIAGONAL = Math.sqrt(2);
    private static final int CHECK_EVERY = 4096; // cells between looks at the clock

    private final InflatedGrid grid;
    private final int directions;
    private final Deadline deadline;
    private final int[] offsets = new int[EAST.length];

    /** 0 where unvisited; otherwise one more than the distance from the goal, or minus that from the start. */
    private final int[] labels;

    GridSearch(InflatedGrid grid, boolean diagonals, Deadline deadline) {
        this.grid = grid;
        this.deadline = deadline;
        directions = diagonals ? 8 : 4;
        labels = new int[grid.columns * grid.rows];
        Arrays.setAll(offsets, i -> NORTH[i] * grid.columns + EAST[i]);
    }

    /** Returns a cell's distance from the source of the wave that reached it, in cells, or −1. */
    int distance(int cell) {
        return Math.abs(labels[cell]) - 1;
    }

    /** Returns a path of the fewest steps, by a wave from the goal, and with {@code dual} one from the start too. */
    List<Integer> waves(int start, int goal, boolean dual) {
        if (start == goal) {
            return List.of(start);
        }
        labels[goal] = 1;
        labels[start] = -1;
        int[][] fronts = {{goal}, {start}};
        for (int side = 0; fronts[side].length > 0 && !deadline.hasPassed(); side = dual ? 1 - side : 0) {
            int sign = side == 0 ? 1 : -1;
            int[] next = new int[2 * fronts[side].length + directions];
            int size = 0;
            for (int cell : fronts[side]) {
                next = size + directions > next.length ? Arrays.copyOf(next, 2 * next.length) : next;
                for (int moves = moves(cell); moves != 0; moves &= moves - 1) {
                    int neighbour = cell + offsets[Integer.numberOfTrailingZeros(moves)];
                    if (labels[neighbour] == 0) {
                        labels[neighbour] = labels[cell] + sign;
                        next[size++] = neighbour;
                    } else if (labels[neighbour] * sign < 0) {
                        List<Integer> path = descent(side == 0 ? neighbour : cell);
                        Collections.reverse(path);
                        path.addAll(descent(side == 0 ? cell : neighbour));
                        return path;
                    }
                }
            }
            fronts[side] = Arrays.copyOf(next, size);
        }
        return List.of();
    }

    /** Follows falling labels to a wave's source, by a straight step where there is a choice. */
    private List<Integer> descent(int from) {
        List<Integer> path = new ArrayList<>(List.of(from));
        int cell = from;
        while (Math.abs(labels[cell]) > 1) {
            int lower = labels[cell] - Integer.signum(labels[cell]);
            int moves = moves(cell);
            while (labels[cell + offsets[Integer.numberOfTrailingZeros(moves)]] != lower) {
                moves &= moves - 1;
            }
            cell += offsets[Integer.numberOfTrailingZeros(moves)];
            path.add(cell);
        }
        return path;
    }

    /** Returns a path of the least length, by A* from the goal with the octile distance. */
    List<Integer> aStar(int start, int goal) {
        double[] costs = new double[labels.length];
        byte[] steps = new byte[labels.length];
        MinHeap open = new MinHeap();
        costs[goal] = 1;
        open.add(0, goal);
        for (int polls = 1; !open.isEmpty() && (polls % CHECK_EVERY != 0 || !deadline.hasPassed()); polls++) {
            int cell = (int) open.poll();
            if (labels[cell] != 0) {
                continue;
            }
            labels[cell] = (int) costs[cell];
            if (cell == start) {
                List<Integer> path = new ArrayList<>(List.of(cell));
                while (cell != goal) {
                    cell -= offsets[steps[cell]];
                    path.add(cell);
                }
                return path;
            }
            for (int moves = moves(cell); moves != 0; moves &= moves - 1) {
                int step = Integer.numberOfTrailingZeros(moves);
                int neighbour = cell + offsets[step];
                double cost = costs[cell] + (step < 4 ? 1 : DIAGONAL);
                if (labels[neighbour] == 0 && (costs[neighbour] == 0 || cost < costs[neighbour] - 1e-9)) {
                    costs[neighbour] = cost;
                    steps[neighbour] = (byte) step;
                    open.add(cost + octile(neighbour, start), neighbour);
                }
            }
        }
        return List.of();
    }

    /** Larger by a hair, which breaks ties towards the target and is far below the difference of any two lengths. */
    private double octile(int a, int b) {
        int across = Math.abs(a % grid.columns - b % grid.columns);
        int up = Math.abs(a / grid.columns - b / grid.columns);
        return (Math.max(across, up) + (DIAGONAL - 1) * Math.min(across, up)) * (1 + 1e-10);
    }

    /** Returns a bit for each direction in which a step may leave a free cell. */
    private int moves(int cell) {
        int row = cell / grid.columns;
        int column = cell - row * grid.columns;
        int moves = 0;
        for (int i = 0; i < directions; i++) {
            int beside = i < 4 ? 0 : (1 << (i - 4)) | (1 << ((i - 3) & 3));
            if ((moves & beside) == beside && !grid.isBlocked(column + EAST[i], row + NORTH[i])) {
                moves |= 1 << i;
            }
        }
        return moves;
    }
}
