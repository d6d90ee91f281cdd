package dev.wend.report.internal.drawing;

import dev.wend.model.Drive;
import dev.wend.model.MovingObstacle;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Shape;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.query.Trajectories;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Samples a trajectory closely enough to draw it, and places the footprint along it. */
public final class TrajectorySampling {
    /** Bounds the size of a picture; a longer trajectory is drawn more coarsely. */
    private static final int MOST_STEPS = 4000;

    /** In m/s: a robot that turns on the spot may have a speed of this size, from rounding, and is not reversing. */
    private static final double STILL = 1e-9;

    private TrajectorySampling() {}

    /** A part of the path between two cusps, and so driven in one direction. */
    public record Stretch(boolean reverse, List<Point> points) {}

    /** A footprint, and the pose of its own frame. */
    public record PlacedShape(Shape shape, Pose frame) {}

    /** Returns the robot's footprint at a pose, and then that of any trailer. */
    public static List<PlacedShape> bodies(Robot robot, Pose pose) {
        return Stream.concat(
                        Stream.of(new PlacedShape(robot.footprint(), pose)),
                        robot.drive().trailer().map(it -> new PlacedShape(it.footprint(), it.behind(pose))).stream())
                .toList();
    }

    /** Returns how far the robot and its trailer reach from the origin, in metres. */
    public static double reach(Robot robot) {
        return new Body(robot.withClearance(0)).wholeReach();
    }

    /** Returns states between which no point of the robot moves much more than {@code step} metres. */
    public static List<Sample> states(Trajectory trajectory, double reach, double step) {
        List<Sample> samples = trajectory.samples();
        double[] travel = new double[samples.size() - 1];
        Arrays.setAll(travel, i -> {
            Motion motion = Trajectories.motion(trajectory, i);
            return motion.fastestPace() + reach * motion.fastestTurn();
        });
        double spacing = Math.max(step, Arrays.stream(travel).sum() / MOST_STEPS);
        List<Sample> states = new ArrayList<>();
        for (int i = 0; i < travel.length; i++) {
            double from = samples.get(i).time();
            int parts = Math.max(1, (int) Math.ceil(travel[i] / spacing));
            for (int part = 0; part < parts; part++) {
                states.add(trajectory.sample(from + (samples.get(i + 1).time() - from) * part / parts));
            }
        }
        states.add(trajectory.end());
        return states;
    }

    /** Cuts the origin's track where the robot changes between forwards and reverse. */
    public static List<Stretch> stretches(List<Sample> states, Drive drive) {
        boolean hasGears = !RobotModel.of(drive).isHolonomic();
        List<Stretch> stretches = new ArrayList<>();
        int from = 0;
        for (int i = 1; i < states.size(); i++) {
            boolean back = hasGears && isReversing(states, from);
            if (i == states.size() - 1 || (hasGears && isReversing(states, i) != back)) {
                stretches.add(new Stretch(
                        back,
                        states.subList(from, i + 1).stream()
                                .map(state -> state.pose().position())
                                .toList()));
                from = i;
            }
        }
        return stretches;
    }

    /** Returns where a point of the body lies when the robot is at the pose. */
    public static Point placed(Point point, Pose frame) {
        double cos = Math.cos(frame.heading());
        double sin = Math.sin(frame.heading());
        return new Point(
                frame.x() + (cos * point.x() - sin * point.y()), frame.y() + (sin * point.x() + cos * point.y()));
    }

    /** Returns the shell and the holes of a polygon of the body, when the robot is at the pose. */
    public static Stream<List<Point>> rings(Shape.Polygon polygon, Pose frame) {
        return Stream.concat(Stream.of(polygon.shell()), polygon.holes().stream())
                .map(ring -> ring.stream().map(at -> placed(at, frame)).toList());
    }

    private static boolean isReversing(List<Sample> states, int i) {
        Sample state = states.get(i);
        return state.speed() + state.acceleration() * (states.get(i + 1).time() - state.time()) / 2 < -STILL;
    }

    /** Returns the corners of a moving obstacle's path. */
    public static List<Point> track(MovingObstacle obstacle) {
        return obstacle.path().stream().map(key -> new Point(key.x(), key.y())).toList();
    }
}
