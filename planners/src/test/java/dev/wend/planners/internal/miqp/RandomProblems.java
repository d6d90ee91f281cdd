package dev.wend.planners.internal.miqp;

import dev.wend.decomposition.internal.PoseBox;
import dev.wend.model.Bounds;
import dev.wend.model.Drive;
import dev.wend.model.Goal;
import dev.wend.model.Objective;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Shape;
import dev.wend.model.Start;
import dev.wend.model.Trailer;
import dev.wend.model.Trajectory;
import dev.wend.model.Verifier;
import dev.wend.model.WheelLimit;
import dev.wend.model.World;
import dev.wend.model.Zone;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Trajectories;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.ArcLimits;
import dev.wend.planners.internal.steering.Route;
import dev.wend.planners.internal.steering.RouteTiming;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random robots in random worlds, each built around a trajectory that is known to solve it. */
final class RandomProblems {
    private RandomProblems() {}

    record Known(Problem problem, Trajectory trajectory) {}

    static Known of(long seed) {
        return of(seed, robot -> robot, 0);
    }

    /** The robot also has a limit on braking, on its lateral acceleration or on its wheels, or several; and there may be zones. */
    static Known limited(long seed) {
        Random random = new Random(~seed * 0x9E3779B97F4A7C15L);
        return of(
                seed,
                plain -> {
                    double speed = plain.speed().magnitude();
                    double least = Math.max(0, plain.speed().min());
                    Robot robot = Double.isFinite(plain.acceleration()) && random.nextInt(4) > 0
                            ? plain.withDeceleration(plain.acceleration() * Math.pow(4, random.nextDouble(-1, 1)))
                            : plain;
                    // A robot that cannot stop must still be able to turn as hard as it likes at its least speed.
                    boolean wheels = plain.drive() instanceof Drive.Unicycle && random.nextBoolean();
                    if (wheels) {
                        double track = speed / plain.topTurnRate() * random.nextDouble(0.2, least > 0 ? 0.8 : 3);
                        robot = robot.withWheels(new WheelLimit(track, speed * random.nextDouble(0.8, 1.3)));
                    }
                    return !wheels || random.nextBoolean()
                            ? robot.withLateralAcceleration(
                                    speed * plain.topTurnRate() * random.nextDouble(least > 0 ? 0.41 : 0.05, 0.7))
                            : robot;
                },
                random.nextInt(2) * random.nextInt(1, 5));
    }

    /** The robot is holonomic, and may turn one way only, or not at all. */
    static Known omni(long seed) {
        Random random = new Random(~seed * 0x9E3779B97F4A7C15L);
        return of(
                seed,
                plain -> {
                    Range turn = plain.drive().turn();
                    Range[] turns = {turn, turn, turn, new Range(0, turn.max()), new Range(0, 0)};
                    return plain.withSpeed(Range.symmetric(plain.speed().max()))
                            .withDrive(new Drive.Omni(
                                    turns[random.nextInt(turns.length)],
                                    plain.drive().turnChange()));
                },
                random.nextInt(2) * random.nextInt(3));
    }

    /** The robot is a car with a trailer. */
    static Known towing(long seed) {
        Random random = new Random(~seed * 0x9E3779B97F4A7C15L);
        return of(
                seed,
                plain -> {
                    double size = new Body(plain).reach();
                    double length = size * random.nextDouble(1, 3);
                    Shape box = Shape.box(new Point(0.2 * length, 0), length, size * random.nextDouble(0.5, 1.2), 0);
                    Range steering = new Range(-random.nextDouble(0.45, 0.9), random.nextDouble(0.45, 0.9));
                    Robot robot = plain.withDrive(
                            new Drive.Car(0.8 * size, steering, plain.drive().turnChange())
                                    .withTrailer(new Trailer(length, box, random.nextDouble(0.6, 1.5))));
                    return random.nextInt(4) > 0 || plain.speed().min() > 0
                            ? robot
                            : robot.withLateralAcceleration(0.3 * plain.speed().max() * robot.topTurnRate());
                },
                random.nextInt(4) / 3);
    }

    private static Known of(long seed, UnaryOperator<Robot> limits, int zoneCount) {
        Random random = new Random(seed);
        double size = Math.pow(4, random.nextDouble(-1, 1));
        Robot robot = limits.apply(robot(random, size));
        List<Zone> zones = new ArrayList<>();
        for (int i = 0; i < zoneCount; i++) {
            Point at = new Point(size * random.nextDouble(-3, 3), size * random.nextDouble(-3, 3));
            Shape shape = random.nextBoolean()
                    ? new Shape.Circle(at, size * random.nextDouble(0.2, 2))
                    : Shape.box(
                            at,
                            size * random.nextDouble(0.05, 8),
                            size * random.nextDouble(0.05, 2),
                            random.nextDouble(3));
            zones.add(new Zone(
                    shape, Math.max(robot.speed().min() * 1.1, robot.speed().max() * random.nextDouble(0.1, 0.8))));
        }
        World empty = World.of(new Bounds(-1000, -1000, 1000, 1000)).withZones(zones);
        Pose first = new Pose(0, 0, random.nextDouble(-7, 7));
        Query blind = Query.of(Problem.of(empty, robot, first, first));
        Route route = new Route(first, arcs(random, robot, size));
        while (!route.isClear(blind.collisions(), 0)) {
            // The trailer has jackknifed.
            route = new Route(first, arcs(random, robot, size));
        }
        Trajectory whole = RouteTiming.of(blind).time(route).orElseThrow();
        Trajectory known =
                random.nextInt(3) == 0 ? Trajectories.after(whole, whole.duration() * random.nextDouble(0.4)) : whole;
        Sample from = known.samples().get(0);
        Pose to = known.end().pose();
        Start start = new Start(
                from.pose(),
                robot.speed().clamp(from.speed()),
                OptionalDouble.of(robot.drive().turn().clamp(from.turn())),
                false,
                from.sideways());
        Goal goal =
                random.nextInt(4) == 0 ? Goal.at(to.x(), to.y()).withHitch(OptionalDouble.of(to.hitch())) : Goal.at(to);
        if (robot.drive().trailer().isPresent() && random.nextInt(4) == 0) {
            goal = goal.withHitch(OptionalDouble.empty());
        }
        PoseBox span = IntStream.rangeClosed(0, 50)
                .mapToObj(
                        i -> PoseBox.at(known.sample(known.duration() * i / 50).pose()))
                .reduce(PoseBox::union)
                .orElseThrow();
        double rim = size * random.nextDouble(1.5, 4)
                + blind.body().trailer().map(Body::reach).orElse(0.0);
        Bounds bounds = new Bounds(span.minX() - rim, span.minY() - rim, span.maxX() + rim, span.maxY() + rim);
        Robot padded = robot.withClearance(robot.clearance() + size * Math.pow(10, random.nextDouble(-2, -0.7)));
        List<Shape> obstacles = new ArrayList<>();
        for (int i = random.nextInt(60); i > 0; i--) {
            Point at = new Point(
                    random.nextDouble(bounds.minX(), bounds.maxX()), random.nextDouble(bounds.minY(), bounds.maxY()));
            Shape obstacle = random.nextBoolean()
                    ? Shape.circle(at.x(), at.y(), size * random.nextDouble(0.005, 0.8))
                    : Shape.box(
                            at,
                            size * random.nextDouble(0.02, 4),
                            size * random.nextDouble(0.02, 1),
                            random.nextDouble(3));
            if (Verifier.verify(Problem.of(empty.withObstacles(List.of(obstacle)), padded, start, goal), known)
                    .isValid()) {
                obstacles.add(obstacle);
            }
        }
        Problem problem = Problem.of(World.of(bounds).withObstacles(obstacles).withZones(zones), robot, start, goal);
        return new Known(random.nextInt(6) == 0 ? problem.withObjective(Objective.DISTANCE) : problem, known);
    }

    private static Robot robot(Random random, double size) {
        Shape footprint = switch (random.nextInt(4)) {
            case 0 -> Shape.circle(0.1 * size * random.nextInt(2), 0, 0.4 * size);
            case 1 ->
                Shape.polygon(Stream.of(
                                new Point(-0.3, -0.3),
                                new Point(0.7, -0.3),
                                new Point(0.2, 0),
                                new Point(0.7, 0.3),
                                new Point(-0.3, 0.3))
                        .map(point -> new Point(size * point.x(), size * point.y()))
                        .toList());
            default ->
                Shape.box(new Point(size * random.nextDouble(0.4), 0), size, size * random.nextDouble(0.4, 0.9), 0);
        };
        double speed = size * random.nextDouble(0.5, 3);
        double slowest = new double[] {-1, -1, -0.3, 0, 0.4}[random.nextInt(5)] * speed;
        boolean inertial = slowest <= 0 && random.nextBoolean();
        double change = slowest <= 0 && random.nextInt(3) == 0 ? random.nextDouble(0.4, 3) : Double.POSITIVE_INFINITY;
        Drive drive = random.nextInt(3) == 0
                ? new Drive.Car(
                        0.6 * size, new Range(-random.nextDouble(0.4, 0.8), random.nextDouble(0.4, 0.8)), change)
                : new Drive.Unicycle(new Range(-random.nextDouble(0.4, 2), random.nextDouble(0.4, 2)), change);
        return new Robot(
                footprint,
                0.1 * size * random.nextInt(2),
                new Range(slowest, speed),
                inertial ? speed * random.nextDouble(0.4, 2) : Double.POSITIVE_INFINITY,
                drive);
    }

    private static List<Arc> arcs(Random random, Robot robot, double size) {
        ArcLimits limits = ArcLimits.of(robot);
        Range turn = robot.drive().turn();
        double radius = robot.drive() instanceof Drive.Car car
                ? car.wheelbase() / Math.tan(0.4)
                : robot.speed().magnitude() / Math.min(-turn.min(), turn.max());
        List<Arc> arcs = new ArrayList<>();
        for (int i = random.nextInt(1, 5); i > 0; i--) {
            double distance =
                    size * random.nextDouble(0.3, 4) * (robot.speed().min() < 0 && random.nextInt(4) == 0 ? -1 : 1);
            double share = random.nextDouble(-1, 1);
            arcs.add(
                    limits.model().isHolonomic()
                            ? limits.line(Math.abs(distance), turn.clamp(2 * share), random.nextDouble(-3, 3))
                            : limits.arc(distance, Numbers.clamp(distance / radius * share, -2, 2)));
        }
        return arcs;
    }
}
