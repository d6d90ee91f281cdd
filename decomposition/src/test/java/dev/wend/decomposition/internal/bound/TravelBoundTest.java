package dev.wend.decomposition.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.model.Bounds;
import dev.wend.model.Deadline;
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
import dev.wend.model.Tolerance;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.Verifier;
import dev.wend.model.World;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.Motion;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TravelBoundTest {
    private static final World FIELD = World.of(new Bounds(-50, -50, 50, 50));
    private static final Robot CART = Robot.unicycle(Shape.box(0.6, 0.4), 2, 0.5);
    private static final Robot CAR = Robot.car(Shape.box(3, 2), 2, 2, Math.atan(0.5));
    private static final Pose HOME = new Pose(0, 0, 0);

    /** The trajectory to beat is far slower than the bound, so it cannot hide one that is too high. */
    private static double bound(Problem problem, double ceiling, long work) {
        TravelBound bound = new TravelBound(Query.of(problem));
        bound.beat(ceiling);
        bound.tighten(ceiling, work, Deadline.NEVER);
        return bound.value();
    }

    private static Problem exact(Robot robot, double x, double y, double heading) {
        return Problem.of(FIELD, robot, HOME, new Pose(x, y, heading)).withTolerance(new Tolerance(0, 0));
    }

    static Stream<Arguments> closedForms() {
        Robot ramped = CART.withAcceleration(1);
        Robot dubins = CAR.withSpeed(new Range(0, 2));
        Problem post = Problem.of(
                FIELD.withObstacles(List.of(Shape.circle(4, 0, 0.7))),
                Robot.unicycle(Shape.circle(0, 0, 0.3), 2, 1),
                Start.at(new Pose(0, 0, Math.asin(0.25))),
                Goal.at(8, 0));
        double round = 2 * Math.sqrt(15) + 2 * Math.asin(0.25) - 0.01;
        return Stream.of(
                Arguments.of("a straight line", exact(CART, 10, 0, 0), 5),
                Arguments.of("less the tolerance", exact(CART, 10, 0, 0).withTolerance(new Tolerance(1, 0)), 4.5),
                Arguments.of("with ramps", exact(ramped, 10, 0, 0), 7),
                Arguments.of("too short for the top speed", exact(ramped, 1, 0, 0), 2),
                Arguments.of(
                        "from full speed",
                        exact(ramped, 10, 0, 0).withStart(new Start(HOME, 2, OptionalDouble.empty())),
                        6),
                Arguments.of("a turn on the spot", exact(CART, 0, 0, 2), 4),
                Arguments.of("less its tolerance", exact(CART, 0, 0, 2).withTolerance(new Tolerance(0, 0.5)), 3),
                Arguments.of(
                        "the long way round",
                        exact(
                                CART.withDrive(new Drive.Unicycle(new Range(-0.1, 1), Double.POSITIVE_INFINITY)),
                                0,
                                0,
                                -1),
                        2 * Math.PI - 1),
                Arguments.of("slowly in reverse", exact(CART.withSpeed(new Range(-1, 2)), -1, 0, 0), 1),
                Arguments.of("a quarter circle and a line", exact(CAR, 4, 10, Math.PI / 2), Math.PI + 3),
                Arguments.of("a three-point turn", exact(CAR, 0, 0, Math.PI), 2 * Math.PI),
                Arguments.of("Dubins's turn on the spot", exact(dubins, 0, 0, Math.PI), 14 * Math.PI / 3),
                Arguments.of(
                        "a car that is already rolling",
                        exact(CAR.withAcceleration(1), 10, 0, 0).withStart(new Start(HOME, 2, OptionalDouble.empty())),
                        6),
                Arguments.of("round a post, in metres", post.withObjective(Objective.DISTANCE), round));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("closedForms")
    void itMeetsClosedForms(String name, Problem problem, double truth) {
        assertThat(bound(problem, 1.5 * truth, 300_000)).isBetween(truth * (1 - 1e-4), truth);
    }

    @Test
    void aChangeOfGearCostsItsRamps() {
        // In one gear the car would have to loop. Sideways by 0.5 m is 4 m of driving, half of it in each gear.
        Problem sideways = exact(CAR.withAcceleration(0.1), 0, 0.5, 0);
        assertThat(bound(sideways, 40, 300_000)).isGreaterThan(1.2 * 2 * Math.sqrt(4 / 0.1));
    }

    @Test
    void moreWorkNeverLowersItAndRaisesItRoundAWall() {
        Problem round = Problem.of(
                FIELD.withObstacles(List.of(Shape.box(new Point(-20, 1), 50, 0.2, 0))),
                CART,
                HOME,
                new Pose(0, 2, Math.PI));
        List<Double> bounds = LongStream.of(1, 1000, 10_000, 100_000)
                .mapToObj(work -> bound(round, 12, work))
                .toList();
        assertThat(bounds).isSorted();
        assertThat(bounds.get(3))
                .isGreaterThan(1.02 * bound(Problem.of(FIELD, CART, HOME, new Pose(0, 2, Math.PI)), 12, 100_000));
    }

    @Test
    void onlyTheRouteThatCanWinIsLeftOpen() {
        Problem past = Problem.of(
                FIELD.withObstacles(List.of(Shape.box(new Point(10, -3), 2, 8, 0))), CART, HOME, new Pose(20, 0, 0));
        TravelBound bound = new TravelBound(Query.of(past));
        bound.beat(11);
        bound.tighten(11, 20_000, Deadline.NEVER);
        bound.listRivals(100_000, Deadline.NEVER);
        List<Pose> above = detour(2);
        List<Pose> below = detour(-8);
        assertThat(bound.mayBeat(above, 11)).isTrue();
        assertThat(bound.mayBeat(below, 11)).isFalse();
        assertThat(bound.untried(List.of(above), 11)).isEmpty();
        assertThat(bound.untried(List.of(below), 11))
                .singleElement()
                .matches(corners -> corners.get(0).y() > 1);
    }

    private static List<Pose> detour(double y) {
        return IntStream.rangeClosed(0, 200)
                .mapToObj(i -> new Pose(i / 10.0, y * Math.sin(Math.PI * i / 200), 0))
                .toList();
    }

    /** Each trajectory drives flat out, with posts almost touching it, so that little lies between it and the bound. */
    @Property(tries = 60, seed = "1")
    void itNeverExceedsATrajectoryThatHugsItsObstacles(@ForAll long seed) {
        Random random = new Random(seed);
        Shape footprint = random.nextBoolean()
                ? Shape.circle(0, 0, 0.3)
                : Shape.box(new Point(random.nextDouble(0.7), 0), 1, 0.5, 0);
        Range speed = new Range(new double[] {-1, -0.4, 0, 0.5}[random.nextInt(4)], 1);
        Range turn = new Range(-random.nextDouble(0.3, 1.2), random.nextDouble(0.3, 1.2));
        Drive drive = random.nextBoolean()
                ? new Drive.Car(0.7, turn, Double.POSITIVE_INFINITY)
                : new Drive.Unicycle(turn, Double.POSITIVE_INFINITY);
        Robot robot = new Robot(footprint, 0, speed, Double.POSITIVE_INFINITY, drive);
        List<Sample> samples = new ArrayList<>();
        Pose pose = new Pose(0, 0, random.nextDouble(-4, 4));
        double time = 0;
        for (int i = random.nextInt(1, 6); i > 0; i--) {
            Sample sample = new Sample(
                    time, pose, random.nextInt(5) == 0 ? speed.min() : 1, turn.clamp(2 * random.nextInt(-1, 2)), 0, 0);
            samples.add(sample);
            time += random.nextDouble(0.2, 3);
            pose = Motion.between(drive, sample, time).apply(pose);
        }
        samples.add(new Sample(time, pose, 1, 0, 0, 0));
        Trajectory known = new Trajectory(drive, samples);
        double slack = random.nextInt(2) * random.nextDouble(0.6);
        double off = random.nextDouble(7);
        Goal goal = new Goal(
                pose.x() + slack * Math.cos(off),
                pose.y() + slack * Math.sin(off),
                random.nextInt(4) == 0 ? OptionalDouble.empty() : OptionalDouble.of(pose.heading() + slack));
        Function<List<Shape>, Problem> among = shapes -> Problem.of(
                        FIELD.withObstacles(shapes),
                        robot,
                        Start.at(samples.get(0).pose()),
                        goal)
                .withTolerance(new Tolerance(slack, slack));
        List<Shape> posts = new ArrayList<>();
        for (int i = 0; i < 40; i++) {
            Pose at = known.sample(random.nextDouble(time)).pose();
            double aside = (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.33, 0.6);
            Point centre = new Point(at.x() - aside * Math.sin(at.heading()), at.y() + aside * Math.cos(at.heading()));
            Shape post =
                    random.nextBoolean() ? new Shape.Circle(centre, 0.05) : Shape.box(centre, 0.3, 0.05, at.heading());
            if (Verifier.verify(among.apply(List.of(post)), known).isValid()) {
                posts.add(post);
            }
        }
        Problem problem = among.apply(posts);
        assertThat(Verifier.verify(problem, known)).isEqualTo(new Verdict.Valid());
        assertThat(bound(problem, 1.2 * time, 40_000)).isLessThanOrEqualTo(time);
        assertThat(bound(problem.withObjective(Objective.DISTANCE), 1.2 * known.length() + 0.1, 20_000))
                .isLessThanOrEqualTo(known.length());
    }
}
