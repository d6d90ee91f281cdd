package dev.wend.planners.internal.sampling.primitives;

import static dev.wend.planners.internal.sampling.primitives.Motions.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.planners.internal.sampling.primitives.Primitive.CornerMotion;
import dev.wend.planners.internal.sampling.space.Vectors;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CornerTest {
    private static Corner planar(double angle, double leg, MotionLimits vehicle) {
        return new Corner(
                new double[2], new double[] {1, 0}, new double[] {Math.cos(angle), Math.sin(angle)}, leg, vehicle);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 6})
    void aCornerMotionStaysInItsTriangleAndWithinItsLimits(int dimension) {
        SplittableRandom random = new SplittableRandom(dimension);
        for (int trial = 0; trial < 40; trial++) {
            for (MotionLimits vehicle : Motions.vehicles()) {
                double[] apex = Vectors.inBall(dimension, 5, random);
                double[] in = Vectors.direction(dimension, random);
                double[] out = Vectors.direction(dimension, random);
                double leg = random.nextDouble(0.05, 4);
                Corner corner = new Corner(apex, in, out, leg, vehicle);
                double speed = corner.speedBound() * (trial % 2 == 0 ? 1 : 0.4);
                List<ConstantJerkPiece> pieces = new CornerMotion(corner, speed).pieces();
                Motions.assertWithinLimits(pieces, vehicle);
                Motions.assertContinuous(pieces, vehicle);
                ConstantJerkPiece last = pieces.get(pieces.size() - 1);
                assertThat(last.position(last.duration())).containsExactly(Vectors.add(apex, leg, out), within(1e-9));
                assertThat(last.velocity(last.duration())).containsExactly(Vectors.scale(speed, out), within(1e-9));
                assertThat(Motions.positions(pieces))
                        .allMatch(point -> inTriangle(Vectors.minus(point, apex), in, out, leg));
            }
        }
    }

    /** Writes the offset from B as −a·in + c·out. */
    private static boolean inTriangle(double[] offset, double[] in, double[] out, double leg) {
        double cos = Vectors.dot(in, out);
        double a = (cos * Vectors.dot(offset, out) - Vectors.dot(offset, in)) / (1 - cos * cos);
        double c = Vectors.dot(offset, out) + a * cos;
        double offPlane = Vectors.norm(Vectors.add(Vectors.add(offset, a, in), -c, out));
        return a > -1e-7 && c > -1e-7 && a + c < leg + 1e-7 && offPlane < 1e-7;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 1, 2, 3})
    void theSpeedBoundsMatchTheirClosedForms(double angle) {
        double sin = Math.sin(angle / 2);
        assertThat(planar(angle, 2, new MotionLimits.Isotropic(99, 1.5, NONE, NONE, NONE))
                        .speedBound())
                .isCloseTo(Math.sqrt(1.5 * 2 / sin), within(1e-9));
        assertThat(planar(angle, 2, new MotionLimits.Isotropic(99, NONE, NONE, 0.3, NONE))
                        .speedBound())
                .isCloseTo(0.3 * 2 / Math.tan(angle / 2), within(1e-9));

        // With ramps of 0.1 s, the change of velocity 2·v·sin(φ/2) is a·(2d/v − 0.1).
        double ramped = planar(angle, 2, new MotionLimits.Isotropic(99, 1.5, 15, NONE, NONE))
                .speedBound();
        assertThat(2 * ramped * sin).isCloseTo(1.5 * (4 / ramped - 0.1), within(1e-6));

        // Where the ramps never reach the full acceleration, it is K·(d/v)².
        double gentle = planar(angle, 2, new MotionLimits.Isotropic(99, 50, 0.1, NONE, NONE))
                .speedBound();
        assertThat(2 * gentle * sin).isCloseTo(0.1 * 4 / (gentle * gentle), within(1e-6));
    }
}
