package dev.wend.model.flight;

import dev.wend.model.World;
import dev.wend.model.internal.math.Numbers;
import java.util.List;

/**
 * A world to fly in. Obstacles may overlap one another and the bounds; {@link Voxels} turns a map into boxes.
 *
 * @param confine whether the whole robot must stay inside the bounds, or only its centre; it may touch them
 */
public record Airspace(Solid.Box bounds, World.Confine confine, List<Solid> obstacles) {
    public Airspace {
        Vector3 size = bounds.size();
        Numbers.requirePositive("the bounds' shortest side", Math.min(size.x(), Math.min(size.y(), size.z())));
        obstacles = List.copyOf(obstacles);
    }

    /** Returns an airspace that the whole robot must stay in. */
    public static Airspace of(Solid.Box bounds, List<? extends Solid> obstacles) {
        return new Airspace(bounds, World.Confine.FOOTPRINT, List.copyOf(obstacles));
    }
}
