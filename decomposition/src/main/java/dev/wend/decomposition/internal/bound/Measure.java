package dev.wend.decomposition.internal.bound;

import dev.wend.model.Objective;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import java.util.List;

/** Turns bounds on linear {@link PathCosts} into one on what the user minimises: seconds, or metres. */
sealed interface Measure permits Measure.Length, RampedTime, GearedTime {
    static Measure of(Problem problem) {
        Robot robot = problem.robot();
        if (problem.objective().kind() == Objective.Kind.DISTANCE) {
            return new Length(List.of(PathCosts.metres(robot, 1, 1)));
        }
        return GearedTime.suits(robot) ? new GearedTime(problem) : new RampedTime(problem);
    }

    List<PathCosts> costs();

    /** Returns the least that a trajectory can take, given bounds on its length and on each of the costs. */
    double least(double length, double[] bounds);

    /** Returns the costs whose bounds are worth raising next, by their numbers. */
    default List<Integer> binding(double length, double[] bounds) {
        return List.of(0);
    }

    /** Returns the length from which a trajectory takes at least {@code most}. */
    double longest(double most);

    /** Returns the same for one of the costs. */
    double ceiling(int cost, double most);

    /** The distance driven. */
    record Length(List<PathCosts> costs) implements Measure {
        @Override
        public double least(double length, double[] bounds) {
            return Math.max(length, bounds[0]);
        }

        @Override
        public double longest(double most) {
            return most;
        }

        @Override
        public double ceiling(int cost, double most) {
            return most;
        }
    }
}
