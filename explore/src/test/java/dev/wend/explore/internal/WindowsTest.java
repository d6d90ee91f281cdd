package dev.wend.explore.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.drivers.sensing.Scan;
import dev.wend.explore.SeenMap;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.World;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.flight.Voxels;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.flight.BoundingVolumeHierarchy;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.RoundedBox;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Scans of random lengths make cells come and go, and a window that was told of them must equal a new one. */
class WindowsTest {
    private final Random random = new Random(1);

    private Scan scan(boolean flat) {
        List<Scan.Beam> beams = new ArrayList<>();
        for (int i = 0; i < 40; i++) {
            Vector3 direction = Geometry3d.unit(Vector3.of(axis -> flat && axis == 2 ? 0 : random.nextGaussian()));
            beams.add(new Scan.Beam(direction, 0.3 + 3 * random.nextDouble(), i % 3 == 0));
        }
        return new Scan(new Vector3(2, 2, flat ? 0 : 1), 0, beams);
    }

    @Test
    void onTheGround() {
        Solid.Box bounds = new Solid.Box(Vector3.ZERO, new Vector3(5, 4, 0));
        Solid.Box part = new Solid.Box(new Vector3(0.52, 0.33, 0), new Vector3(4.4, 4, 0));
        LogOddsMap map = new LogOddsMap(bounds, 0.1);
        GroundLocalMap window = new GroundLocalMap(map, part, World.Confine.ORIGIN, 0.2);
        for (int round = 0; round < 20; round++) {
            map.add(scan(true), window::changed);
            GroundLocalMap fresh = new GroundLocalMap(map, part, World.Confine.ORIGIN, 0.2);
            assertThat(rectangles(window.scene())).isNotEmpty().isEqualTo(rectangles(fresh.scene()));
            OccupancyGrid grid = window.world().map().orElseThrow();
            Set<List<Integer>> blocked = new HashSet<>();
            map.forEach(part, SeenMap.State.OCCUPIED, (x, y, z) -> blocked.add(List.of(x, y)));
            int left = map.index(0, grid.origin().x() + 0.15) - 1;
            int bottom = map.index(1, grid.origin().y() + 0.15) - 1;
            assertThat(blocked).allMatch(it -> grid.isBlocked(it.get(0) - left, it.get(1) - bottom));
            assertThat(rectangles(window.worldCache().scene())).isEqualTo(rectangles(fresh.scene()));
        }
    }

    private static List<List<Double>> rectangles(Scene scene) {
        List<ConvexPiece> pieces = new ArrayList<>();
        scene.collect(-9, -9, 9, 9, pieces);
        return pieces.stream()
                .map(it -> List.of(it.minX, it.minY, it.maxX, it.maxY))
                .toList();
    }

    @Test
    void inTheAir() {
        Solid.Box bounds = new Solid.Box(Vector3.ZERO, new Vector3(5, 4, 2));
        LogOddsMap map = new LogOddsMap(bounds, 0.1);
        AirLocalMap window = new AirLocalMap(map, bounds, 0);
        int[] freed = {0};
        for (int round = 0; round < 40; round++) {
            map.add(scan(false), (x, y, z) -> {
                freed[0] += map.state(x, y, z) == SeenMap.State.FREE ? 1 : 0;
                window.changed(x, y, z);
            });
            Set<RoundedBox> kept = new HashSet<>(window.solids().near(bounds, 1));
            if (round % 8 == 7) {
                assertThat(kept)
                        .isEqualTo(new HashSet<>(
                                new AirLocalMap(map, bounds, 0).solids().near(bounds, 1)));
            }
        }
        assertThat(freed[0]).isPositive();
        Voxels voxels = new Voxels(map.origin(), map.resolution());
        map.forEach(bounds, SeenMap.State.OCCUPIED, voxels::block);
        BoundingVolumeHierarchy whole = new BoundingVolumeHierarchy(voxels.boxes());
        for (int i = 0; i < 300; i++) {
            Vector3 point = Vector3.of(axis -> 5 * random.nextDouble());
            assertThat(window.solids().distance(point, 9)).isCloseTo(whole.distance(point, 9), within(1e-12));
        }
    }
}
