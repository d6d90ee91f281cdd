package dev.wend.explore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wend.drivers.Command;
import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Driver;
import dev.wend.drivers.Drivers;
import dev.wend.drivers.PlanExecutor;
import dev.wend.drivers.Reserve;
import dev.wend.drivers.Run;
import dev.wend.drivers.SimOptions;
import dev.wend.drivers.Tracker;
import dev.wend.drivers.Wheels;
import dev.wend.drivers.sensing.Lidars;
import dev.wend.model.Bounds;
import dev.wend.model.Drive;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Shape;
import dev.wend.model.Trailer;
import dev.wend.model.Trajectory;
import dev.wend.model.World;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.robot.RobotModel;
import dev.wend.planners.Wend;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DrivenModelsTest {
    private static final World YARD = World.of(
            new Bounds(0, 0, 8, 8),
            Shape.box(new Point(1.7, 0.9), 3.4, 1.8, 0),
            Shape.box(new Point(6.3, 0.9), 3.4, 1.8, 0));
    private static final Robot OMNI =
            new Robot(Shape.box(0.4, 1.3), 0, Range.symmetric(1), 1, new Drive.Omni(Range.symmetric(1.5), 3));
    private static final Robot TOWING = new Robot(
            Shape.box(new Point(0.2, 0), 0.7, 0.4, 0),
            0,
            Range.symmetric(0.6),
            1,
            new Drive.Car(0.4, Range.symmetric(0.7), 2)
                    .withTrailer(new Trailer(0.9, Shape.box(new Point(0.2, 0), 0.9, 0.4, 0), 1)));

    /** The omni robot must turn as it goes and enter the dock sideways, and the trailer must reverse into it. */
    static Stream<Problem> problems() {
        return Stream.of(
                Problem.of(YARD, OMNI, new Pose(1.5, 4, 1.5), new Pose(4, 1, 0)),
                Problem.of(YARD, TOWING, new Pose(1.8, 4, 0), new Pose(4, 1.6, Math.PI / 2)));
    }

    @ParameterizedTest
    @MethodSource("problems")
    void anExactRobotFollowsExactlyAndOneThatSlipsArrivesWithinItsLimits(Problem problem) {
        Trajectory plan = Wend.plan(Reserve.DEFAULT.apply(problem)).trajectory();
        Run exact = new PlanExecutor(problem, plan, DriveOptions.defaults()).run(Drivers.sim(problem));
        assertThat(exact.cause()).isEqualTo(Run.Cause.ARRIVED);
        assertThat(exact.maxPositionError()).isLessThan(1e-5);

        SimOptions rough = SimOptions.EXACT.withSlip(0.08, 0.08).withLag(0.1).withNoise(0.005, 1);
        Run run = new PlanExecutor(problem, plan, DriveOptions.defaults()).run(Drivers.sim(problem, rough));
        assertThat(run.cause()).as(run.reason()).isEqualTo(Run.Cause.ARRIVED);
        assertThat(run.maxPositionError()).isBetween(1e-3, 0.05);
        for (Run.Step step : run.steps()) {
            Command command = step.command();
            Vector2 end = new Vector2(command.endSpeed(), command.endSideways());
            double turned = problem.robot().equals(OMNI) ? command.meanTurn() * command.duration() : 0;
            assertThat(end.norm()).isLessThan(problem.robot().speed().max() + 1e-9);
            assertThat(end.rotated(turned)
                            .minus(new Vector2(command.speed(), command.sideways()))
                            .norm())
                    .isLessThan(command.duration() + 1e-9);
        }
    }

    @ParameterizedTest
    @MethodSource("problems")
    void whatCannotServeThemSaysSo(Problem problem) {
        String robot = RobotModel.of(problem.robot().drive()).describe();
        Trajectory still = new Trajectory(
                problem.robot().drive(), List.of(new Sample(0, problem.start().pose(), 0, 0, 0, 0)));
        for (Tracker tracker : List.of(new Tracker.Stanley(1), Tracker.Busch.THESIS)) {
            assertThatThrownBy(() -> new PlanExecutor(
                            problem, still, DriveOptions.defaults().withTracker(tracker)))
                    .hasMessageContaining("tracker cannot steer " + robot);
        }
        assertThatThrownBy(() -> Drivers.serial(problem, "none", 9600, Wheels.differential(0.1, 0.3, 100), List.of()))
                .hasMessageContaining("cannot steer " + robot);
        Driver sim = Drivers.sim(problem);
        assertThatThrownBy(() -> Explorer.drive(problem, sim, Lidars.sim(YARD, sim, 8), ExploreOptions.defaults()))
                .hasMessageContaining("does not serve " + robot);
    }
}
