package dev.wend.planners.internal.miqp.program;

import dev.wend.model.Pose;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Start;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.WorldFrame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A guess for refinement that takes a holonomic robot through some poses. */
final class HolonomicGuess {
    private HolonomicGuess() {}

    /** Returns a trajectory that is at each pose in turn, {@code dt} seconds apart. Its samples agree only nearly. */
    static Trajectory through(Query query, List<Pose> poses, double dt) {
        Robot robot = query.robot();
        Start start = query.problem().start();
        Vector2 first = new Vector2(start.speed(), start.sideways())
                .rotated(start.pose().heading());
        double[] x = rates(poses, Pose::x, dt, robot.acceleration(), first.x());
        double[] y = rates(poses, Pose::y, dt, robot.acceleration(), first.y());
        double[] turn = rates(
                poses,
                Pose::heading,
                dt,
                robot.drive().turnChange(),
                start.turn().orElse(0));
        List<Sample> samples = new ArrayList<>();
        for (int k = 0; k < poses.size(); k++) {
            int next = Math.min(k + 1, poses.size() - 1);
            Vector2 change = new Vector2(x[next] - x[k], y[next] - y[k]).over(dt);
            samples.add(WorldFrame.sample(
                    k * dt,
                    poses.get(k),
                    new Vector2(x[k], y[k]),
                    turn[k],
                    Double.isFinite(robot.acceleration()) ? change : Vector2.ZERO,
                    Double.isFinite(robot.drive().turnChange()) ? (turn[next] - turn[k]) / dt : 0));
        }
        return new Trajectory(robot.drive(), samples);
    }

    private static double[] rates(
            List<Pose> poses, ToDoubleFunction<Pose> axis, double dt, double limit, double first) {
        double[] means = new double[poses.size() - 1];
        Arrays.setAll(means, k -> (axis.applyAsDouble(poses.get(k + 1)) - axis.applyAsDouble(poses.get(k))) / dt);
        return Guesses.atKnots(means, limit, first, 0);
    }
}
