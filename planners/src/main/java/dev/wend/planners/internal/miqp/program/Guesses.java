package dev.wend.planners.internal.miqp.program;

import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.formulation.internal.planning.Step;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Start;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.RobotModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns solutions of the discrete model into guesses for refinement. */
public final class Guesses {
    /** A step that goes nowhere keeps this share of its duration, so that times still rise. */
    private static final double SHORTEST = 0.01;

    private Guesses() {}

    /**
     * Returns a trajectory through an assignment's positions. Its samples agree only as far as the modes allow. If
     * {@code punctual}, every step takes the program's time even where the robot could be quicker.
     */
    public static Trajectory guess(Query query, StagedProgram program, Assignment assignment, boolean punctual) {
        if (program.isHolonomic()) {
            return HolonomicGuess.through(query, program.states(assignment), program.dt());
        }
        double[] distances =
                assignment.steps().stream().mapToDouble(Step::distance).toArray();
        return guess(query, program.states(assignment), distances, program.dt(), punctual);
    }

    /** Returns the same for any states, and the signed lengths of the steps of {@code dt} seconds between them. */
    public static Trajectory guess(Query query, List<Pose> states, double[] distances, double dt) {
        return guess(query, states, distances, dt, false);
    }

    /** Returns a guess that is at each of some poses in turn, {@code dt} seconds apart, which arcs of these lengths join. */
    public static Trajectory through(Query query, List<Pose> poses, double[] distances, double dt) {
        return guess(query, poses, poses.stream().mapToDouble(Pose::heading).toArray(), distances, dt, true);
    }

    private static Trajectory guess(Query query, List<Pose> states, double[] distances, double dt, boolean punctual) {
        int steps = distances.length;
        // A step moves along the heading at its beginning, an arc along the one at its middle.
        double[] headings = new double[steps + 1];
        Arrays.setAll(
                headings,
                k -> (states.get(k == steps ? k : Math.max(0, k - 1)).heading()
                                + states.get(k).heading())
                        / 2);
        return guess(query, states, headings, distances, dt, punctual);
    }

    private static Trajectory guess(
            Query query, List<Pose> states, double[] headings, double[] distances, double dt, boolean punctual) {
        Robot robot = query.robot();
        boolean inertial = Double.isFinite(robot.acceleration())
                || Double.isFinite(robot.drive().turnChange());
        boolean onTime = punctual || inertial || !robot.speed().contains(0);
        RobotModel model = RobotModel.of(robot.drive());
        int steps = distances.length;
        double[] seconds = new double[steps];
        double[] speeds = new double[steps];
        double[] turns = new double[steps];
        for (int k = 0; k < steps; k++) {
            double distance = distances[k];
            double angle = headings[k + 1] - headings[k];
            double needed = Math.max(
                    time(distance, robot.speed()),
                    model.curvatures().isPresent()
                            ? 0
                            : time(angle, robot.drive().turn()));
            seconds[k] = onTime ? dt : Math.max(needed, SHORTEST * dt);
            speeds[k] = distance / seconds[k];
            turns[k] = robot.drive()
                    .turn()
                    .clamp(model.turnOnArc(Math.abs(distance) < 1e-6 ? 0 : distance, angle, seconds[k]));
        }
        Start start = query.problem().start();

        double[] speed = atKnots(speeds, robot.acceleration(), start.speed(), 0);
        double[] turn = atKnots(
                turns,
                robot.drive().turnChange(),
                start.turn().orElse(model.atRest(turns[0])),
                model.atRest(turns[steps - 1]));
        double[] hitches = hitches(query, distances, headings);
        List<Sample> samples = new ArrayList<>();
        double time = 0;
        for (int k = 0; k <= steps; k++) {
            boolean last = k == steps;
            samples.add(new Sample(
                    time,
                    new Pose(states.get(k).x(), states.get(k).y(), headings[k], hitches[k]),
                    speed[k],
                    turn[k],
                    last || Double.isInfinite(robot.acceleration()) ? 0 : (speed[k + 1] - speed[k]) / seconds[k],
                    last || Double.isInfinite(robot.drive().turnChange()) ? 0 : (turn[k + 1] - turn[k]) / seconds[k]));
            time += last ? 0 : seconds[k];
        }
        return new Trajectory(robot.drive(), samples);
    }

    /** Returns a trailer's angle at each knot, within its limit. That settles forwards, so steps in reverse go from the goal back. */
    private static double[] hitches(Query query, double[] distances, double[] headings) {
        double[] hitches = new double[headings.length];
        query.model().towing().ifPresent(towing -> {
            Range limit = Range.symmetric(towing.maxAngle());
            int last = distances.length;
            hitches[0] = query.start().hitch();
            for (int k = 0; k < last; k++) {
                hitches[k + 1] = limit.clamp(towing.afterArc(hitches[k], distances[k], headings[k + 1] - headings[k]));
            }
            hitches[last] = query.goal().hitch().orElse(hitches[last]);
            for (int k = last - 1; k > 0; k--) {
                if (distances[k] < 0 && distances[k - 1] < 0) {
                    hitches[k] =
                            limit.clamp(towing.afterArc(hitches[k + 1], -distances[k], headings[k] - headings[k + 1]));
                }
            }
        });
        return hitches;
    }

    /** Returns how long a signed amount takes at the highest rate of its sign; 0 if there is no such rate. */
    static double time(double amount, Range rate) {
        double most = amount >= 0 ? rate.max() : -rate.min();
        return most > 0 ? Math.abs(amount) / most : 0;
    }

    /** Returns a control at each knot: the step's own, or if it cannot jump the mean of both neighbours. */
    static double[] atKnots(double[] values, double rateLimit, double first, double last) {
        double[] knots = Arrays.copyOf(values, values.length + 1);
        if (Double.isFinite(rateLimit)) {
            Arrays.setAll(knots, k -> k == 0 ? first : k == values.length ? last : (values[k - 1] + values[k]) / 2);
        }
        return knots;
    }
}
