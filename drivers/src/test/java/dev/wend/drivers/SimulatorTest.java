package dev.wend.drivers;

import static dev.wend.drivers.Course.piece;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Shape;
import dev.wend.model.World;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class SimulatorTest {
    private static final Course LINE = Course.of(Course.BOX, new Pose(0, 0, 0), piece(4, 1, 0));

    private static Pose after(Problem problem, SimOptions options, Command command, double seconds)
            throws IOException, InterruptedException {
        try (Driver sim = Drivers.sim(problem, options)) {
            sim.send(command);
            sim.sleepUntil(seconds);
            return sim.truth().orElseThrow();
        }
    }

    @Test
    void slipLagAndDelayHaveTheirClosedForm() throws Exception {
        SimOptions options = SimOptions.EXACT.withSlip(0.1, 0.3).withLag(0.2).withDelay(0.13);
        double run = 0.37 - 0.2 * (1 - Math.exp(-0.37 / 0.2));
        Pose pose = after(LINE.problem(), options, Command.steady(0.1, 1, 1), 0.5);
        assertThat(pose.heading()).isCloseTo(0.7 * run, within(1e-12));
        assertThat(pose.x()).isCloseTo(0.9 / 0.7 * Math.sin(0.7 * run), within(1e-9));
        assertThat(pose.y()).isCloseTo(0.9 / 0.7 * (1 - Math.cos(0.7 * run)), within(1e-9));
    }

    @Test
    void aRampIsFollowedAndItsEndHeld() throws Exception {
        Command ramp = new Command(1, 0, 0, 1, 0);
        assertThat(after(LINE.problem(), SimOptions.EXACT, ramp, 3).x()).isCloseTo(2.5, within(1e-12));
        assertThat(after(LINE.problem(), SimOptions.EXACT.withLag(0.2), ramp, 1).x())
                .isCloseTo(0.5 - 0.2 + 0.04 * (1 - Math.exp(-5)), within(1e-9));
    }

    @Test
    void aCarThatSlipsTurnsWider() throws Exception {
        Problem car = Course.of(Course.CAR, new Pose(0, 0, 0)).problem();
        assertThat(after(car, SimOptions.EXACT.withSlip(0, 0.2), Command.steady(1, 2, 0.5), 1)
                        .heading())
                .isCloseTo(0.8 * 2 * Math.tan(0.5) / 2.8, within(1e-12));
    }

    @Test
    void noiseHasItsDeviationAndLeavesTheTruthAlone() throws IOException {
        try (Driver sim = Drivers.sim(LINE.problem(), SimOptions.EXACT.withNoise(0.02, 3))) {
            double squares = 0;
            for (int i = 0; i < 4000; i++) {
                squares += Math.pow(sim.read().orElseThrow().pose().y(), 2);
            }
            assertThat(Math.sqrt(squares / 4000)).isCloseTo(0.02, withinPercentage(5));
            assertThat(sim.truth()).contains(new Pose(0, 0, 0));
        }
    }

    @Test
    void aWallThatThePlanKnewNothingOfIsHitWhereItStands() {
        Problem known = LINE.problem();
        World world = known.world().withObstacles(List.of(Shape.box(new Point(2.0055, 0), 0.001, 5, 0)));
        Run run =
                LINE.run(Drivers.sim(Problem.of(world, known.robot().withClearance(0.2), known.start(), known.goal())));
        assertThat(run.status()).isEqualTo(Run.Status.COLLIDED);
        assertThat(run.steps().get(run.steps().size() - 1).pose().x()).isCloseTo(2.005 - 0.3, within(1e-6));
    }
}
