package dev.wend.model.flight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Range;
import dev.wend.model.internal.flight.BoundingVolumeHierarchy;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.ThrustLimits;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeometryTest {
    private final SplittableRandom random = new SplittableRandom(2);

    private Vector3 point(double range) {
        return Vector3.of(axis -> random.nextDouble(range));
    }

    @Test
    void theIndexGivesTheDistanceOfBruteForce() {
        List<Solid> all = IntStream.range(0, 60)
                .<Solid>mapToObj(i -> i % 3 == 0
                        ? new Solid.Sphere(point(20), 0.1 + random.nextDouble())
                        : Solid.Box.centered(point(20), point(2)))
                .toList();
        BoundingVolumeHierarchy solids = new BoundingVolumeHierarchy(all);
        for (int trial = 0; trial < 40; trial++) {
            Vector3 from = point(20);
            Vector3 to = trial % 4 == 0 ? from.plus(5, Geometry3d.axis(trial % 3)) : from.plus(point(4));
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i <= 400; i++) {
                Vector3 p = Geometry3d.between(from, to, i / 400.0);
                for (Solid solid : all) {
                    least = Math.min(
                            least,
                            solid instanceof Solid.Sphere ball
                                    ? ball.center().distanceTo(p) - ball.radius()
                                    : Geometry3d.distance((Solid.Box) solid, p));
                }
            }
            assertThat(Math.max(0, solids.distance(from, to, 100))).isBetween(least - 0.01, Math.max(0, least) + 1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.5, 0.9, 1})
    void mergedVoxelsCoverEachBlockedOneOnce(double density) {
        Voxels voxels = new Voxels(new Vector3(-1, -1, -1), 0.5);
        boolean[] blocked = new boolean[512];
        for (int i = 0; i < 512; i++) {
            blocked[i] = random.nextDouble() < density;
            for (int copy = 0; copy < 2 && blocked[i]; copy++) {
                voxels.block(i % 8, i / 8 % 8, i / 64);
            }
        }
        List<Solid.Box> boxes = voxels.boxes();
        for (int i = 0; i < 512; i++) {
            Vector3 centre = new Vector3(-0.75, -0.75, -0.75).plus(0.5, new Vector3(i & 7, (i >> 3) & 7, i >> 6));
            assertThat(boxes.stream()
                            .filter(box -> Geometry3d.distance(box, centre) == 0)
                            .count())
                    .isEqualTo(blocked[i] ? 1 : 0);
        }
        assertThat(boxes.size() == 1).isEqualTo(density == 1);
    }

    @Test
    void theAccelerationInEachDirectionIsTheLimitLessTheHeadroom() {
        ThrustLimits thrusts = ThrustLimits.of(Quadrotor.of(0.3, 2.5, new Range(0, 32), Math.PI / 6, 4));
        assertThat(thrusts.along(Geometry3d.UP)).isCloseTo(32 / 2.5 - 9.81 - 0.2, within(1e-9));
        assertThat(thrusts.along(Geometry3d.UP.times(-1))).isCloseTo(9.81 - 0.4, within(1e-9));
        assertThat(thrusts.along(Geometry3d.axis(1))).isCloseTo((9.81 / 2 - 0.2) / Math.cos(Math.PI / 6), within(1e-9));
    }
}
