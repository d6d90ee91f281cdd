package dev.wend.planners.internal.sampling;

import java.util.List;

/** What a tree planner makes of its paths, within one run. */
interface PathPostProcessor {
    /** Offers the trajectory for a path. */
    void offer(List<double[]> path);

    /** Returns whether that is so cheap that it may be done whenever the path has improved. */
    default boolean isQuick() {
        return true;
    }

    /** Ends the run. */
    default void close() {}
}
