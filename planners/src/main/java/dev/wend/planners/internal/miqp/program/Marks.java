package dev.wend.planners.internal.miqp.program;

import dev.wend.model.Layer;
import dev.wend.model.Pose;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.query.Trajectories;
import java.util.List;

/** Lines for the picture of a plan. */
public final class Marks {
    private static final int PARTS_PER_SAMPLE = 4; // Enough for an arc to look round.
    private static final int LEAST_PARTS = 100; // For a trajectory of a few long arcs.

    private Marks() {}

    public static Layer.Mark line(List<Pose> poses) {
        return new Layer.Line(poses.stream().map(Pose::position).toList());
    }

    public static Layer.Mark line(Trajectory trajectory) {
        return line(Trajectories.poses(
                trajectory, PARTS_PER_SAMPLE * trajectory.samples().size() + LEAST_PARTS));
    }
}
