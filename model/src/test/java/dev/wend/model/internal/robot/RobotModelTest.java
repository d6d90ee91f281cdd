package dev.wend.model.internal.robot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Drive;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every model must keep. A new kind of drive goes into {@link #drives}. */
class RobotModelTest {
    static List<Drive> drives() {
        return List.of(new Drive.Unicycle(new Range(-1, 2), 3), new Drive.Car(1.7, new Range(-0.9, 1.1), 2));
    }

    @Test
    void everyKindOfDriveIsTried() {
        assertThat(drives().stream().<Class<?>>map(Drive::getClass))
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
}
