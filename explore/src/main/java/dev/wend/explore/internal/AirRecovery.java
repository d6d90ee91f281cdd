package dev.wend.explore.internal;

import dev.wend.drivers.sensing.Scan;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Quadrotor;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.BoundingVolumeHierarchy;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.ThrustLimits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Creeps out along short lines in 26 directions. */
final class AirRecovery extends RecoverySearch<FlightTrajectory, Vector3, Vector3> {
    /** The shortest quarter of a line's flight, in seconds. */
    private static final double MIN_RAMP = 0.4;

    private final FlightQuery mapped;
    private final Quadrotor robot;
    private final double spacing;

    /** The query holds the occupied cells. The robot hovers at its start. */
    AirRecovery(FlightQuery mapped) {
        super(mapped.problem().start());
        this.mapped = mapped;
        robot = mapped.robot();
        spacing = robot.radius() / 8;
    }

    @Override
    Optional<FlightTrajectory> find(LogOddsMap map, Scan scan, double margin) {
        double furthest = FURTHEST / 2 * robot.radius();
        return new RecoveryObstacles(map, scan, point -> point.distanceTo(start) - robot.radius())
                .about(start, furthest + mapped.reach() + margin, robot.clearance(), margin)
                .map(BoundingVolumeHierarchy::new)
                .flatMap(obstacles -> search(margin, (from, step) -> {
                    Vector3 to = from.plus(step);
                    return to.distanceTo(start) <= furthest
                            && mapped.outside(to) <= FlightQuery.TOUCH / 2
                            && obstacles.distance(from, to, 2 * robot.radius()) > robot.radius();
                }))
                .map(this::fly);
    }

    /** Those along the axes come first, so that they win a tie. */
    @Override
    List<Vector3> steps() {
        return IntStream.range(0, 27)
                .mapToObj(i -> Vector3.of(axis -> Math.floorMod((int) (i / Math.pow(3, axis)), 3) - 1)
                        .times(spacing))
                .filter(step -> step.norm() > 0)
                .sorted(Comparator.comparingDouble(Vector3::norm))
                .toList();
    }

    @Override
    Vector3 after(Vector3 place, Vector3 step) {
        return place.plus(step);
    }

    @Override
    double room(Vector3 place, double cap) {
        return mapped.gap(place, place, cap);
    }

    @Override
    Object key(Vector3 place) {
        Vector3 offset = place.minus(start).times(1 / spacing);
        return List.of(Math.round(offset.x()), Math.round(offset.y()), Math.round(offset.z()));
    }

    /** A jerk of j, -j, -j and j, each for a time T, leads 2jT³ on from rest to rest. */
    private FlightTrajectory fly(List<Stride<Vector3>> strides) {
        ThrustLimits thrusts = ThrustLimits.of(robot);
        List<FlightSample> samples = new ArrayList<>();
        FlightSample at = FlightSample.atRest(0, start);
        for (Stride<Vector3> stride : strides) {
            Vector3 line = stride.step().times(stride.count());
            Vector3 along = Geometry3d.unit(line);
            double half = line.norm() / 2 / LIMIT_SHARE;
            double push = Math.min(thrusts.along(along), thrusts.along(along.times(-1)));
            double ramp = Math.max(
                    Math.max(MIN_RAMP, half / robot.speed()),
                    Math.max(Math.sqrt(half / push), Math.cbrt(half / robot.jerk())));
            Vector3 end = at.position().plus(line);
            for (int sign : new int[] {1, -1, -1, 1}) {
                Vector3 jerk = line.times(sign / (2 * ramp * ramp * ramp));
                samples.add(new FlightSample(at.time(), at.position(), at.velocity(), at.acceleration(), jerk));
                at = samples.get(samples.size() - 1).after(ramp);
            }
            at = FlightSample.atRest(at.time(), end);
        }
        samples.add(at);
        return new FlightTrajectory(samples);
    }
}
