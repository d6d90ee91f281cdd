package dev.wend.planners.internal.hybridastar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Bounds;
import dev.wend.model.Deadline;
import dev.wend.model.Drive;
import dev.wend.model.Goal;
import dev.wend.model.Layer;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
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
import dev.wend.model.internal.math.Angles;
import dev.wend.planners.internal.MethodPlanner;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.run.WorldCache;
import dev.wend.planners.internal.steering.Robots;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HybridAStarTest {
    private static final Bounds ROOM = new Bounds(-6, -6, 6, 6);
    private static final Robot ROBOT = Robot.unicycle(Shape.box(0.6, 0.4), 1, 1.5);
    private static final Robot CAR = Robot.car(Shape.box(new Point(1.3, 0), 4.4, 1.8, 0), 2, 2.6, 0.7);
    private static final PlanOptions PATIENT = PlanOptions.defaults().withTimeLimit(Duration.ofHours(1));

    @Test
    void servesEveryKindOfRobot() {
        SplittableRandom random = new SplittableRandom(1);
        World world = World.of(
                new Bounds(-9, -9, 9, 9), box(0, 0, 0.2, 5), Shape.circle(2, 3.5, 0.5), Shape.circle(-1.5, -3, 0.4));
        for (int i = 0; i < 60; i++) {
            Robot robot = Robots.any(random).withClearance(i % 3 * 0.05);
            Start start = new Start(
                    new Pose(-4.5, 0, random.nextDouble(-4, 4)),
                    robot.speed().clamp(random.nextDouble(-0.6, 0.6)),
                    OptionalDouble.empty());
            Goal goal = i % 4 == 0 ? Goal.at(4.5, 0) : Goal.at(new Pose(4.5, 0, random.nextDouble(-4, 4)));
            solve(Problem.of(world, robot, start, goal));
        }
    }

    @Test
    void servesARobotThatCanNeitherStopNorJumpItsTurning() {
        SplittableRandom random = new SplittableRandom(4);
        World world = World.of(new Bounds(-12, -12, 12, 12), box(0, 0, 0.5, 4));
        for (int i = 0; i < 12; i++) {
            Range turn = new Range(i % 3 == 0 ? -0.4 : -0.7, 0.7);
            double change = random.nextDouble(0.4, 3);
            Robot robot = ROBOT.withSpeed(i % 4 == 3 ? new Range(-1, -0.4) : new Range(0.5, 1))
                    .withDrive(i % 2 == 0 ? new Drive.Car(0.5, turn, change) : new Drive.Unicycle(turn, change));
            Start start = new Start(
                    new Pose(-5, 0, random.nextDouble(-3, 3)), 0, OptionalDouble.of(random.nextDouble(-0.4, 0.4)));
            solve(Problem.of(world, robot, start, Goal.at(new Pose(5, 0, random.nextDouble(-3, 3)))));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1, 1e3})
    void passesADoorWithLittleToSpareAtAnyRotationAndScale(double scale) {
        SplittableRandom random = new SplittableRandom(2);
        for (int i = 0; i < 12; i++) {
            Shape body = Shape.box(new Point(0.1 * scale, i % 3 * 0.05 * scale), scale, 0.4 * scale, 0);
            Robot robot = i % 2 == 0 ? Robot.unicycle(body, scale, 1.5) : Robot.car(body, scale, 0.6 * scale, 0.6);
            solve(door(robot, 0.42, scale, random));
        }
    }

    @Test
    void givesUpWithoutAClaimWhenTheGoalIsWalledOff() {
        Plan plan = first(door(ROBOT, 0.3, 1, new SplittableRandom(3)));
        assertThat(plan).isInstanceOfSatisfying(Plan.Unsolved.class, unsolved -> {
            assertThat(unsolved.status()).isEqualTo(Plan.Status.NOT_FOUND);
            assertThat(unsolved.reason()).contains("no passage");
        });
    }

    @Test
    void hasNoGuessWhenAnEndCollidesOrTheRobotCannotStopInTime() {
        World world = World.of(ROOM, box(0, 0, 1, 12));
        Pose free = new Pose(-1, 0, 0);
        Pose inside = new Pose(0, 0, 0);
        Start fast = new Start(free, 1, OptionalDouble.empty());
        for (Problem problem : List.of(
                Problem.of(world, ROBOT, inside, free),
                Problem.of(world, ROBOT, free, inside),
                Problem.of(world, ROBOT.withAcceleration(0.1), fast, Goal.at(-3, 0)))) {
            assertThat(guesses(problem)).isEmpty();
            assertThat(first(problem)).isInstanceOf(Plan.Unsolved.class);
        }
    }

    @Test
    void parksInASlotThatTakesManyMoves() {
        World street = World.of(new Bounds(-14, -1.1, 14, 7), box(-3.7, 0, 5, 1.9), box(6.3, 0, 5, 1.9));
        Pose slot = new Pose(0, 0, 0);
        Pose road = new Pose(-8, 3, 0);
        solve(Problem.of(street, CAR, road, slot));
        solve(Problem.of(street, CAR.withAcceleration(1), slot, road));
    }

    @Test
    void leavesAWallFiveMillimetresAway() {
        solve(Problem.of(World.of(ROOM), ROBOT, new Pose(0, -5.795, 0), new Pose(3, 0, Math.PI)));
    }

    @Test
    void putsForksRoundAPost() {
        Shape forks = Shape.polygon(List.of(
                new Point(-0.2, -0.3),
                new Point(0.9, -0.3),
                new Point(0.9, -0.15),
                new Point(0.1, -0.15),
                new Point(0.1, 0.15),
                new Point(0.9, 0.15),
                new Point(0.9, 0.3),
                new Point(-0.2, 0.3)));
        World world = World.of(ROOM, Shape.circle(0.3, 0, 0.12));
        solve(Problem.of(world, Robot.unicycle(forks, 1, 1), new Pose(3, 2, 1), new Pose(0, 0, 0)));
    }

    @Test
    void usesTheToleranceWhenTheGoalItselfCollides() {
        World world = World.of(ROOM, box(3, 0, 1, 4));
        solve(Problem.of(world, ROBOT, new Pose(5, 0, 0), new Pose(2.25, 0, 0))
                .withTolerance(new Tolerance(0.06, 0.01)));
    }

    @Test
    void findsTheOneGapInAWallOnALargeMap() {
        OccupancyGrid map = new OccupancyGrid(
                2000, 2000, 0.05, new Pose(1e6, 2e6, 0), (column, row) -> column == 1000 && Math.abs(row - 1237) > 6);
        solve(Problem.of(World.of(map), ROBOT, new Pose(1e6 + 10, 2e6 + 20, 0), new Pose(1e6 + 90, 2e6 + 30, 2)));
    }

    @Test
    void guessesPassAnObstacleOnBothSidesAndInBothGears() {
        Problem problem = Problem.of(
                World.of(ROOM, box(0, 0.1, 1, 2)), ROBOT, new Pose(-4, 0, Math.PI / 2), new Pose(4, 0, Math.PI / 2));
        List<Trajectory> guesses = guesses(problem);
        List<Sample> halfway = guesses.stream()
                .map(guess -> guess.sample(guess.duration() / 2))
                .toList();
        assertThat(halfway)
                .anyMatch(sample -> sample.pose().y() > 1)
                .anyMatch(sample -> sample.pose().y() < -1)
                .anyMatch(sample -> sample.speed() > 0)
                .anyMatch(sample -> sample.speed() < 0);
        assertThat(guesses)
                .allMatch(guess -> Verifier.verify(problem, guess).isValid())
                .isEqualTo(guesses(problem));
        assertThat(guesses.get(0).duration()).isLessThan(9.5);
    }

    @Test
    void findsTheShortestCurveInTheOpenAndDrawsItsSearch() {
        Robot car = Robot.car(Shape.box(0.4, 0.2), 1, 1, Math.PI / 4);
        Problem problem = Problem.of(World.of(ROOM), car, new Pose(0, 0, 0), new Pose(0, 4, Math.PI));
        Plan plan = new MethodPlanner(new HybridAStar()).plan(problem, PATIENT.withLayers(true));
        assertThat(((Plan.Solved) plan).trajectory().duration()).isCloseTo(Math.PI + 2, within(1e-6));
        assertThat(plan.report().layers()).extracting(Layer::name).contains("Hybrid A* search");
    }

    private static Problem door(Robot robot, double width, double scale, SplittableRandom random) {
        double angle = random.nextDouble(Angles.FULL_TURN);
        Pose door = new Pose(random.nextDouble(scale), random.nextDouble(scale), angle);
        List<Shape> walls = new ArrayList<>();
        for (int side = -1; side <= 1; side += 2) {
            Point centre = beside(door, 0, side * (10 + width / 2) * scale).position();
            walls.add(Shape.box(centre, 0.2 * scale, 20 * scale, angle));
        }
        World world = World.of(new Bounds(-6 * scale, -6 * scale, 6 * scale, 6 * scale))
                .withObstacles(walls);
        return Problem.of(world, robot, beside(door, -2.5 * scale, 2 * scale), beside(door, 2.5 * scale, 2 * scale));
    }

    private static Pose beside(Pose pose, double ahead, double aside) {
        double cos = Math.cos(pose.heading());
        double sin = Math.sin(pose.heading());
        return new Pose(pose.x() + cos * ahead - sin * aside, pose.y() + sin * ahead + cos * aside, 1);
    }

    private static Shape box(double x, double y, double length, double width) {
        return Shape.box(new Point(x, y), length, width, 0);
    }

    private static List<Trajectory> guesses(Problem problem) {
        PlanningRun run = PlanningRun.begin("test", problem, PATIENT, () -> new WorldCache(problem.world()));
        return HybridAStar.findFirst(run, better -> {})
                .map(variety -> variety.gather(AlternativeRoutes.Round.THOROUGH, Deadline.NEVER))
                .orElse(List.of());
    }

    private static Plan first(Problem problem) {
        PlanningRun run = PlanningRun.begin("test", problem, PATIENT, () -> new WorldCache(problem.world()));
        PlanningRun helper = run.helper("test", run.deadline(), true);
        new HybridAStar().search(helper);
        return helper.finish();
    }

    private static void solve(Problem problem) {
        assertThat(first(problem))
                .as("%s", problem)
                .isInstanceOfSatisfying(
                        Plan.Solved.class,
                        solved -> assertThat(Verifier.verify(problem, solved.trajectory()))
                                .isEqualTo(new Verdict.Valid()));
    }
}
