package dev.wend.model.internal.query;

import dev.wend.model.Goal;
import dev.wend.model.Itinerary;
import dev.wend.model.MovingObstacle;
import dev.wend.model.Problem;
import dev.wend.model.Tolerance;
import dev.wend.model.Via;
import dev.wend.model.internal.math.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;

/** What a problem's places ask of a robot, and the simpler problems that planners make of one with places and moving obstacles. */
public final class Vias {
    private Vias() {}

    /** Returns whether the problem is one trip through a still world. */
    public static boolean isSingleTrip(Problem problem) {
        return problem.itinerary().vias().isEmpty() && problem.world().moving().isEmpty();
    }

    /** Names the keys that make the problem more than that. */
    public static String beyondSingleTrip(Problem problem) {
        boolean visits = !problem.itinerary().vias().isEmpty();
        return visits && !problem.world().moving().isEmpty()
                ? "via points or moving obstacles"
                : visits ? "via points" : "moving obstacles";
    }

    /** Returns whether it matters when the robot is where. */
    public static boolean isTimed(Problem problem) {
        return !problem.world().moving().isEmpty()
                || problem.itinerary().vias().stream()
                        .anyMatch(via -> via.window().isPresent());
    }

    /** Returns the problem without its places and its moving obstacles. */
    public static Problem singleTrip(Problem problem) {
        return problem.withWorld(problem.world().withoutMoving()).withItinerary(Itinerary.NONE);
    }

    /** Returns the problem without its windows and its moving obstacles. */
    public static Problem untimed(Problem problem) {
        return withVias(
                problem.withWorld(problem.world().withoutMoving()),
                via -> new Via(via.x(), via.y(), via.heading(), via.within(), via.dwell(), Optional.empty()));
    }

    /** Returns the problem as it is for a robot that begins so many seconds later. */
    public static Problem later(Problem problem, double seconds) {
        List<MovingObstacle> moving = problem.world().moving().stream()
                .map(it -> new MovingObstacle(
                        it.name(),
                        it.shape(),
                        it.path().stream()
                                .map(key -> new MovingObstacle.Keyframe(
                                        key.time() - seconds, key.x(), key.y(), key.heading()))
                                .toList(),
                        it.isTransient()))
                .toList();
        return withVias(
                problem.withWorld(problem.world().withMoving(moving)),
                via -> via.window()
                        .map(it -> via.withWindow(it.min() - seconds, it.max() - seconds))
                        .orElse(via));
    }

    private static Problem withVias(Problem problem, UnaryOperator<Via> change) {
        Itinerary given = problem.itinerary();
        return problem.withItinerary(
                new Itinerary(given.vias().stream().map(change).toList(), given.order()));
    }

    /** Returns how near to a via the robot must come, in metres. */
    public static double radius(Problem problem, Via via) {
        return via.within().orElse(problem.tolerance().position());
    }

    /** Returns a via as a goal, at which a trailer may be at any angle. */
    public static Goal goal(Via via) {
        return new Goal(via.x(), via.y(), via.heading(), OptionalDouble.empty());
    }

    /** Returns the single trip from the problem's start to one of its places. */
    public static Problem tripTo(Problem problem, Via via) {
        Goal goal =
                problem.robot().drive().trailer().isPresent() ? goal(via) : new Goal(via.x(), via.y(), via.heading());
        return singleTrip(problem)
                .withGoal(goal)
                .withTolerance(
                        new Tolerance(radius(problem, via), problem.tolerance().heading()));
    }

    /** Returns what messages call a place, such as "via[2] at (5, 1)". */
    public static String name(Problem problem, int index) {
        Via via = problem.itinerary().vias().get(index);
        return "via[" + index + "] at " + Numbers.place(via.x(), via.y());
    }
}
