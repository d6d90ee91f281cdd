package dev.wend.planners;

import dev.wend.model.PlanOptions;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.Placement;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.math.Numbers;
import dev.wend.planners.internal.flight.RigidBoxSpace;
import java.util.List;
import java.util.Optional;

/**
 * A box that moves in all six degrees of freedom, planned by the roadmap with the orthogonal bridge test (Chen).
 *
 * @param size its sides along its own axes, in metres; its position is its centre
 */
public record RigidBox(Vector3 size) {
    public RigidBox {
        Numbers.requireFinite("the box's size", size.norm());
        Numbers.requirePositive("the box's shortest side", Geometry3d.least(size));
    }

    /**
     * Returns placements from the start to the goal, between which the box is free all the way {@link Placement#towards}
     * the next. Nothing is returned if the roadmap finds no path, which proves nothing. Of the options, the time limit,
     * the cancellation, the seed and the sampler count.
     *
     * @throws IllegalArgumentException if the box collides at either end, or there is no such sampler
     */
    public Optional<List<Placement>> path(Airspace airspace, Placement start, Placement goal, PlanOptions options) {
        return new RigidBoxSpace(airspace, size).path(start, goal, options);
    }
}
