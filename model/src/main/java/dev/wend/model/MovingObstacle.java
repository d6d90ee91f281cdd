package dev.wend.model;

import dev.wend.model.internal.math.Numbers;
import java.util.List;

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
    /** More radians between two keyframes would take too long to check. */
    private static final double MOST_TURNING = 1e5;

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
            if (Math.abs(path.get(i).heading - path.get(i - 1).heading) > MOST_TURNING) {
                throw new IllegalArgumentException("the path turns by more than " + Numbers.text(MOST_TURNING)
                        + " rad before " + Numbers.text(path.get(i).time) + " s; end it sooner");
            }
        }
    }
}
