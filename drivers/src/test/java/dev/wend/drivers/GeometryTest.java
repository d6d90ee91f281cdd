package dev.wend.drivers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Pose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeometryTest {
    @Test
    void wheelSpeedsConvertBothWays() {
        Wheels skid = new Wheels(0.1, 0.5, 1000, 1.6, 0);
        assertThat(skid.left(1, 2)).isCloseTo(0.2, within(1e-12));
        assertThat(skid.right(1, 2)).isCloseTo(1.8, within(1e-12));
        assertThat(skid.turnRate(0.2, 1.8)).isCloseTo(2, within(1e-12));
    }

    @Test
    void odometryAgreesWithChensEquationsInSmallSteps() {
        double x = 1;
        double y = 2;
        int steps = 10_000;
        for (int i = 0; i < steps; i++) {
            double heading = 0.3 + 1.5 * (i + 0.5) / steps;
            x += (Math.cos(heading) * 0.8 + 0.15 * Math.sin(heading) * 1.5) / steps;
            y += (Math.sin(heading) * 0.8 - 0.15 * Math.cos(heading) * 1.5) / steps;
        }
        Pose pose = new Wheels(0.1, 0.5, 1000, 1.6, 0.15).advance(new Pose(1, 2, 0.3), 0.2, 1.4);
        assertThat(new double[] {pose.x(), pose.y(), pose.heading()})
                .containsExactly(new double[] {x, y, 1.8}, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.7, -0.1, 0.4, 1.4})
    void ackermannWheelsRollAboutOneCentre(double steering) {
        Ackermann car = new Ackermann(2.5, 1.4);
        double radius = 2.5 / Math.tan(steering);
        assertThat(2.5 / Math.tan(car.leftAngle(steering))).isCloseTo(radius - 0.7, within(1e-9));
        assertThat(2.5 / Math.tan(car.rightAngle(steering))).isCloseTo(radius + 0.7, within(1e-9));
        assertThat(car.steering(-2, car.turnRate(-2, steering))).isCloseTo(steering, within(1e-12));
    }
}
