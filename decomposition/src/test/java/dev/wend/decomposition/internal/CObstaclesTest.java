package dev.wend.decomposition.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.model.Bounds;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.World;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.math.Numbers;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CObstaclesTest {
    private static final List<Shape> FOOTPRINTS = List.of(
            Shape.box(0.8, 0.4),
            Shape.box(new Point(0.5, 0.1), 0.6, 0.3, 0.3),
            Shape.circle(0, 0, 0.3),
            Shape.circle(0.4, 0, 0.2),
            Shape.polygon(List.of(
                    new Point(-0.3, -0.3),
                    new Point(0.6, -0.3),
                    new Point(0.1, 0),
                    new Point(0.6, 0.3),
                    new Point(-0.3, 0.3))));

    @Property(tries = 60, seed = "1")
    void anEmptyBoxHoldsOnlyFreePosesAndAFullOneNone(@ForAll long seed) {
        Random random = new Random(seed);
        World world = World.of(
                        new Bounds(-3, -3, 3, 3),
                        Shape.box(new Point(1, 0), 2, random.nextDouble(0.01, 2), random.nextDouble(3)),
                        Shape.circle(-1, 1, random.nextDouble(0.01, 1)))
                .withConfine(random.nextBoolean() ? World.Confine.ORIGIN : World.Confine.FOOTPRINT);
        Body body = new Body(Robot.unicycle(FOOTPRINTS.get(random.nextInt(FOOTPRINTS.size())), 1, 1)
                .withClearance(0.1 * random.nextInt(2)));
        Scene scene = new Scene(world);
        CObstacles obstacles = new CObstacles(scene, body);
        Collisions collisions = new Collisions(scene, body);
        Set<CObstacles.Label> seen = new HashSet<>();
        for (int i = 0; i < 200; i++) {
            double x = random.nextDouble(-3.5, 3);
            double y = random.nextDouble(-3.5, 3);
            double heading = random.nextBoolean() ? random.nextDouble(-4, 4) : random.nextInt(4) * Math.PI / 2;
            double turn = new double[] {0, 0.05, 0.5, 3, 7}[random.nextInt(5)];
            PoseBox box = new PoseBox(
                    x,
                    x + 0.4 * random.nextInt(2) * random.nextDouble(),
                    y,
                    y + random.nextDouble(0.4),
                    heading,
                    heading + turn);
            CObstacles.Label label = obstacles.label(box);
            seen.add(label);
            for (int look = 0; look < 30 && label != CObstacles.Label.MIXED; look++) {
                double[] at = new double[3];
                Arrays.setAll(
                        at, axis -> box.min(axis) + box.width(axis) * Numbers.clamp(random.nextDouble(-1, 2), 0, 1));
                assertThat(collisions.isFree(new Pose(at[0], at[1], at[2])))
                        .as("%s in %s", label, box)
                        .isEqualTo(label == CObstacles.Label.EMPTY);
            }
        }
        assertThat(seen).contains(CObstacles.Label.EMPTY, CObstacles.Label.FULL);
    }
}
