package dev.wend.planners.internal.miqp.program;

import dev.wend.model.Layer;
import dev.wend.model.Pose;
import dev.wend.model.Trajectory;
import java.util.List;
import java.util.stream.IntStream;

/** Lines for the picture of a plan. */
public final class Marks {
    private static final int PARTS_PER_SAMPLE = 4; // Enough for an arc to look round.
    private static final int LEAST_PARTS = 100; // For a trajectory of a few long arcs.

    private Marks() {}

    public static Layer.Mark line(List<Pose> poses) {
        return new Layer.Line(poses.stream().map(Pose::position).toList());
    }

    public static Layer.Mark line(Trajectory trajectory) {
        int parts = PARTS_PER_SAMPLE * trajectory.samples().size() + LEAST_PARTS;
        return line(IntStream.rangeClosed(0, parts)
                .mapToObj(i ->
                        trajectory.sample(trajectory.duration() * i / parts).pose())
                .toList());
    }
}
