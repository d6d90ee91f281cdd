package dev.wend.drivers.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Reserve;
import dev.wend.drivers.Run;
import dev.wend.drivers.SimOptions;
import dev.wend.drivers.flight.FlightDrivers;
import dev.wend.drivers.flight.FlightExecutor;
import dev.wend.drivers.flight.FlightRun;
import dev.wend.drivers.internal.simulation.FlightSimulator.ChenPositionController;
import dev.wend.model.Range;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FlightSimulatorTest {
    private static FlightExecutor executor() {
        return new FlightExecutor(Hops.PROBLEM, Hops.DASH, DriveOptions.defaults());
    }

    @Test
    void theControllerHasTheCoefficientsAndTheGainOfTheThesis() {
        ChenPositionController controller = new ChenPositionController();
        Vector3 step = new Vector3(1, 0, 10);
        assertThat(controller.acceleration(step).x()).isCloseTo(2.076, within(1e-3));
        Vector3 second = controller.acceleration(step);
        assertThat(second.x()).isEqualTo(5);
        Vector3 settled = IntStream.range(0, 300)
                .mapToObj(i -> controller.acceleration(step))
                .toList()
                .get(299);
        assertThat(settled.distanceTo(new Vector3(1.25, 0, 5))).isLessThan(1e-9);
    }

    @Test
    void dragLeavesTheErrorOfTheClosedFormUnlessItIsFedForward() throws InterruptedException {
        FlightProblem wide = FlightProblem.of(
                Airspace.of(Solid.Box.centered(Vector3.ZERO, new Vector3(900, 9, 9)), List.of()),
                Hops.ROBOT,
                Vector3.ZERO,
                Vector3.ZERO);
        FlightSimulator sim = new FlightSimulator(wide, SimOptions.EXACT);
        for (int tick = 0; tick < 1500; tick++) {
            sim.send(FlightSample.atRest(0, new Vector3(4 * sim.now(), 0, 0)));
            sim.sleepUntil(sim.now() + sim.period());
        }
        assertThat(4 * sim.now() - sim.truth().orElseThrow().x()).isCloseTo(0.1 * 4 / 2.5 / 1.25, within(1e-3));
        FlightRun run = executor().run(FlightDrivers.sim(Hops.PROBLEM));
        assertThat(run.cause()).isEqualTo(Run.Cause.ARRIVED);
        assertThat(run.maxPositionError()).isLessThan(1e-3);
    }

    @Test
    void noThrustLeavesTheLimits() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 500; trial++) {
            Vector3 thrust = FlightSimulator.limited(Hops.ROBOT, Vector3.of(axis -> random.nextDouble(-30, 30)));
            assertThat(2.5 * thrust.norm()).isLessThan(32 + 1e-9);
            assertThat(Math.max(Math.abs(thrust.x()), Math.abs(thrust.y())))
                    .isLessThan(thrust.z() * Math.tan(Math.PI / 6) + 1e-9);
        }
    }

    @Test
    void theFloorCarriesARobotButEndsAFall() throws InterruptedException {
        for (double height : new double[] {0.3, 3}) {
            Vector3 start = new Vector3(1, 1, height);
            FlightSimulator sim = new FlightSimulator(
                    FlightProblem.of(Hops.PROBLEM.airspace(), Hops.ROBOT, start, start), SimOptions.EXACT);
            sim.send(FlightSample.atRest(0, new Vector3(1, 1, -5)));
            sim.sleepUntil(3);
            assertThat(sim.read().orElseThrow().contact()).isEqualTo(height > 1);
        }
    }

    @Test
    void namesWhatEndsARun() {
        FlightProblem hidden =
                Hops.problem(List.of(new Solid.Sphere(Hops.DASH.sample(2).position(), 0.01)));
        assertThat(executor().run(FlightDrivers.sim(hidden)).status()).isEqualTo(Run.Status.COLLIDED);
        assertThat(new FlightExecutor(hidden, Hops.DASH, DriveOptions.defaults())
                        .run(FlightDrivers.sim(hidden))
                        .cause())
                .isEqualTo(Run.Cause.INVALID_PLAN);
        FlightProblem weak = Hops.PROBLEM.withRobot(Quadrotor.of(0.3, 2.5, new Range(0, 24.8), 0.5, 4));
        assertThat(executor().run(FlightDrivers.sim(weak)).cause()).isEqualTo(Run.Cause.TRACKING_ERROR);
        FlightRun astray = executor()
                .run(FlightDrivers.sim(FlightProblem.of(weak.airspace(), Hops.ROBOT, weak.goal(), weak.goal())));
        assertThat(astray.cause()).isEqualTo(Run.Cause.NOT_AT_START);
        assertThat(astray.stopSent()).isFalse();
    }

    @Test
    void changesToAnotherFlightWithoutStopping() {
        FlightSample join = Hops.DASH.sample(2);
        FlightSample brake = new FlightSample(
                0, join.position(), join.velocity(), join.velocity().times(-1), Vector3.ZERO);
        FlightTrajectory rest = new FlightTrajectory(List.of(brake, brake.after(1)));
        FlightProblem next = FlightProblem.of(
                Hops.PROBLEM.airspace(), Hops.ROBOT, join.position(), rest.end().position());
        FlightExecutor executor = executor();
        assertThatThrownBy(() -> executor.replace(next, rest, 2.5)).isInstanceOf(IllegalArgumentException.class);
        List<Boolean> taken = new ArrayList<>();
        FlightRun run = executor.run(FlightDrivers.sim(Hops.PROBLEM), step -> {
            if (step.time() > 1 && taken.isEmpty()) {
                taken.add(executor.replace(next, rest, 2));
            }
        });
        assertThat(taken).containsExactly(true);
        assertThat(run.cause()).isEqualTo(Run.Cause.ARRIVED);
        assertThat(run.steps().get(run.steps().size() - 1).position().distanceTo(next.goal()))
                .isLessThan(0.01);
        assertThat(executor.replace(next, rest, 2)).isFalse();
    }

    @Test
    void aReserveLeavesAStartOnTheFloorFreeAndAddsNoRoom() {
        FlightProblem problem =
                FlightProblem.of(Hops.PROBLEM.airspace(), Hops.ROBOT, new Vector3(1, 1, 0.3), new Vector3(5, 5, 2));
        FlightQuery modest = FlightQuery.of(Reserve.DEFAULT.apply(problem));
        assertThat(modest.isFree(problem.start())).isTrue();
        assertThat(modest.room().min().distanceTo(new Vector3(0.35, 0.35, 0.3))).isLessThan(1e-9);
        assertThat(modest.robot().speed()).isEqualTo(3);
    }
}
