package dev.wend.model.internal.query;

import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.collision.Scene;
import java.util.Optional;

/** The rule for a start inside the clearance that the robot may leave. */
public final class LeavingClearance {
    /** The share of the start's distance that is kept on the way out. Turning away swings the robot's tail nearer. */
    private static final double KEPT = 0.5;

    private LeavingClearance() {}

    /** Returns the robot with the clearance of its way out, unless it needs none, may not take one, or collides. */
    public static Optional<Robot> robot(Problem problem, Scene scene) {
        Robot robot = problem.robot();
        Pose start = scene.toLocal(problem.start().pose());
        if (!problem.start().leavesClearance() || new Collisions(scene, new Body(robot)).isFree(start)) {
            return Optional.empty();
        }
        double gap = new Collisions(scene, new Body(robot.withClearance(0))).gap(start, robot.clearance());
        return gap > 0 ? Optional.of(robot.withClearance(KEPT * gap)) : Optional.empty();
    }
}
