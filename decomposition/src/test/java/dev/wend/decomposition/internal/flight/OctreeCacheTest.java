package dev.wend.decomposition.internal.flight;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.decomposition.internal.CObstacles.Label;
import dev.wend.model.Range;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.BoundingVolumeHierarchy;
import dev.wend.model.internal.flight.FlightQuery;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OctreeCacheTest {
    private static final FlightProblem BARE = FlightProblem.of(
            Airspace.of(new Solid.Box(Vector3.ZERO, new Vector3(9, 6, 4)), List.of()),
            Quadrotor.of(0.25, 1, new Range(0, 20), 0.6, 3),
            new Vector3(1, 1, 1),
            new Vector3(8, 5, 3));

    private static FlightQuery query(List<Solid.Box> boxes, double clearance) {
        FlightProblem problem = BARE.withRobot(BARE.robot().withClearance(clearance));
        return new FlightQuery(problem, new BoundingVolumeHierarchy(boxes), Vector3.ZERO, Vector3.ZERO);
    }

    private static List<OctreeCell> leaves(Octree tree) {
        return tree.leavesAt(Vector3.ZERO, 100);
    }

    /** Asking for the neighbours also leaves them in each cell, for a later change to put out of date. */
    private static List<List<Object>> describe(Octree tree) {
        return leaves(tree).stream()
                .map(leaf -> List.of(
                        leaf.box,
                        leaf.label,
                        tree.neighbours(leaf).stream()
                                .map(it -> List.of(it.box, it.label))
                                .collect(Collectors.toSet())))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void anUpdatedTreeEqualsANewOneAsObstaclesComeAndGo(int seed) {
        Random random = new Random(seed);
        OctreeCache kept = new OctreeCache();
        List<Solid.Box> boxes = new ArrayList<>();
        for (int round = 0; round < 16; round++) {
            if (round % 4 == 3 || round > 11) {
                kept.changed(boxes.remove(random.nextInt(boxes.size())));
            } else {
                Vector3 corner = Vector3.of(axis -> 0.25 * random.nextInt(32 >> axis));
                boxes.add(new Solid.Box(corner, corner.plus(Vector3.of(axis -> 0.25 * (1 + random.nextInt(8))))));
                kept.changed(boxes.get(boxes.size() - 1));
            }
            double clearance = round % 3 == 2 ? 0.05 : 0;
            Octree updated = kept.of(query(boxes, clearance));
            Collections.shuffle(boxes, random);
            assertThat(describe(updated)).isEqualTo(describe(new OctreeCache().of(query(boxes, clearance))));
            Set<OctreeCell> present = new HashSet<>(leaves(updated));
            assertThat(present).allMatch(leaf -> present.containsAll(updated.neighbours(leaf)));
        }
    }

    @Test
    void cellsFarFromAChangeAreTheSameObjects() {
        Solid.Box wall = new Solid.Box(new Vector3(2, 0, 0), new Vector3(2.2, 4, 4));
        Solid.Box found = new Solid.Box(new Vector3(7, 4, 1), new Vector3(7.5, 4.5, 2));
        OctreeCache kept = new OctreeCache();
        Vector3 place = new Vector3(2, 2, 2);
        List<OctreeCell> before = kept.of(query(List.of(wall), 0)).leavesAt(place, 1.5);
        kept.changed(found);
        Octree after = kept.of(query(List.of(wall, found), 0));
        assertThat(after.leavesAt(place, 1.5)).hasSizeGreaterThan(4).isEqualTo(before);
        assertThat(after.leavesAt(found.center(), 0)).noneMatch(leaf -> leaf.label == Label.EMPTY);
    }
}
