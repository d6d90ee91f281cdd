package dev.wend.drivers.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.drivers.sensing.Scan;
import dev.wend.model.Bounds;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.World;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.flight.BoundingVolumeHierarchy;
import dev.wend.model.internal.robot.Motion;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A beam is free up to its end, and ends on a surface, by the collision checkers' own distances. */
class CastersTest {
    @Test
    void planarBeamsEndOnTheFirstSurface() {
        World world = World.of(
                new Bounds(90, -10, 110, 10),
                Shape.circle(102, 1, 0.5),
                Shape.box(new Point(99, -1), 5, 0.3, 0.3),
                Shape.circle(104, 2, 1.5));
        Scene scene = new Scene(world);
        Collisions collisions = new Collisions(scene, new Body(Robot.unicycle(Shape.circle(0, 0, 1e-6), 1, 1)));
        Scan scan = new PlanarRayCaster(world, 4).scan(new Pose(100, 0.2, 7));
        Pose from = scene.toLocal(new Pose(100, 0.2, 0));
        assertThat(scan.beams())
                .anyMatch(Scan.Beam::hit)
                .anyMatch(beam -> !beam.hit())
                .allSatisfy(beam -> {
                    Vector3 way = beam.direction();
                    Pose aimed = new Pose(from.x(), from.y(), Math.atan2(way.y(), way.x()));
                    assertThat(collisions.isClear(aimed, Motion.arc(beam.length() - 0.01, 0), 0))
                            .isTrue();
                    double gap = collisions.pointGap(
                            from.x() + beam.length() * way.x(), from.y() + beam.length() * way.y(), 1);
                    assertThat(gap < 1e-9).isEqualTo(beam.hit());
                });
    }

    @Test
    void sphericalBeamsEndOnTheFirstSurface() {
        List<Solid> obstacles = List.of(
                new Solid.Sphere(new Vector3(1, 1, 2), 0.7),
                Solid.Box.centered(new Vector3(-2, 0, -1), new Vector3(0.2, 0.5, 0.4)),
                Solid.Box.centered(new Vector3(0, 2, 0), new Vector3(9, 0.1, 3)));
        BoundingVolumeHierarchy solids = new BoundingVolumeHierarchy(obstacles);
        Airspace airspace = Airspace.of(Solid.Box.centered(Vector3.ZERO, new Vector3(20, 20, 20)), obstacles);
        Scan scan = new SphericalRayCaster(airspace, 4).scan(Vector3.ZERO, 3);
        assertThat(scan.beams())
                .anyMatch(Scan.Beam::hit)
                .allMatch(beam -> solids.distance(Vector3.ZERO, beam.direction().times(beam.length() - 1e-3), 1) > 0
                        && solids.distance(beam.direction().times(beam.length()), 1) < 1e-9 == beam.hit());
    }
}
