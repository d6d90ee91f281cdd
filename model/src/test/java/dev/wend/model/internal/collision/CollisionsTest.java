package dev.wend.model.internal.collision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Bounds;
import dev.wend.model.Drive;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.World;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CollisionsTest {
    private static final Bounds WIDE = new Bounds(-50, -50, 50, 50);

    private static Collisions collisions(World world, Shape footprint) {
        return new Collisions(new Scene(world), new Body(Robot.unicycle(footprint, 1, 1)));
    }

    private static void assertAgrees(double gap, double truth) {
        if (truth > 1e-9) {
            assertThat(gap).isCloseTo(truth, within(1e-9));
        } else {
            assertThat(gap).isLessThanOrEqualTo(1e-9);
        }
    }

    @Property(tries = 300, seed = "1")
    void gapsAreThoseOfJts(@ForAll long seed) {
        Random random = new Random(seed);
        Shape footprint = Shapes.random(random, random.nextDouble(-0.5, 0.5), 0, 1);
        List<Shape> obstacles = Stream.generate(
                        () -> Shapes.random(random, random.nextDouble(-6, 6), random.nextDouble(-6, 6), 1.5))
                .limit(8)
                .toList();
        Collisions collisions = collisions(World.of(WIDE).withObstacles(obstacles), footprint);
        for (int i = 0; i < 10; i++) {
            Pose pose = new Pose(random.nextDouble(-6, 6), random.nextDouble(-6, 6), random.nextDouble(-7, 7));
            double truth = obstacles.stream()
                    .mapToDouble(it -> Shapes.distance(footprint, pose, it))
                    .min()
                    .orElseThrow();
            assertAgrees(collisions.gap(pose, 20), truth);
        }
    }

    @Property(tries = 60, seed = "2")
    void aTurnedMapIsItsBlockedCells(@ForAll long seed) {
        Random random = new Random(seed);
        double share = random.nextBoolean() ? 0.01 : 0.7;
        OccupancyGrid map = new OccupancyGrid(
                random.nextInt(20, 70),
                random.nextInt(20, 40),
                0.1,
                new Pose(-1, -2, random.nextDouble(7)),
                (column, row) -> (column / 8 + row / 8) % 3 == 0 && random.nextDouble() < share);
        List<Shape> cells = new ArrayList<>();
        for (int i = 0; i < map.columns() * map.rows(); i++) {
            int column = i % map.columns();
            int row = i / map.columns();
            if (map.isBlocked(column, row)) {
                cells.add(Shape.box(
                        map.toWorld(column + 0.5, row + 0.5),
                        0.1,
                        0.1,
                        map.origin().heading()));
            }
        }
        Shape footprint = Shapes.random(random, 0, 0, 0.1);
        Collisions collisions = collisions(World.of(map).withBounds(WIDE), footprint);
        for (int i = 0; i < 10; i++) {
            Point at = map.toWorld(random.nextDouble(map.columns()), random.nextDouble(map.rows()));
            Pose pose = new Pose(at.x(), at.y(), random.nextDouble(7));
            double truth = cells.stream()
                    .mapToDouble(it -> Shapes.distance(footprint, pose, it))
                    .reduce(1, Math::min);
            assertAgrees(collisions.obstacleGap(pose, 1), truth);
        }
    }

    @Test
    void aHoleIsFreeAndItsRimIsNot() {
        List<Point> shell = ((Shape.Polygon) Shape.box(10, 10)).shell();
        List<Point> hole = ((Shape.Polygon) Shape.box(4, 4)).shell();
        Collisions collisions =
                collisions(World.of(WIDE, new Shape.Polygon(shell, List.of(hole))), Shape.circle(0, 0, 0.5));
        assertThat(collisions.gap(0.5, 0, 0, 9)).isCloseTo(1, within(1e-12));
        assertThat(collisions.isFree(new Pose(3.5, 0, 0))).isFalse();
    }

    @Property(tries = 100, seed = "3")
    void edgesThatAreInLineButForRoundingMeasureAsOne(@ForAll long seed) {
        Random random = new Random(seed);
        double angle = random.nextDouble(7);
        List<Point> ring = new ArrayList<>();
        for (int i = 0; i <= 12; i++) {
            ring.add(new Point(0.7 * i * Math.cos(angle), 0.7 * i * Math.sin(angle)));
        }
        ring.add(new Point(-3 * Math.sin(angle), 3 * Math.cos(angle)));
        Shape footprint = Shapes.random(random, 0, 0, 0.2);
        double along = random.nextDouble(8);
        Pose pose = new Pose(along * Math.cos(angle) + Math.sin(angle), along * Math.sin(angle) - Math.cos(angle), 0);
        Shape wedge = Shape.polygon(ring);
        assertAgrees(
                collisions(World.of(WIDE, wedge), footprint).gap(pose.x(), pose.y(), 0, 9),
                Shapes.distance(footprint, pose, wedge));
    }

    @Property(tries = 200, seed = "4")
    void aSweepAgreesWithDenseSampling(@ForAll long seed) {
        Random random = new Random(seed);
        Shape footprint = Shapes.random(random, 0.2, 0, 0.6);
        Shape obstacle = Shapes.random(random, random.nextDouble(-1.5, 1.5), random.nextDouble(0.7, 1.6), 0.4);
        double wheelbase = random.nextBoolean() ? 0 : 1;
        double turn = wheelbase > 0 ? 0.8 : 3;
        Motion motion = new Motion(
                random.nextDouble(-3, 3),
                random.nextDouble(-3, 3),
                random.nextDouble(-turn, turn),
                random.nextDouble(-turn, turn),
                wheelbase > 0 ? RobotModel.of(new Drive.Car(wheelbase, Range.symmetric(1), 1)) : Motion.UNICYCLE);
        Pose start = new Pose(0, 0, random.nextDouble(7));
        int looks = 600;
        double least = IntStream.rangeClosed(0, looks)
                .mapToDouble(i -> Shapes.distance(footprint, motion.advance(start, 0, (double) i / looks), obstacle))
                .min()
                .orElseThrow();
        boolean clear = collisions(World.of(WIDE, obstacle), footprint).isClear(start, motion, 0);
        if (clear) {
            assertThat(least).isPositive();
        } else {
            assertThat(least).isLessThan((motion.fastestPace() + 1.5 * motion.fastestTurn()) / looks);
        }
    }
}
