package dev.wend.model.internal.robot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Drive;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MotionTest {
    @Test
    void aQuarterCircleEndsWhereGeometrySays() {
        Pose end = Motion.arc(Math.PI, Math.PI / 2).apply(new Pose(1, 1, 0));
        assertThat(end.distanceTo(new Pose(3, 3, 0))).isLessThan(1e-12);
        assertThat(end.heading()).isCloseTo(Math.PI / 2, within(1e-12));
    }

    @Property(tries = 100, seed = "1")
    void anyMotionIsTheLimitOfTinySteps(@ForAll long seed, @ForAll boolean car) {
        Random random = new Random(seed);
        Motion motion = new Motion(
                random.nextDouble(-4, 4),
                random.nextDouble(-4, 4),
                random.nextDouble(-1, 1),
                random.nextDouble(-1, 1),
                car ? RobotModel.of(new Drive.Car(2, Range.symmetric(1), 1)) : Motion.UNICYCLE);
        int steps = 20_000;
        double x = 0;
        double y = 0;
        double heading = 0.3;
        double length = 0;
        for (int i = 0; i < steps; i++) {
            double at = (i + 0.5) / steps;
            double pace = motion.pace0() + at * (motion.pace1() - motion.pace0());
            double turn = motion.turn0() + at * (motion.turn1() - motion.turn0());
            double angle = (car ? pace * Math.tan(turn) / 2 : turn) / steps;
            x += pace * Math.cos(heading + angle / 2) / steps;
            y += pace * Math.sin(heading + angle / 2) / steps;
            heading += angle;
            length += Math.abs(pace) / steps;
        }
        Pose end = motion.apply(new Pose(0, 0, 0.3));
        assertThat(end.distanceTo(new Pose(x, y, 0))).isLessThan(1e-6);
        assertThat(end.heading()).isCloseTo(heading, within(1e-6));
        assertThat(motion.length()).isCloseTo(length, within(1e-6));
    }
}
