package dev.wend.drivers;

import dev.wend.drivers.internal.Poses;
import dev.wend.model.Bounds;
import dev.wend.model.Drive;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Shape;
import dev.wend.model.Start;
import dev.wend.model.Trajectory;
import dev.wend.model.World;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.Motion;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A plan that is made by listing its controls, with the problem that it solves in an empty world. */
public record Course(Problem problem, Trajectory trajectory) {
    public static final Robot BOX = Robot.unicycle(Shape.box(0.6, 0.4), 1, 1.5);
    public static final Robot SMOOTH = BOX.withAcceleration(0.5).withDrive(new Drive.Unicycle(Range.symmetric(1.5), 1));
    public static final Robot CAR = Robot.car(Shape.box(new Point(1.4, 0), 4.7, 1.9, 0), 2.5, 2.8, 0.75)
            .withAcceleration(1)
            .withDrive(new Drive.Car(2.8, Range.symmetric(0.75), 0.5));

    /** Each piece is seconds, then speed and turn at its beginning, then the same at its end unless they are held. */
    public static Course of(Robot robot, Pose start, double[]... pieces) {
        List<Sample> samples = new ArrayList<>();
        Sample next = new Sample(0, start, 0, 0, 0, 0);
        for (double[] piece : pieces) {
            double speed = piece[piece.length - 2];
            double turn = piece[piece.length - 1];
            Sample sample = new Sample(
                    next.time(),
                    next.pose(),
                    piece[1],
                    piece[2],
                    (speed - piece[1]) / piece[0],
                    (turn - piece[2]) / piece[0]);
            samples.add(sample);
            double end = sample.time() + piece[0];
            next = new Sample(end, Motion.between(robot.drive(), sample, end).apply(sample.pose()), speed, turn, 0, 0);
        }
        samples.add(next);
        World world = World.of(new Bounds(start.x() - 200, start.y() - 200, start.x() + 200, start.y() + 200));
        return new Course(Problem.of(world, robot, start, next.pose()), new Trajectory(robot.drive(), samples));
    }

    public static double[] piece(double... values) {
        return values;
    }

    /** Six seconds of a line, an arc, a turn on the spot and reversing, well within the limits. */
    public static Course tour() {
        return of(
                BOX,
                new Pose(2, 1, 0.5),
                piece(1.5, 0.5, 0),
                piece(2, 0.5, 0.7),
                piece(1, 0, -0.9),
                piece(1.5, -0.4, 0.3));
    }

    /** A car that begins with its wheels turned, goes forwards and backs up, within three quarters of its limits. */
    public static Course parking() {
        return of(
                CAR,
                new Pose(0, 0, 3),
                piece(2, 0, 0.5, 1.5, 0.2),
                piece(2, 1.5, 0.2, 1.5, -0.5),
                piece(4, 1.5, -0.5, -1.5, 0.5),
                piece(2, -1.5, 0.5, 0, 0));
    }

    /** Returns random controls that ride a share of the limits, in pieces that fit no period. */
    public static Course random(Robot robot, double share, Pose start, long seed) {
        Random random = new Random(seed);
        boolean ramps = Double.isFinite(robot.acceleration());
        List<double[]> pieces = new ArrayList<>();
        double speed = 0;
        double turn = 0;
        for (int i = 0; i < 8; i++) {
            double span = i == 3 ? 1e-4 : 0.1 + 1.5 * random.nextDouble();
            double toSpeed = share * robot.speed().max() * (random.nextInt(3) - 1);
            double toTurn = share * robot.drive().turn().max() * (random.nextInt(3) - 1);
            double faster = share * robot.acceleration() * span;
            double harder = share * robot.drive().turnChange() * span;
            toSpeed = Numbers.clamp(toSpeed, speed - faster, speed + faster);
            toTurn = Numbers.clamp(toTurn, turn - harder, turn + harder);
            pieces.add(ramps ? piece(span, speed, turn, toSpeed, toTurn) : piece(span, toSpeed, toTurn));
            speed = toSpeed;
            turn = toTurn;
        }
        if (ramps) {
            double span = Math.max(
                    Math.abs(speed) / robot.acceleration(),
                    Math.abs(turn) / robot.drive().turnChange());
            pieces.add(piece(Math.max(0.1, span / share), speed, turn, 0, 0));
        }
        return of(robot, start, pieces.toArray(double[][]::new));
    }

    public Run run(Driver driver) {
        return run(driver, DriveOptions.defaults());
    }

    public Run run(Driver driver, DriveOptions options) {
        return new PlanExecutor(problem, trajectory, options).run(driver);
    }

    /** Returns the truth in which the robot stands elsewhere, given as seen from the start. */
    public Problem displaced(double ahead, double left, double turned) {
        Pose start = Poses.compose(problem.start().pose(), new Pose(ahead, left, turned));
        return Problem.of(problem.world(), problem.robot(), Start.at(start), problem.goal());
    }
}
