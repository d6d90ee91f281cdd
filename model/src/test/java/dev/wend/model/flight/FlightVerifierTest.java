package dev.wend.model.flight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Range;
import dev.wend.model.Verdict;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.FlightVerification;
import dev.wend.model.internal.flight.Geometry3d;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FlightVerifierTest {
    private static final Quadrotor ROBOT = Quadrotor.of(0.3, 1, new Range(0, 30), 1, 10);
    private static final Solid.Box BOUNDS = new Solid.Box(new Vector3(-20, -20, -20), new Vector3(20, 20, 20));
    private static final Vector3 X = new Vector3(1, 0, 0);

    /** Flies from the origin with an acceleration that falls evenly from a to −a in two seconds: a·2/3 metres in all. */
    private static FlightTrajectory hop(Vector3 a) {
        FlightSample first = new FlightSample(0, Vector3.ZERO, Vector3.ZERO, a, a.times(-1));
        return new FlightTrajectory(List.of(first, first.after(2)));
    }

    private static String verdict(Quadrotor robot, FlightTrajectory flight, Solid... obstacles) {
        return verdict(
                FlightProblem.of(
                        Airspace.of(BOUNDS, List.of(obstacles)),
                        robot,
                        Vector3.ZERO,
                        flight.end().position()),
                flight);
    }

    private static String verdict(FlightProblem problem, FlightTrajectory flight) {
        return FlightVerifier.verify(problem, flight) instanceof Verdict.Invalid invalid ? invalid.reason() : "valid";
    }

    @Test
    void findsAPeakOfSpeedBetweenSamples() {
        assertThat(hop(X.times(6)).length()).isCloseTo(4, within(1e-12));
        assertThat(verdict(Quadrotor.of(0.3, 1, new Range(0, 30), 1, 3), hop(X.times(6))))
                .isEqualTo("valid");
        assertThat(verdict(Quadrotor.of(0.3, 1, new Range(0, 30), 1, 2.9999), hop(X.times(6))))
                .contains("t = 1,", "speed is 3");
    }

    @Test
    void limitsRollAndPitchEachOnItsOwn() {
        Quadrotor robot = Quadrotor.of(0.3, 1, new Range(0, 30), Math.PI / 4, 10);
        assertThat(verdict(robot, hop(new Vector3(9.81, 9.81, 0)))).isEqualTo("valid");
        assertThat(verdict(robot, hop(new Vector3(0, 9.82, 0)))).contains("tilt");
        assertThat(verdict(robot, hop(new Vector3(0, 0, 9.9)))).contains("tilt");
    }

    @Test
    void findsTooLittleThrustBetweenSamples() {
        // The thrust runs along the line from (6, 0, 8.81) to (−6, 0, 10.81), and is least between them.
        FlightSample first =
                new FlightSample(0, Vector3.ZERO, Vector3.ZERO, new Vector3(6, 0, -1), new Vector3(-6, 0, 1));
        FlightTrajectory flight = new FlightTrajectory(List.of(first, first.after(2)));
        double least = 9.81 * 6 / Math.sqrt(37);
        assertThat(verdict(Quadrotor.of(0.3, 1, new Range(least - 1e-4, 30), 1, 10), flight))
                .isEqualTo("valid");
        assertThat(verdict(Quadrotor.of(0.3, 1, new Range(least + 1e-4, 30), 1, 10), flight))
                .contains("thrust");
        assertThat(verdict(Quadrotor.of(0.3, 1, new Range(0, 12), 1, 10), flight))
                .contains("thrust");
    }

    @Test
    void tellsAGrazeFromANearMiss() {
        FlightTrajectory flight = hop(X.times(6));
        assertThat(verdict(ROBOT, flight, new Solid.Sphere(new Vector3(1.234, 0.50001, 0), 0.2)))
                .isEqualTo("valid");
        assertThat(verdict(ROBOT, flight, new Solid.Sphere(new Vector3(1.234, 0.5, 0), 0.2)))
                .contains("hits an obstacle");
        assertThat(verdict(ROBOT.withClearance(0.1), flight, new Solid.Sphere(new Vector3(1, 0.55, 0), 0.2)))
                .contains("clearance");
        assertThat(verdict(ROBOT, flight, new Solid.Box(new Vector3(2, -9, -9), new Vector3(2, 9, 9))))
                .contains("(1.7, 0, 0)");
    }

    @Test
    void refusesJumpsAndWrongEnds() {
        FlightTrajectory flight = hop(X);
        FlightProblem problem = FlightProblem.of(Airspace.of(BOUNDS, List.of()), ROBOT, Vector3.ZERO, X);
        assertThat(verdict(problem, flight)).contains("0.333 m from the goal");
        assertThat(verdict(ROBOT, new FlightTrajectory(List.of(FlightSample.atRest(0, X)))))
                .contains("does not begin");
        assertThat(verdict(
                        ROBOT,
                        new FlightTrajectory(List.of(FlightSample.atRest(0, Vector3.ZERO), FlightSample.atRest(1, X)))))
                .contains("jumps");
        assertThat(verdict(ROBOT, new FlightTrajectory(List.of(flight.sample(0), flight.sample(1)))))
                .contains("not at rest");
        assertThat(verdict(ROBOT.withJerk(100), flight)).contains("acceleration jumps");
    }

    @Test
    void agreesWithDenseSamplesOnObstaclesAndBounds() {
        SplittableRandom random = new SplittableRandom(1);
        int[] counts = new int[2];
        for (int trial = 0; trial < 300; trial++) {
            Vector3 v = Vector3.of(axis -> random.nextDouble(-3, 3));
            FlightSample first = new FlightSample(
                    0,
                    Vector3.ZERO,
                    v,
                    Vector3.of(axis -> random.nextDouble(-1, 1)).minus(v.times(0.5)),
                    Vector3.ZERO);
            first = new FlightSample(
                    0,
                    Vector3.ZERO,
                    v,
                    first.acceleration(),
                    first.after(3).velocity().times(-2 / 9.0));
            FlightTrajectory flight = new FlightTrajectory(List.of(first, first.after(3)));
            Solid.Box box = Solid.Box.centered(
                    Vector3.of(axis -> random.nextDouble(-2, 2)), Vector3.of(axis -> random.nextDouble(2)));
            double gap = IntStream.rangeClosed(0, 2000)
                    .mapToObj(i -> flight.sample(i * 0.0015).position())
                    .mapToDouble(p -> Math.min(Geometry3d.distance(box, p), 3.5 - Geometry3d.magnitude(p)) - 0.3)
                    .min()
                    .orElseThrow();
            Airspace airspace = Airspace.of(Solid.Box.centered(Vector3.ZERO, new Vector3(7, 7, 7)), List.of(box));
            FlightQuery query = FlightQuery.of(
                    FlightProblem.of(airspace, ROBOT, Vector3.ZERO, flight.end().position()));
            if (Math.abs(gap) > 1e-3) {
                assertThat(new FlightVerification(query.moving(v, Vector3.ZERO))
                                .of(flight)
                                .isValid())
                        .isEqualTo(gap > 0);
                counts[gap > 0 ? 1 : 0]++;
            }
        }
        assertThat(Math.min(counts[0], counts[1])).isGreaterThan(30);
    }
}
