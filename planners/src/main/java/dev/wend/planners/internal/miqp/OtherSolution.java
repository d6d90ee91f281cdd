package dev.wend.planners.internal.miqp;

import dev.wend.model.Goal;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Tolerance;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.miqp.program.Guesses;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.run.WorldCache;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Refines the solution of a planning program that cannot be made again: another version, or other options, choose other
 * steps and cells. The variables' names say enough.
 */
public final class OtherSolution {
    /** How far a solver's values may be from the kinematics, in metres or radians. */
    private static final double SLACK = 1e-4;

    private final Map<String, Double> values;
    private final int steps;

    private OtherSolution(Map<String, Double> values) {
        this.values = values;
        steps = (int) values.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith("mode_") && Math.abs(entry.getValue() - 1) < SLACK)
                .count();
    }

    /** Returns the plan, unless the values are no free steps of the discrete kinematics from the start to the goal. */
    public static Optional<Plan> refine(Problem problem, Map<String, Double> values, PlanOptions options) {
        PlanningRun run = PlanningRun.begin(Pipeline.NAME, problem, options, () -> new WorldCache(problem.world()));
        return new OtherSolution(values).guess(run.query()).map(guess -> {
            run.note("the solution is of another program than the one made now, so only its states were used");
            BoundStage bound = new BoundStage(run);
            OpenProgram.refineFreely(run, guess);
            bound.tighten(run.deadline());
            return run.finish();
        });
    }

    private Optional<Trajectory> guess(Query query) {
        Point shift = OpenProgram.shift(query.scene());
        List<Pose> states = IntStream.rangeClosed(0, steps)
                .mapToObj(k -> new Pose(value("x", k) - shift.x(), value("y", k) - shift.y(), value("theta", k)))
                .toList();
        double amounts = 0;
        double rates = 0;
        for (int k = 0; k < steps; k++) {
            amounts += states.get(k).distanceTo(states.get(k + 1)) + Math.abs(turn(states, k));
            rates += Math.abs(value("v", k)) + Math.abs(value("omega", k));
        }
        double dt = amounts / rates;
        double[] distances =
                IntStream.range(0, steps).mapToDouble(k -> dt * value("v", k)).toArray();
        boolean driven = dt > 0
                && IntStream.range(0, steps)
                        .allMatch(k ->
                                Math.abs(states.get(k).distanceTo(states.get(k + 1)) - Math.abs(distances[k])) < SLACK
                                        && Math.abs(turn(states, k) - dt * value("omega", k)) < SLACK);
        return driven
                        && joinsTheEnds(query, states)
                        && states.stream().skip(1).limit(steps - 1L).allMatch(query.collisions()::isFree)
                ? Optional.of(Guesses.guess(query, states, distances, dt))
                : Optional.empty();
    }

    private static boolean joinsTheEnds(Query query, List<Pose> states) {
        Pose first = states.get(0);
        Pose last = states.get(states.size() - 1);
        Goal goal = query.goal();
        Tolerance tolerance = query.problem().tolerance();
        double twist = Angles.wrap(last.heading() - goal.heading().orElse(last.heading()));
        return first.distanceTo(query.start()) < SLACK
                && Math.abs(Angles.wrap(first.heading() - query.start().heading())) < SLACK
                && Numbers.norm(last.x() - goal.x(), last.y() - goal.y()) < tolerance.position() + SLACK
                && Math.abs(twist) < tolerance.heading() + SLACK;
    }

    private static double turn(List<Pose> states, int k) {
        return states.get(k + 1).heading() - states.get(k).heading();
    }

    /** Solvers leave out the values that are 0. */
    private double value(String name, int k) {
        return values.getOrDefault(name + "_" + k, 0.0);
    }
}
