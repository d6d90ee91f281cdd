package dev.wend.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.drivers.Command;
import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Drivers;
import dev.wend.drivers.PlanExecutor;
import dev.wend.drivers.Reserve;
import dev.wend.drivers.Run;
import dev.wend.drivers.SimOptions;
import dev.wend.model.Bounds;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Trajectory;
import dev.wend.model.Verifier;
import dev.wend.model.WheelLimit;
import dev.wend.model.World;
import dev.wend.model.Zone;
import dev.wend.planners.Wend;
import java.util.List;
import org.junit.jupiter.api.Test;

class DrivenLimitsTest {
    private static final World WET = World.of(new Bounds(0, 0, 8, 8), Shape.circle(4, 4, 0.7))
            .withZones(List.of(new Zone(Shape.box(new Point(3, 4), 1, 9, 0), 0.3)));
    private static final Robot ROBOT = Robot.unicycle(Shape.box(0.6, 0.4), 1, 1.5)
            .withAcceleration(0.6)
            .withDeceleration(1.5)
            .withLateralAcceleration(0.2)
            .withWheels(new WheelLimit(0.5, 1));
    private static final Problem PROBLEM = Problem.of(WET, ROBOT, new Pose(1, 4, 0), new Pose(7, 4, 0));

    @Test
    void aRobotThatSlipsKeepsItsLimitsWhileItCatchesUp() {
        Trajectory plan = Wend.plan(Reserve.DEFAULT.apply(PROBLEM)).trajectory();
        assertThat(Verifier.verify(PROBLEM, plan).isValid()).isTrue();
        Run run = new PlanExecutor(PROBLEM, plan, DriveOptions.defaults())
                .run(Drivers.sim(PROBLEM, SimOptions.EXACT.withSlip(0.05, 0.05)));
        assertThat(run.cause()).isEqualTo(Run.Cause.ARRIVED);
        for (Run.Step step : run.steps()) {
            Command command = step.command();
            assertThat(Math.abs(command.endSpeed() * command.endTurn())).isLessThan(0.2 + 1e-6);
            assertThat(Math.abs(command.endSpeed()) + Math.abs(command.endTurn()) / 4)
                    .isLessThan(1 + 1e-6);
            assertThat((Math.abs(command.endSpeed()) - Math.abs(command.speed())) / command.duration())
                    .isBetween(-1.5 - 1e-6, 0.6 + 1e-6);
            assertThat(Math.abs(step.pose().x() - 3) > 0.48 || Math.abs(command.endSpeed()) < 0.3 + 1e-6)
                    .isTrue();
        }
    }
}
