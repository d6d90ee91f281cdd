package dev.wend.drivers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Bounds;
import dev.wend.model.Drive;
import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Start;
import dev.wend.model.World;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReserveTest {
    @Test
    void takesItsShareOfEveryLimitAndAddsItsClearance() {
        Problem problem = Course.parking().problem();
        Robot robot = new Reserve(0.5, 0.1).apply(problem).robot();
        assertThat(robot)
                .isEqualTo(new Robot(
                        Course.CAR.footprint(),
                        0.1,
                        Range.symmetric(1.25),
                        0.5,
                        new Drive.Car(2.8, Range.symmetric(0.375), 0.25)));
        assertThat(Reserve.DEFAULT.apply(problem).robot().clearance())
                .isCloseTo(0.025 * Math.hypot(3.75, 0.95), within(1e-9));
        assertThat(new Reserve(0, 0).apply(problem)).isEqualTo(problem);
    }

    @ParameterizedTest
    @CsvSource({"0.25, 0.5", "0.45, 0.5", "0.5, 0.5", "-0.5, -0.25", "0, 1", "-1, 0.2"})
    void speedsStayWithinTheRobots(double min, double max) {
        Robot robot = Course.BOX.withSpeed(new Range(min, max));
        Range speed = Reserve.DEFAULT
                .apply(Course.of(robot, new Pose(0, 0, 0)).problem())
                .robot()
                .speed();
        assertThat(List.of(speed.min(), speed.max())).allMatch(robot.speed()::contains);
    }

    @Test
    void aMovingStartStaysPossible() {
        Problem rest = Course.parking().problem();
        Start fast = new Start(rest.start().pose(), 2.4, OptionalDouble.of(-0.75));
        Robot robot = Reserve.DEFAULT
                .apply(Problem.of(rest.world(), Course.CAR, fast, rest.goal()))
                .robot();
        assertThat(robot.speed()).isEqualTo(new Range(-1.875, 2.4));
        assertThat(robot.drive().turn()).isEqualTo(new Range(-0.75, 0.5625));
    }

    @Test
    void aTightEndGivesHalfItsRoom() {
        World world = World.of(new Bounds(0, 0, 9, 9));
        Pose free = new Pose(4, 4, 0);
        Pose tight = new Pose(4, 0.24, 0);
        for (Problem problem : List.of(
                Problem.of(world, Course.BOX, free, tight),
                Problem.of(world, Course.BOX, tight, free),
                Problem.of(world, Course.BOX, Start.at(free), Goal.at(0.24, 4)))) {
            assertThat(Reserve.DEFAULT.apply(problem).robot().clearance()).isCloseTo(0.02, within(1e-6));
        }
    }

    @Test
    void boundsThatConfineOnlyTheOriginAreDrawnIn() {
        World world = World.of(new Bounds(0, 0, 9, 9)).withConfine(World.Confine.ORIGIN);
        Problem problem = Problem.of(world, Course.BOX, new Pose(0, 4, 0), new Pose(4, 4, 0));
        assertThat(new Reserve(0, 0.5).apply(problem).world().bounds()).isEqualTo(new Bounds(0, 0.5, 8.5, 8.5));
    }
}
