package dev.wend.planners.internal.miqp.program;

import dev.wend.model.Layer;
import dev.wend.model.Pose;
import dev.wend.model.Trajectory;
import java.util.List;
import java.util.stream.IntStream;

/** Lines for the picture of a plan. */
public final class Marks {
    private Marks() {}

    public static Layer.Mark line(List<Pose> poses) {
        return new Layer.Line(poses.stream().map(Pose::position).toList());
    }

    public static Layer.Mark line(Trajectory trajectory) {
        int parts = 4 * trajectory.samples().size() + 100;
        return line(IntStream.rangeClosed(0, parts)
                .mapToObj(i ->
                        trajectory.sample(trajectory.duration() * i / parts).pose())
                .toList());
    }
}
