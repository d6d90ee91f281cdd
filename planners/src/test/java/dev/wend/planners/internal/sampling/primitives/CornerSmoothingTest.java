package dev.wend.planners.internal.sampling.primitives;

import static dev.wend.planners.internal.sampling.primitives.Motions.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.internal.math.Numbers;
import dev.wend.planners.internal.sampling.space.Blocks;
import dev.wend.planners.internal.sampling.space.Vectors;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CornerSmoothingTest {
    private static final MotionLimits PLAIN = new MotionLimits.Isotropic(2, 1, NONE, NONE, NONE);
    private static final List<double[]> LINE = List.of(new double[] {0, 0}, new double[] {10, 0});

    private static List<double[]> randomPath(int dimension, int points, SplittableRandom random) {
        return Stream.generate(() -> Vectors.inBall(dimension, random.nextBoolean() ? 1 : 10, random))
                .limit(points)
                .toList();
    }

    private static void assertDrives(PrimitiveSequence course, double[] from, double[] to, MotionLimits vehicle) {
        List<ConstantJerkPiece> pieces = course.pieces();
        Motions.assertContinuous(pieces, vehicle);
        Motions.assertWithinLimits(pieces, vehicle);
        ConstantJerkPiece last = pieces.get(pieces.size() - 1);
        assertThat(pieces.get(0).position(0)).containsExactly(from, within(1e-9));
        assertThat(last.position(last.duration())).containsExactly(to, within(1e-7));
        if (Double.isFinite(vehicle.acceleration(Vectors.unit(to)))) {
            assertThat(Vectors.norm(last.velocity(last.duration()))).isLessThan(1e-7);
        }
    }

    private static double[] position(PrimitiveSequence course, double time) {
        double left = time;
        for (ConstantJerkPiece piece : course.pieces()) {
            if (left <= piece.duration()) {
                return piece.position(left);
            }
            left -= piece.duration();
        }
        return course.end();
    }

    private static long stops(PrimitiveSequence course) {
        return course.primitives().stream()
                .filter(primitive -> primitive.endSpeed() == 0)
                .count();
    }

    @Test
    void aLineTakesTheKnownTime() {
        assertThat(new CornerSmoothing(PLAIN, corner -> true).of(LINE).duration())
                .isCloseTo(5 + 2, within(1e-9));
        MotionLimits ramped = new MotionLimits.Isotropic(2, 1, 4, NONE, NONE);
        assertThat(new CornerSmoothing(ramped, corner -> true).of(LINE).duration())
                .isCloseTo(5 + 2 + 0.25, within(1e-9));
    }

    @Test
    void aStartTooFastToStopIsRefused() {
        CornerSmoothing slow =
                new CornerSmoothing(new MotionLimits.Isotropic(9, 0.2, NONE, NONE, NONE), corner -> true);
        assertThat(slow.of(LINE, 1.99)).isPresent();
        assertThat(slow.of(LINE, 2.01)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 6})
    void anyPolylineIsDrivenSmoothlyWithinTheLimits(int dimension) {
        SplittableRandom random = new SplittableRandom(dimension);
        for (int trial = 0; trial < 12; trial++) {
            for (MotionLimits vehicle : Motions.vehicles()) {
                List<double[]> path = randomPath(dimension, 6, random);
                PrimitiveSequence course =
                        new CornerSmoothing(vehicle, corner -> corner.leg() < corner.apex()[0] + 1).of(path);
                assertDrives(course, path.get(0), path.get(5), vehicle);
            }
        }
    }

    @Test
    void repeatedPointsAndReversalsAreDriven() {
        List<double[]> path = List.of(
                new double[] {0, 0}, new double[] {0, 0}, new double[] {2, 0}, new double[] {5, 0}, new double[] {1, 0
                });
        for (MotionLimits vehicle : Motions.vehicles()) {
            CornerSmoothing transformation = new CornerSmoothing(vehicle, corner -> true);
            assertDrives(transformation.of(path), path.get(0), path.get(4), vehicle);
            assertThat(transformation.of(path.subList(0, 2)).primitives()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 6})
    void aCornerGetsTheLargestFreeTriangle(int dimension) {
        // The wall's edge at (4, 8) lies on AC when the legs are 1 + 0.5 long.
        Blocks space = Blocks.wall(dimension);
        List<double[]> path =
                List.of(Blocks.at(dimension, 3, 1), Blocks.at(dimension, 3, 8.5), Blocks.at(dimension, 9.5, 8.5));
        PrimitiveSequence course = new CornerSmoothing(PLAIN, new FreeTriangles(space, 0.005)).of(path);
        assertThat(course.corners().get(0).corner().leg()).isBetween(1.46, 1.5);
        assertThat(Motions.positions(course.pieces())).allMatch(space::isFree);
        assertThat(stops(course)).isEqualTo(1);
    }

    @Test
    void anExtensionInGoodTimeIsAsFastAsTheWholePath() {
        CornerSmoothing transformation = new CornerSmoothing(PLAIN, corner -> true);
        List<double[]> whole =
                List.of(new double[] {0, 0}, new double[] {10, 0}, new double[] {10, 10}, new double[] {0, 15});
        PrimitiveSequence extended =
                transformation.extend(transformation.of(whole.subList(0, 3)), whole.subList(3, 4), 3);
        assertThat(stops(extended)).isEqualTo(1);
        assertThat(extended.duration()).isCloseTo(transformation.of(whole).duration(), within(1e-9));
    }

    @Test
    void anExtensionTooLateForASharpCornerStopsThere() {
        CornerSmoothing transformation = new CornerSmoothing(PLAIN, corner -> true);
        double[] back = {0, 1};
        PrimitiveSequence extended = transformation.extend(transformation.of(LINE), Collections.singletonList(back), 6);
        assertDrives(extended, LINE.get(0), back, PLAIN);
        assertThat(stops(extended)).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 6})
    void extensionsAtAnyTimeKeepThePastAndTheLimits(int dimension) {
        SplittableRandom random = new SplittableRandom(dimension);
        for (int trial = 0; trial < 10; trial++) {
            for (MotionLimits vehicle : Motions.vehicles()) {
                CornerSmoothing transformation =
                        new CornerSmoothing(vehicle, corner -> corner.leg() < corner.apex()[0] + 2);
                List<double[]> path = randomPath(dimension, 9, random);
                PrimitiveSequence course = transformation.of(path.subList(0, 3));
                for (int next = 3; next < 9; next += 2) {
                    double now = course.duration() * Numbers.clamp(random.nextDouble(-0.1, 1.1), 0, 1);
                    PrimitiveSequence longer = transformation.extend(course, path.subList(next, next + 2), now);
                    assertThat(position(longer, now)).containsExactly(position(course, now), within(1e-7));
                    assertDrives(longer, path.get(0), path.get(next + 1), vehicle);
                    course = longer;
                }
            }
        }
    }
}
