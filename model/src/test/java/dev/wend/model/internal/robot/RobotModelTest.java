package dev.wend.model.internal.robot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Drive;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Shape;
import dev.wend.model.Trailer;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.math.Vector2;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every model must keep. A new kind of drive goes into {@link #drives}. */
class RobotModelTest {
    static List<Drive> drives() {
        Drive.Car car = new Drive.Car(1.7, new Range(-0.9, 1.1), 2);
        return List.of(
                new Drive.Unicycle(new Range(-1, 2), 3),
                car,
                car.withTrailer(new Trailer(1.3, Shape.box(1, 1), 1)),
                new Drive.Omni(new Range(-1, 2), 3));
    }

    @Test
    void everyKindOfDriveIsTried() {
        assertThat(drives().stream().<Class<?>>map(Drive::getClass).distinct())
                .containsExactlyInAnyOrder(Drive.class.getPermittedSubclasses());
    }

    @ParameterizedTest
    @MethodSource("drives")
    void derivativesInversesAndBoundsAgreeWithTheTurnRate(Drive drive) {
        RobotModel model = RobotModel.of(drive);
        Random random = new Random(1);
        double h = 1e-6;
        for (int i = 0; i < 200; i++) {
            double v = random.nextDouble(0.1, 3) * (i % 2 == 0 ? 1 : -1);
            double u = random.nextDouble(-0.9, 1.1);
            double rate = model.turnRate(v, u);
            assertThat(model.turnRateBySpeed(u)).isCloseTo((model.turnRate(v + h, u) - rate) / h, within(1e-4));
            assertThat(model.turnRateByTurn(v, u)).isCloseTo((model.turnRate(v, u + h) - rate) / h, within(1e-4));
            assertThat(model.turnOnArc(2 * v, 2 * rate, 2)).isCloseTo(u, within(1e-12));
            assertThat(model.turnRate(v, model.scaledTurn(u, 0.8))).isCloseTo(0.8 * rate, within(1e-12));
            assertThat(model.turnRate(0, model.atRest(u))).isZero();
            model.curvatures().ifPresent(range -> assertThat(rate / v).isBetween(range.min(), range.max()));

            Motion motion = model.motion(v, random.nextDouble(-3, 3), u, random.nextDouble(-0.9, 1.1), 0.7);
            double at = random.nextDouble(0.99);
            assertThat(motion.turning(0)).isCloseTo(0.7 * rate, within(1e-12));
            assertThat(Math.abs(motion.turning(at + h) - motion.turning(at)) / h)
                    .isLessThanOrEqualTo(model.turningChange(motion) + 1e-6);
            Pose origin = new Pose(0, 0, 0);
            assertThat(model.slipping(motion, 0.9).apply(origin).heading())
                    .isCloseTo(0.9 * motion.apply(origin).heading(), within(1e-7));
        }
        assertThat(model.withTurnLimits(drive.turn(), drive.turnChange())).isEqualTo(drive);
    }

    /** The truth is the midpoint rule in very small steps, on the equations as the manual gives them. */
    @ParameterizedTest
    @MethodSource("drives")
    void aMotionIsIntegratedAndBoundedAsItsEquationsSay(Drive drive) {
        RobotModel model = RobotModel.of(drive);
        Body body = new Body(new Robot(Shape.box(1, 1), 0, Range.symmetric(3), 1, drive));
        Body last = body.trailer().orElse(body);
        Random random = new Random(2);
        int steps = 4000;
        for (int i = 0; i < 30; i++) {
            double side = model.isHolonomic() ? 1 : 0;
            Pose pose =
                    new Pose(1, 2, random.nextDouble(-3, 3), model.towing().isPresent() ? random.nextDouble(-1, 1) : 0);
            Sample sample = new Sample(
                    0,
                    pose,
                    random.nextDouble(-3, 3),
                    random.nextDouble(-0.5, 0.5),
                    random.nextDouble(-2, 2),
                    i % 2 * random.nextDouble(-0.4, 0.4),
                    side * random.nextDouble(-2, 2),
                    side * random.nextDouble(-2, 2));
            Motion motion = Motion.between(drive, sample, 1);
            double[] state = {pose.x(), pose.y(), pose.heading(), pose.heading() - pose.hitch()};
            double length = 0;
            double widest = 0;
            for (int k = 0; k < steps; k++) {
                double[] halfway = stepped(state, slope(drive, sample, state, (double) k / steps), 0.5 / steps);
                double[] slope = slope(drive, sample, halfway, (k + 0.5) / steps);
                state = stepped(state, slope, 1.0 / steps);
                length += Math.hypot(slope[0], slope[1]) / steps;
                widest = Math.max(widest, Math.abs(state[2] - state[3]));
                assertThat(Math.hypot(slope[0], slope[1])).isLessThanOrEqualTo(motion.fastestPace() + 1e-9);
            }
            Pose end = motion.advance(motion.advance(pose, 0, 0.3), 0.3, 1);
            assertThat(new double[] {end.x(), end.y(), end.heading(), last.heading(end)})
                    .containsExactly(
                            new double[] {state[0], state[1], state[2], state[last.isTowed() ? 3 : 2]}, within(2e-6));
            assertThat(motion.length()).isCloseTo(length, within(1e-6));
            if (last.isTowed()) {
                assertThat(model.towing()
                                .orElseThrow()
                                .peak(motion, pose.hitch(), 0, 1e-6)
                                .value())
                        .isCloseTo(Math.max(widest, Math.abs(pose.hitch())), within(1e-5));
            }
            for (double at = 0.02; at < 0.99; at += 0.08) {
                Vector2 second = tip(last, motion, pose, at + 0.01)
                        .plus(tip(last, motion, pose, at - 0.01))
                        .minus(tip(last, motion, pose, at).times(2));
                assertThat(second.norm() / 1e-4).isLessThanOrEqualTo(last.bend(motion, 2) + 1e-2);
            }
        }
    }

    /** Returns where the point 2 m behind a body's origin is. */
    private static Vector2 tip(Body body, Motion motion, Pose from, double fraction) {
        Pose pose = motion.advance(from, 0, fraction);
        return new Vector2(pose.x(), pose.y()).plus(Vector2.polar(-2, body.heading(pose)));
    }

    private static double[] slope(Drive drive, Sample from, double[] state, double t) {
        double v = from.speed() + from.acceleration() * t;
        double w = from.sideways() + from.sidewaysAcceleration() * t;
        double u = from.turn() + from.turnChange() * t;
        double frame = drive instanceof Drive.Omni ? from.pose().heading() : state[2];
        return new double[] {
            v * Math.cos(frame) - w * Math.sin(frame),
            v * Math.sin(frame) + w * Math.cos(frame),
            drive instanceof Drive.Car car ? v * Math.tan(u) / car.wheelbase() : u,
            drive.trailer()
                    .map(it -> v * Math.sin(state[2] - state[3]) / it.length())
                    .orElse(0.0)
        };
    }

    private static double[] stepped(double[] state, double[] slope, double step) {
        return IntStream.range(0, state.length)
                .mapToDouble(i -> state[i] + step * slope[i])
                .toArray();
    }

    @Test
    void aTrailerSettlesOnItsCircleHoweverLongTheArc() {
        Towing towing = new Towing(2, 1);
        assertThat(towing.afterArc(-0.3, 1e5, 1e5 / 4)).isCloseTo(Math.PI / 6, within(1e-12));
        // On a circle that is too tight it goes round and round, at a mean rate of √(κ² − 1/L²).
        assertThat(towing.afterArc(0, 20 * Math.PI / Math.sqrt(0.75), 20 * Math.PI / Math.sqrt(0.75)))
                .isCloseTo(20 * Math.PI, within(1e-9));
    }
}
