package dev.wend.planners.internal.miqp;

import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Sample;
import dev.wend.model.Tolerance;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.miqp.program.Guesses;
import dev.wend.planners.internal.steering.ArcLimits;
import dev.wend.planners.internal.steering.RouteTiming;
import dev.wend.planners.internal.steering.Steering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A guess that drives straight into the goal's tolerance, for a robot that cannot spin.
 *
 * <p>Searches and steering curves aim at the goal itself. A quickest trajectory ends on the edge of the tolerance, so
 * from its last bend the goal itself takes a loop, for which there may be no room. The guess is a cubic Hermite curve.
 */
final class DirectApproach {
    private static final double MOST_HALF_TURNS = 1.5; // more is nearly a circle, which a search does better

    static final String SOURCE = "direct";

    private static final int STEPS = 8;

    /** The guess is made only if every clear curve to the goal itself is this many times as long. */
    private static final double DETOUR = 1.5;

    /** The curve may overlap an obstacle by this share of the body's reach. */
    private static final double DEEPEST = 0.1;

    /** The curve may ask for this many times the turning that the robot has; refinement finds out the rest. */
    private static final double MOST_EXCESS = 1.5;

    private DirectApproach() {}

    static Optional<Trajectory> guess(Query query) {
        ArcLimits limits = ArcLimits.of(query.robot());
        Pose from = query.start();
        Goal goal = query.goal();
        Tolerance tolerance = query.problem().tolerance();
        double chord = Numbers.norm(goal.x() - from.x(), goal.y() - from.y());
        double bearing = Math.atan2(goal.y() - from.y(), goal.x() - from.x());
        double gear =
                limits.backward() == 0 || (limits.forward() > 0 && Math.cos(bearing - from.heading()) > 0) ? 1 : -1;
        double leaving = Angles.wrap(bearing - from.heading() + (gear > 0 ? 0 : Math.PI));
        double turn = goal.heading().isPresent()
                ? 2 * leaving + Angles.wrap(goal.heading().getAsDouble() - from.heading() - 2 * leaving)
                : 2 * leaving;
        boolean near = chord < 3 * tolerance.position();
        turn = near ? Angles.wrap(goal.heading().orElse(from.heading()) - from.heading()) : turn;
        // The length of the circular arc with this chord, and the turning of the cubic that leaves and arrives so.
        double length = Math.abs(turn) < 1e-6 ? chord : chord * turn / 2 / Math.sin(turn / 2);
        double turning =
                Math.max(Math.abs(turn), 3 * (Math.abs(2 * leaving - turn) - 2 * tolerance.position() / chord));
        double slowest = gear * Math.max(limits.slowest(), 1e-9);
        double radius = Math.min(limits.radius(1, slowest), limits.radius(-1, slowest));
        if (limits.canSpin()
                || !(length > 0 && Math.abs(turn) < MOST_HALF_TURNS * Math.PI)
                || (!near && turning > MOST_EXCESS * length / radius + 2 * tolerance.heading())) {
            return Optional.empty();
        }
        return Optional.of(curve(query, gear * length, turn))
                .filter(curve -> isNearlyFree(query, curve) && !reachesTheGoalItself(query, gear * length));
    }

    private static boolean isNearlyFree(Query query, Trajectory curve) {
        Collisions collisions = query.collisions();
        return curve.samples().stream()
                .map(Sample::pose)
                .allMatch(pose ->
                        collisions.gap(pose, 0) > -DEEPEST * query.body().reach());
    }

    /** Returns whether braking and then a steering curve is clear, and no great detour beside a signed distance. */
    private static boolean reachesTheGoalItself(Query query, double distance) {
        Pose rest = RouteTiming.of(query).departure();
        Collisions collisions = query.collisions();
        double longest = DETOUR * Math.abs(distance) - rest.distanceTo(query.start());
        return Steering.of(query).toGoal(rest).stream()
                .anyMatch(route -> route.arcs().stream()
                                        .mapToDouble(arc -> Math.abs(arc.distance()))
                                        .sum()
                                <= longest
                        && route.isClear(collisions, query.margin()));
    }

    private static Trajectory curve(Query query, double distance, double turn) {
        Pose from = query.start();
        Goal goal = query.goal();
        List<Pose> states = new ArrayList<>();
        for (int k = 0; k <= STEPS; k++) {
            double u = (double) k / STEPS;
            double blend = u * u * (3 - 2 * u);
            double out = distance * u * (1 - u) * (1 - u);
            double in = distance * u * u * (u - 1);
            states.add(new Pose(
                    from.x()
                            + blend * (goal.x() - from.x())
                            + out * Math.cos(from.heading())
                            + in * Math.cos(from.heading() + turn),
                    from.y()
                            + blend * (goal.y() - from.y())
                            + out * Math.sin(from.heading())
                            + in * Math.sin(from.heading() + turn),
                    from.heading() + u * turn));
        }
        double[] distances = new double[STEPS];
        Arrays.fill(distances, distance / STEPS);
        // The mean speed: the top one, or half of the most from which the robot can stop on the way.
        ArcLimits limits = ArcLimits.of(query.robot());
        double speed = Math.min(limits.speed(distance), Math.sqrt(limits.acceleration() * Math.abs(distance) / 2));
        return Guesses.guess(query, states, distances, Math.abs(distance) / STEPS / speed);
    }
}
