package dev.wend.model;

import java.util.List;
import dev.wend.model.internal.math.Numbers;
import java.util.Optional;
import dev.wend.model.internal.math.Timeline;
/**
 * An obstacle whose path is known. Between two keyframes its position and its heading change linearly. Headings are not wrapped,
 * so one that grows by 4π makes two turns.
 *
 * @param name what messages call it
 * @param shape in its own frame
 * @param path at least one keyframe, in order of increasing time
 * @param isTransient whether it exists only from its first keyframe to its last; otherwise it stands at both ends for ever
 */
public record MovingObstacle(String name, Shape shape, List<Keyframe> path, boolean isTransient) {
    /** Where the obstacle's frame is at a time, in seconds from the start of the trajectory, metres and radians. */
    public record Keyframe(double time, double x, double y, double heading) {
        public Keyframe {
            Numbers.requireFinite("a row of a path", time, x, y, heading);
        }
    }

    public MovingObstacle {
        path = List.copyOf(path);
        if (path.isEmpty()) {
            throw new IllegalArgumentException("the path is empty; give at least one row");
        }
        for (int i = 1; i < path.size(); i++) {
            if (path.get(i).time <= path.get(i - 1).time) {
                throw new IllegalArgumentException("the path's time does not increase from "
                        + Numbers.text(path.get(i - 1).time) + " s to " + Numbers.text(path.get(i).time)
                        + " s; give the rows in order, each at a time of its own");
            }
        }
    }

    /** Returns where the obstacle is at a time, unless it does not exist then. */
    public Optional<Pose> poseAt(double time) {
        int index = Timeline.indexAt(path, Keyframe::time, time);
        Keyframe from = path.get(index);
        Keyframe to = path.get(Math.min(index + 1, path.size() - 1));
        if (isTransient && (time < from.time || time > to.time)) {
            return Optional.empty();
        }
        double share = to.time > from.time ? Math.max(0, time - from.time) / (to.time - from.time) : 0;
        return Optional.of(new Pose(
                from.x + share * (to.x - from.x),
                from.y + share * (to.y - from.y),
                from.heading + share * (to.heading - from.heading)));
    }
}
