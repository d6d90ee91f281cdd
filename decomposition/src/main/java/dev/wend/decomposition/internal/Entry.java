package dev.wend.decomposition.internal;

import dev.wend.model.Pose;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An entry node: the pose at which a search enters a cell, on the face that it shares with the cell before.
 *
 * @param search the number of the search that made it
 * @param heading unwrapped along the way from the search's root
 * @param reversing whether the robot arrives here in reverse
 * @param cost the weight of the way here, in metres
 * @param rank the cost with the estimate of the rest
 */
record Entry(
        int search,
        Node node,
        double x,
        double y,
        double heading,
        boolean reversing,
        double cost,
        double rank,
        @Nullable Entry before)
        implements Comparable<Entry> {
    Pose pose() {
        return new Pose(x, y, heading);
    }

    /** Returns the entries from the root to this one. */
    List<Entry> path() {
        List<Entry> path = new ArrayList<>();
        for (Entry entry = this; entry != null; entry = entry.before) {
            path.add(entry);
        }
        Collections.reverse(path);
        return path;
    }

    @Override
    public int compareTo(Entry other) {
        return Double.compare(rank, other.rank);
    }
}
