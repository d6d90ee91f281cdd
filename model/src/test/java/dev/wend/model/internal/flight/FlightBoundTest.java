package dev.wend.model.internal.flight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.ProgramOptions;
import dev.wend.model.Range;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FlightBoundTest {
    private static double bound(Quadrotor robot, Vector3 way) {
        Airspace sky = Airspace.of(new Solid.Box(new Vector3(-99, -99, -99), new Vector3(99, 99, 99)), List.of());
        return FlightBound.of(
                FlightQuery.of(new FlightProblem(sky, robot, Vector3.ZERO, way, 0, ProgramOptions.AUTOMATIC)));
    }

    @Test
    void aClimbIsFullThrustThenCruisingThenTheLeastThrust() {
        Quadrotor upright = Quadrotor.of(0.2, 1, new Range(4.81, 19.81), 1e-6, 2);
        assertThat(bound(upright, new Vector3(0, 0, 10)))
                .isCloseTo(10 / 2.0 + 2 / (2 * 10.0) + 2 / (2 * 5.0), within(1e-4));
        assertThat(bound(upright.withJerk(0.01), new Vector3(0, 0, 10))).isCloseTo(Math.cbrt(32_000), within(1e-4));
    }

    /** Over a short way the speed is no limit, and the time follows from the best thrusts on a grid of them. */
    @Property(tries = 60, seed = "1")
    void itUsesTheBestThrustsThatTheTiltAllows(@ForAll long seed) {
        Random random = new Random(seed);
        Quadrotor robot = Quadrotor.of(
                0.2, 1, new Range(random.nextDouble(8), random.nextDouble(11, 25)), random.nextDouble(0.1, 1.2), 100);
        Vector3 way = new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
        double ahead = 0;
        double back = 0;
        for (int i = -100; i <= 100; i++) {
            for (int j = -100; j <= 100; j++) {
                Vector3 axis = new Vector3(Math.tan(robot.tilt() * i / 100), Math.tan(robot.tilt() * j / 100), 1);
                for (double thrust :
                        List.of(robot.thrust().min(), robot.thrust().max())) {
                    double along = (thrust * axis.dot(way) / axis.norm() - Quadrotor.GRAVITY * way.z()) / way.norm();
                    ahead = Math.max(ahead, along);
                    back = Math.max(back, -along);
                }
            }
        }
        double truth = Math.sqrt(2 * way.norm() * (1 / ahead + 1 / back));
        assertThat(bound(robot, way)).isBetween(0.999 * truth, truth);
    }
}
