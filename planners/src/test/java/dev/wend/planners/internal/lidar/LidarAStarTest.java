package dev.wend.planners.internal.lidar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Bounds;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Planner;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Trajectory;
import dev.wend.model.Verifier;
import dev.wend.model.World;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.math.Angles;
import dev.wend.planners.Wend;
import dev.wend.planners.internal.classical.InflatedGrid;
import dev.wend.planners.internal.classical.Polylines;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LidarAStarTest {
    private static final Robot ROBOT = Robot.unicycle(Shape.box(0.6, 0.4), 1, 1.5);
    private static final PlanOptions OPTIONS =
            PlanOptions.defaults().withTimeLimit(Duration.ofMinutes(10)).withLayers(true);

    private static InflatedGrid speckles(long seed, double density) {
        Random random = new Random(seed);
        OccupancyGrid map = new OccupancyGrid(
                150,
                150,
                1,
                new Pose(0, 0, 0),
                (column, row) -> random.nextDouble() < density && Math.hypot(column - 75, row - 75) > 4);
        return new InflatedGrid(new Scene(World.of(map)), 1, 0.499, 0);
    }

    /** Brute force: every blocked cell of the whole map, by the directions of its corners. */
    @Property(tries = 25, seed = "1")
    void aBeamReportsTheNearestCellInItsDegree(@ForAll long seed) {
        InflatedGrid raster = speckles(seed, 0.004);
        int heading = new Random(seed).nextInt(720) - 360;
        SimulatedScan scan = SimulatedScan.of(raster, new Point(0.5, 0.5), Math.toRadians(heading), 60);
        double[] nearest = new double[SimulatedScan.BEAMS];
        Arrays.fill(nearest, 60);
        for (int row = 0; row < raster.rows; row++) {
            for (int column = 0; column < raster.columns; column++) {
                if ((raster.word(column / 64, row) >>> column & 1) == 0) {
                    continue;
                }
                Point cell = raster.point(column, row);
                double centre = Polylines.bearing(scan.origin, cell);
                double[] corners = IntStream.range(0, 4)
                        .mapToObj(i -> Polylines.ahead(cell, (i + 0.5) * Math.PI / 2, Math.sqrt(0.5)))
                        .mapToDouble(corner -> Angles.nearest(Polylines.bearing(scan.origin, corner), centre))
                        .map(Math::toDegrees)
                        .sorted()
                        .toArray();
                for (long degree = Math.round(corners[0]); degree <= Math.round(corners[3]); degree++) {
                    int beam = Math.floorMod(degree - heading + 90, 360);
                    if (beam < SimulatedScan.BEAMS) {
                        nearest[beam] = Math.min(nearest[beam], Polylines.distance(scan.origin, cell));
                    }
                }
            }
        }
        for (int beam = 0; beam < SimulatedScan.BEAMS; beam++) {
            assertThat(scan.distance(beam)).as("beam %d", beam).isCloseTo(nearest[beam], within(1e-4));
        }
    }

    @Property(tries = 25, seed = "1")
    void groupsAreTheComponentsOfHitsWithinTheRadius(@ForAll long seed) {
        SimulatedScan scan = SimulatedScan.of(speckles(seed, 0.01), new Point(0.5, 0.5), 1, 60);
        int[] truth = IntStream.range(0, SimulatedScan.BEAMS)
                .map(i -> scan.hits(i) ? i : ScanClustering.NONE)
                .toArray();
        for (int i = 0; i < SimulatedScan.BEAMS; i++) {
            for (int j = 0; j < i; j++) {
                if (scan.hits(i) && scan.hits(j) && Polylines.distance(scan.point(i), scan.point(j)) < 7.5) {
                    int high = Math.max(truth[i], truth[j]);
                    int low = Math.min(truth[i], truth[j]);
                    Arrays.setAll(truth, k -> truth[k] == high ? low : truth[k]);
                }
            }
        }
        assertThat(ScanClustering.of(scan, 7.5)).isEqualTo(truth);
    }

    @Test
    void aWallSeenThroughASlitMakesNoPassage() {
        OccupancyGrid map = new OccupancyGrid(
                100,
                100,
                1,
                new Pose(0, 0, 0),
                (column, row) -> (column == 60 && Math.abs(row - 50) > 1 && Math.abs(row - 50) < 10)
                        || (column == 80 && Math.abs(row - 50) < 9));
        SimulatedScan scan =
                SimulatedScan.of(new InflatedGrid(new Scene(World.of(map)), 1, 0.499, 0), new Point(0.5, 0.5), 0, 40);
        int[] groups = ScanClustering.of(scan, 6);
        int[] kept = ScanClustering.withoutSideways(scan, groups);
        assertThat(groups[90]).isNotIn(ScanClustering.NONE, groups[70]);
        assertThat(kept[90]).isEqualTo(ScanClustering.NONE);
        assertThat(kept[70]).isEqualTo(kept[110]).isEqualTo(groups[70]);
    }

    @Test
    void thePolicyRoundsANearPostAimsAtAFarMiddleAndCutsTowardsTheNextGateway() {
        Point origin = new Point(0, 0);
        Point next = new Point(20, 20);
        Gateway edgeOn = new Gateway(new Point(2, 0.1), new Point(4, 0), new Point(6, -0.1));
        assertThat(edgeOn.steeringBearing(origin, next, 0.5))
                .isCloseTo(Math.atan2(0.1, 2) - Math.asin(0.5 / Math.hypot(2, 0.1)), within(1e-9));
        Gateway ahead = new Gateway(new Point(10, 2), new Point(10, 0), new Point(10, -2));
        assertThat(ahead.steeringBearing(origin, next, 0.5)).isZero();
        assertThat(ahead.steeringBearing(new Point(8, 0), next, 0.5))
                .isCloseTo(Math.PI / 4 - Math.asin(0.5 / Math.sqrt(8)), within(1e-9));
        assertThat(ahead.isReachedAt(new Point(8, 0))).isFalse();
        assertThat(ahead.isReachedAt(new Point(9.9, 0))).isTrue();
    }

    @Test
    void crossesOpenSpaceToAGoalBehindTheStartAndBeyondItsRange() {
        World open = World.of(new Bounds(0, 0, 120, 120));
        Plan plan = plan(Problem.of(open, ROBOT, new Pose(100, 60, 0), new Pose(20, 50, 0)));
        assertThat(plan.trajectory().length()).isBetween(80.0, 90.0);
        assertThat(plan.report().notes()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void thePolicyItselfDrivesADiscAndACarThroughAMaze(long seed) {
        Problem maze = MazeComparison.maze(seed);
        Robot car = Robot.car(Shape.box(new Point(0.1, 0), 0.4, 0.24, 0), 1, 0.28, Math.toRadians(40));
        for (Problem problem : List.of(maze, Problem.of(maze.world(), car, maze.start(), maze.goal()))) {
            Plan plan = plan(problem);
            assertThat(Verifier.verify(problem, plan.trajectory()).isValid()).isTrue();
            assertThat(plan.report().notes()).isEmpty();
        }
    }

    @Test
    void aCollisionInsertsAGateway() {
        World world = World.of(new Bounds(0, 0, 12, 8), Shape.circle(6, 4.15, 0.08));
        Plan plan = plan(Problem.of(world, ROBOT, new Pose(3, 4, 0), new Pose(9, 4, 0)));
        assertThat(plan.status()).isEqualTo(Plan.Status.SOLVED);
        assertThat(plan.report().layers())
                .filteredOn(layer -> layer.name().equals("intermediate gateways"))
                .singleElement()
                .satisfies(layer -> assertThat(layer.marks()).isNotEmpty());
    }

    @Test
    void replansFromMidwayWhenItsDoorIsShut() {
        Shape wall = Shape.box(new Point(10, 5), 0.3, 6, 0);
        World before = World.of(new Bounds(0, 0, 20, 10), wall);
        Pose goal = new Pose(18, 2, 0);
        Planner planner = Wend.planner("lidar-a-star");
        Trajectory first = planner.plan(Problem.of(before, ROBOT, new Pose(2, 2, 0), goal), OPTIONS)
                .trajectory();
        assertThat(first.samples()).allMatch(sample -> sample.pose().y() < 5);
        World after = before.withObstacles(List.of(wall, Shape.box(new Point(10, 1), 0.3, 2, 0)));
        Problem rest = Problem.of(after, ROBOT, first.sample(4).pose(), goal);
        Trajectory second = planner.plan(rest, OPTIONS).trajectory();
        assertThat(Verifier.verify(rest, second).isValid()).isTrue();
        assertThat(second.samples()).anyMatch(sample -> sample.pose().y() > 8);
    }

    private static Plan plan(Problem problem) {
        return Wend.planner("lidar-a-star").plan(problem, OPTIONS);
    }
}
