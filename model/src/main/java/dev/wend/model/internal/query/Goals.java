package dev.wend.model.internal.query;

import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Robot;
import dev.wend.model.Trailer;
import dev.wend.model.internal.math.Angles;
import java.util.List;
import java.util.Optional;

/** What a goal asks of a pose, where it may leave the heading and the hitch angle open. */
public final class Goals {
    private static final List<Double> HITCH_SHARES = List.of(0.0, 0.3, -0.3, 0.6, -0.6, 0.9, -0.9);

    private Goals() {}

    /** Returns the goal's pose: with the given heading if any will do, and with a straight trailer if any angle will. */
    public static Pose pose(Goal goal, double heading) {
        return new Pose(
                goal.x(), goal.y(), goal.heading().orElse(heading), goal.hitch().orElse(0));
    }

    /** Returns by how many radians a heading misses the goal's. */
    public static double twist(Goal goal, double heading) {
        return Math.abs(Angles.wrap(heading - goal.heading().orElse(heading)));
    }

    /** Returns by how many radians the trailer's heading at a pose misses the one that the goal gives it. */
    public static double trailerTwist(Goal goal, Pose pose) {
        double turned = pose.heading() - goal.heading().orElse(pose.heading());
        return goal.hitch().isEmpty()
                ? 0
                : Math.abs(Angles.wrap(turned - pose.hitch() + goal.hitch().getAsDouble()));
    }

    /** Returns the hitch angles that are worth trying at a goal: its own, or if any will do a few, the straightest first. */
    public static List<Double> hitches(Goal goal, Robot robot) {
        Optional<Trailer> trailer = robot.drive().trailer();
        return goal.hitch().isPresent() || trailer.isEmpty()
                ? List.of(goal.hitch().orElse(0))
                : HITCH_SHARES.stream()
                        .map(share -> share * trailer.get().maxAngle())
                        .toList();
    }
}
