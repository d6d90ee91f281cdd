package dev.wend.formulation.internal.planning;

import dev.wend.decomposition.internal.PoseBox;
import java.util.List;

/**
 * One way through the cells, with its steps allotted.
 *
 * @param regions for each step, the empty box that holds both its ends; so no step cuts a corner
 * @param gears for each step 1 if it goes forwards, −1 if in reverse, 0 if either; a car's are never 0
 * @param end where the last state lies
 */
public record Branch(List<PoseBox> regions, List<Integer> gears, PoseBox end) {
    public Branch {
        regions = List.copyOf(regions);
        gears = List.copyOf(gears);
    }

    /** Returns where state k lies, for k from 1 to the number of steps. */
    public PoseBox state(int k) {
        return regions.get(k - 1).intersection(k < regions.size() ? regions.get(k) : end);
    }
}
