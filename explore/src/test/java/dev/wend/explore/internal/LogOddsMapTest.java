package dev.wend.explore.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.drivers.internal.simulation.PlanarRayCaster;
import dev.wend.drivers.sensing.Scan;
import dev.wend.explore.SeenMap;
import dev.wend.model.Bounds;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Shape;
import dev.wend.model.World;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LogOddsMapTest {
    private final LogOddsMap map = new LogOddsMap(new Solid.Box(Vector3.ZERO, new Vector3(10, 4, 0)), 0.1);

    private void beam(double length, int times) {
        Scan.Beam beam = new Scan.Beam(new Vector3(1, 0, 0), length, true);
        for (int i = 0; i < times; i++) {
            map.add(new Scan(new Vector3(0.05, 0.05, 0), 0.01, List.of(beam, beam)), (x, y, z) -> {});
        }
    }

    @Test
    void followsBayesRuleOncePerScanWithinTheClamps() {
        beam(1, 1);
        assertThat(map.probability(10, 0, 0)).isCloseTo(0.7, within(1e-3));
        assertThat(map.probability(9, 0, 0)).isCloseTo(0.4, within(1e-3));
        assertThat(map.state(11, 0, 0)).isEqualTo(SeenMap.State.UNSEEN);
        beam(1, 1);
        assertThat(map.probability(10, 0, 0)).isCloseTo(0.49 / 0.58, within(1e-3));
        beam(1, 20);
        assertThat(map.probability(10, 0, 0)).isCloseTo(0.97, within(1e-3));
        assertThat(map.probability(9, 0, 0)).isCloseTo(0.12, within(1e-3));
    }

    @Test
    void forgetsAnObstacleThatBeamsPassThrough() {
        beam(1, 20);
        beam(3, 8);
        assertThat(map.state(10, 0, 0)).isEqualTo(SeenMap.State.OCCUPIED);
        beam(3, 1);
        assertThat(map.state(10, 0, 0)).isEqualTo(SeenMap.State.FREE);
    }

    @Test
    void wearsNoHolesIntoAWallSeenAtASlant() {
        PlanarRayCaster caster =
                new PlanarRayCaster(World.of(new Bounds(0, 0, 10, 4), Shape.box(new Point(5, 2.13), 10, 0.1, 0)), 8);
        map.add(caster.scan(new Pose(7, 1, 0)), (x, y, z) -> {});
        for (int i = 0; i < 20; i++) {
            map.add(caster.scan(new Pose(1, 1.8, i)), (x, y, z) -> {});
        }
        assertThat(IntStream.range(60, 80).mapToObj(x -> map.state(x, 20, 0))).containsOnly(SeenMap.State.OCCUPIED);
    }
}
