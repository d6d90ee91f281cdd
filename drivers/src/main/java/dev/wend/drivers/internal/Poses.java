package dev.wend.drivers.internal;

import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Tolerance;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Goals;

/** Poses as rigid motions of the plane, and the distances between them and from obstacles. */
public final class Poses {
    private Poses() {}

    /** Returns a pose that is given in the frame of another, in the frame in which that one is given. */
    public static Pose compose(Pose frame, Pose local) {
        double cos = Math.cos(frame.heading());
        double sin = Math.sin(frame.heading());
        return new Pose(
                frame.x() + (cos * local.x() - sin * local.y()),
                frame.y() + (sin * local.x() + cos * local.y()),
                frame.heading() + local.heading());
    }

    /** Returns a pose as seen from another: ahead, to the left, and turned by at most π. */
    public static Pose relative(Pose frame, Pose pose) {
        double cos = Math.cos(frame.heading());
        double sin = Math.sin(frame.heading());
        double x = pose.x() - frame.x();
        double y = pose.y() - frame.y();
        return new Pose(
                cos * x + sin * y,
                cos * y - sin * x,
                Angles.wrap(pose.heading() - frame.heading()),
                pose.hitch() - frame.hitch());
    }

    public static boolean areNear(Pose a, Pose b, Tolerance tolerance) {
        return a.distanceTo(b) <= tolerance.position() && angle(a, b) <= tolerance.heading();
    }

    /** Spells how far two poses are apart. */
    public static String apart(Pose a, Pose b) {
        return Numbers.text(a.distanceTo(b)) + " m and " + Numbers.text(angle(a, b)) + " rad";
    }

    /** Returns the angle between the headings, or between those of the trailers if that is more. */
    private static double angle(Pose a, Pose b) {
        return Math.max(Math.abs(Angles.wrap(a.heading() - b.heading())), Goals.trailerTwist(Goal.at(b), a));
    }

    /** Returns the lesser gap at the start and goal poses, up to a cap. A free heading is the best of so many. */
    public static double endGap(Problem problem, Scene scene, int headings, double cap) {
        Collisions collisions = new Collisions(scene, new Body(problem.robot()));
        Pose start = scene.toLocal(problem.start().pose());
        Goal goal = problem.goal();

        double atGoal = 0;
        for (int i = 0; i < (goal.heading().isPresent() ? 1 : headings); i++) {
            Pose end = scene.toLocal(Goals.pose(goal, i * Angles.FULL_TURN / headings));
            atGoal = Math.max(atGoal, collisions.gap(end, cap));
        }
        return Math.min(atGoal, collisions.gap(start, cap));
    }
}
