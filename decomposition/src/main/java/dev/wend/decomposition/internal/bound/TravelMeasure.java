package dev.wend.decomposition.internal.bound;

import dev.wend.model.Objective;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.internal.limits.CoupledLimits;
import dev.wend.model.internal.robot.RobotModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Turns bounds on linear {@link PathCosts} into one on what the user minimises: seconds, or metres. */
sealed interface TravelMeasure
        permits TravelMeasure.Length, TravelMeasure.Larger, HolonomicTime, RampedTime, GearedTime {
    static TravelMeasure of(Problem problem) {
        Robot robot = problem.robot();
        boolean holonomic = RobotModel.of(robot.drive()).isHolonomic();
        if (problem.objective().kind() == Objective.Kind.DISTANCE) {
            return new Length(List.of(holonomic ? PathCosts.holonomic(1) : PathCosts.metres(robot, 1, 1)));
        }
        if (holonomic) {
            return new HolonomicTime(problem);
        }
        if (!GearedTime.suits(robot)) {
            return new RampedTime(problem);
        }
        return CoupledLimits.of(robot).exist()
                ? new Larger(new RampedTime(problem), new GearedTime(problem))
                : new GearedTime(problem);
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

    /** The larger of two measures of the same thing. The first has one cost, which comes before the second's. */
    record Larger(TravelMeasure first, TravelMeasure second) implements TravelMeasure {
        @Override
        public List<PathCosts> costs() {
            return Stream.concat(first.costs().stream(), second.costs().stream())
                    .toList();
        }

        @Override
        public double least(double length, double[] bounds) {
            return Math.max(first.least(length, bounds), second.least(length, rest(bounds)));
        }

        @Override
        public List<Integer> binding(double length, double[] bounds) {
            return Stream.concat(
                            Stream.of(0),
                            second.binding(length, rest(bounds)).stream().map(cost -> cost + 1))
                    .toList();
        }

        private static double[] rest(double[] bounds) {
            return Arrays.copyOfRange(bounds, 1, bounds.length);
        }

        @Override
        public double longest(double most) {
            return Math.min(first.longest(most), second.longest(most));
        }

        @Override
        public double ceiling(int cost, double most) {
            return cost == 0 ? first.ceiling(0, most) : second.ceiling(cost - 1, most);
        }
    }

    /** The distance driven. */
    record Length(List<PathCosts> costs) implements TravelMeasure {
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
