package dev.wend.planners.internal.sampling.graph;

import java.util.List;

/** A search that grows trees one sample at a time, so that its caller decides when to stop. */
public interface TreeSearch {
    /** Draws one sample and grows towards it. */
    void grow();

    /** Returns the cost of the best path in metres, or infinity while there is none. */
    double cost();

    /** Returns the best path from the start to a goal, each configuration connecting with the next; empty if none. */
    List<double[]> path();

    /** Returns whether further growth cannot change the path. */
    boolean isFinished();

    List<ConfigurationTree> trees();
}
