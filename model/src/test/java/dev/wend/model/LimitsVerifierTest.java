package dev.wend.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.model.internal.robot.Motion;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The limits that a look at the samples alone would miss. */
class LimitsVerifierTest {
    private static final World FIELD = World.of(new Bounds(-99, -99, 99, 99));
    private static final Robot CART = Robot.unicycle(Shape.box(0.6, 0.4), 4, 4);
    private static final Pose HOME = new Pose(0, 0, 0);

    /** Drives rows of seconds, speed, turning control and their two rates, and judges that as a way to where it ends. */
    private static Verdict judge(World world, Robot robot, double[]... rows) {
        List<Sample> samples = new ArrayList<>();
        Sample last = new Sample(0, HOME, 0, 0, 0, 0);
        for (double[] row : rows) {
            Sample sample = new Sample(last.time(), last.pose(), row[1], row[2], row[3], row[4]);
            samples.add(sample);
            double until = last.time() + row[0];
            last = new Sample(
                    until, Motion.between(robot.drive(), sample, until).apply(sample.pose()), 0, 0, 0, 0);
        }
        samples.add(last);
        return Verifier.verify(Problem.of(world, robot, HOME, last.pose()), new Trajectory(robot.drive(), samples));
    }

    private static double[] row(double... values) {
        return values;
    }

    private static void assertFault(Verdict verdict, String words) {
        assertThat(verdict)
                .isInstanceOfSatisfying(
                        Verdict.Invalid.class,
                        fault -> assertThat(fault.reason()).contains(words));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1})
    void brakingAndSpeedingUpHaveTheirOwnLimitsInEitherGear(double gear) {
        Robot robot = CART.withAcceleration(1).withDeceleration(2);
        assertThat(judge(FIELD, robot, row(2, 0, 0, gear, 0), row(1, 2 * gear, 0, -2 * gear, 0))
                        .isValid())
                .isTrue();
        assertFault(
                judge(FIELD, robot, row(1, 0, 0, 2 * gear, 0), row(2, 2 * gear, 0, -gear, 0)), "over the limit of 1");
        // Braking on through rest becomes speeding up.
        assertFault(
                judge(
                        FIELD,
                        robot,
                        row(2, 0, 0, gear, 0),
                        row(1.5, 2 * gear, 0, -2 * gear, 0),
                        row(1, -gear, 0, gear, 0)),
                "over the limit of 1");
    }

    @Test
    void theFasterWheelHasTheLimit() {
        Robot robot = CART.withWheels(new WheelLimit(0.5, 1));
        assertThat(judge(FIELD, robot, row(1, -0.5, 2, 0, 0)).isValid()).isTrue();
        assertFault(judge(FIELD, robot, row(1, -0.5, 0, 0, 2.01)), "wheel speed");
    }

    @Property(tries = 200, seed = "1")
    void theLateralLimitHoldsBetweenTheSamples(@ForAll long seed) {
        Random random = new Random(seed);
        Robot robot = random.nextBoolean() ? CART : Robot.car(Shape.box(1, 1), 4, 1, 1.3);
        double[] row = row(
                1,
                random.nextDouble(-2, 2),
                random.nextDouble(-0.6, 0.6),
                random.nextDouble(-2, 2),
                random.nextDouble(-0.6, 0.6));
        double peak = IntStream.rangeClosed(0, 2000)
                .mapToDouble(i -> {
                    double speed = row[1] + row[3] * i / 2000;
                    double turn = row[2] + row[4] * i / 2000;
                    return Math.abs(speed * (robot.equals(CART) ? turn : speed * Math.tan(turn)));
                })
                .max()
                .orElseThrow();
        assertThat(judge(FIELD, robot.withLateralAcceleration(peak + 1e-5), row).isValid())
                .isTrue();
        assertFault(
                judge(FIELD, robot.withLateralAcceleration(peak * 0.999 - 2e-6 > 0 ? peak * 0.999 - 2e-6 : 1e-9), row),
                "lateral acceleration");
    }

    @Test
    void aThinZoneIsNotJumpedAndItsEdgeIsEnough() {
        World world = FIELD.withZones(List.of(new Zone(Shape.box(new Point(5.0005, 0), 0.001, 2, 0), 1)));
        assertFault(judge(world, CART, row(3, 4, 0, 0, 0)), "too fast for a zone's limit of 1 m/s at t = 1.25 s");
        assertThat(judge(world, CART, row(1.25, 4, 0, 0, 0), row(0.001, 1, 0, 0, 0), row(1, 4, 0, 0, 0))
                        .isValid())
                .isTrue();
    }

    @Property(tries = 300, seed = "2")
    void aZoneAgreesWithAFineLook(@ForAll long seed) {
        Random random = new Random(seed);
        double[] row = row(
                2,
                random.nextDouble(-2, 2),
                random.nextDouble(-2, 2),
                random.nextDouble(-1, 1),
                random.nextDouble(-1, 1));
        Trajectory way = new Trajectory(
                CART.drive(),
                List.of(new Sample(0, HOME, row[1], row[2], row[3], row[4]), new Sample(2, HOME, 0, 0, 0, 0)));
        Pose near = way.sample(random.nextDouble(0.2, 1.8)).pose();
        Shape.Circle disc = new Shape.Circle(new Point(near.x() + random.nextDouble(-0.3, 0.3), near.y()), 0.15);
        // How far the worst look is both inside and too fast.
        double worst = IntStream.range(0, 1000)
                .mapToObj(i -> way.sample(i / 500.0))
                .mapToDouble(at -> Math.min(
                        Math.abs(at.speed()) - 0.8,
                        0.15
                                - Math.hypot(
                                        at.pose().x() - disc.center().x(),
                                        at.pose().y() - disc.center().y())))
                .max()
                .orElseThrow();
        Assume.that(Math.abs(worst) > 0.01);
        assertThat(judge(FIELD.withZones(List.of(new Zone(disc, 0.8))), CART, row)
                        .isValid())
                .isEqualTo(worst < 0);
    }

    @Test
    void everyWitherKeepsTheLimits() {
        Robot robot = CART.withAcceleration(1)
                .withDeceleration(2)
                .withLateralAcceleration(3)
                .withWheels(new WheelLimit(0.5, 1));
        assertThat(robot.withClearance(0)
                        .withSpeed(robot.speed())
                        .withAcceleration(1)
                        .withDrive(robot.drive())
                        .withDeceleration(2)
                        .withLateralAcceleration(3))
                .isEqualTo(robot);
        List<Zone> zones = List.of(new Zone(Shape.box(1, 1), 1));
        assertThat(FIELD.withZones(zones)
                        .withObstacles(List.of())
                        .withBounds(FIELD.bounds())
                        .withConfine(World.Confine.ORIGIN)
                        .zones())
                .isEqualTo(zones);
    }
}
