package dev.wend.explore;

import dev.wend.model.flight.Vector3;

/** What a lidar has seen, as cells along the axes that begin at the lowest corner of the bounds. */
public interface SeenMap {
    /** What a cell is taken for. */
    enum State {
        UNSEEN,
        FREE,
        OCCUPIED
    }

    /** Returns the lowest corner of cell (0, 0, 0). */
    Vector3 origin();

    /** Returns the side of a cell, in metres. */
    double resolution();

    /** Returns the number of cells along the axis 0, 1 or 2. A map of the ground is one cell high. */
    int cells(int axis);

    /** Returns the probability that a cell is occupied: from 0.12 to 0.97, and 0.5 if it is unseen. */
    double probability(int x, int y, int z);

    /** Returns what a cell is taken for. Everything outside the map is unseen. */
    State state(int x, int y, int z);
}
