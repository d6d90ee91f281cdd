package dev.wend.decomposition.internal;

import dev.wend.model.Pose;
import java.util.List;

/**
 * A branch of the connectivity tree: empty cells from the start to the goal.
 *
 * @param entries the start, the entry nodes and the goal, with headings unwrapped; cell i holds entries i and i + 1, so
 *     the straight line between them is free
 * @param weight in metres driven forwards
 */
public record Channel(List<Pose> entries, List<PoseBox> cells, double weight) {
    public Channel {
        entries = List.copyOf(entries);
        cells = List.copyOf(cells);
    }
}
