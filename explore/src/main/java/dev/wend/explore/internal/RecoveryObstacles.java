package dev.wend.explore.internal;

import dev.wend.drivers.sensing.Scan;
import dev.wend.explore.SeenMap;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a robot must keep off when the map's cells are too coarse to move by: balls about the echoes of one scan, and
 * about sample points of whatever neither the map nor that scan shows to be free.
 */
final class RecoveryObstacles {
    /** How a ball grows with its distance from the robot, as the gaps between the beams do. */
    private static final double GROWTH = 0.05;

    /** The share that is kept of a distance below the clearance. The rest is room to manoeuvre. */
    private static final double KEPT_DISTANCE = 0.75;

    private final LogOddsMap map;
    private final Scan scan;
    private final ToDoubleFunction<Vector3> distance;

    /** The sample points along a cell's side. A ball cannot poke between them as a corner can, and needs fewer. */
    private final int points;

    /** The distance is that of a point from the robot's outline where it stands, without its clearance. */
    RecoveryObstacles(LogOddsMap map, Scan scan, ToDoubleFunction<Vector3> distance) {
        this.map = map;
        this.scan = scan;
        this.distance = distance;
        points = map.isFlat() ? 4 : 2;
    }

    /**
     * Returns the balls within a range of a place, or nothing if an echo lies within the robot. They keep the robot's
     * clearance and half of its room beyond that, or three quarters of its distance if it is within its clearance already.
     */
    Optional<List<Solid.Sphere>> about(Vector3 place, double range, double clearance, double margin) {
        List<Vector3> echoes = scan.beams().stream()
                .filter(Scan.Beam::hit)
                .map(beam -> scan.origin().plus(beam.length(), beam.direction()))
                .filter(echo -> echo.distanceTo(place) <= range)
                .toList();
        double gap = echoes.stream().mapToDouble(distance).min().orElse(Double.POSITIVE_INFINITY);
        if (gap <= FlightQuery.TOUCH) {
            return Optional.empty();
        }
        double kept = gap > clearance ? clearance + Math.min(gap - clearance, margin) / 2 : KEPT_DISTANCE * gap;
        List<Solid.Sphere> balls = new ArrayList<>();
        echoes.forEach(echo -> balls.add(new Solid.Sphere(echo, radius(distance.applyAsDouble(echo), kept))));
        LogOddsMap.Visitor doubt = (x, y, z) -> {
            Vector3 centre = map.centre(x, y, z);
            if (distance.applyAsDouble(centre) < 2 * map.resolution() || isNearFree(x, y, z)) {
                List<Scan.Beam> beams = beamsAbout(centre);
                samples(centre).forEach(point -> {
                    double away = distance.applyAsDouble(point);
                    if (away > FlightQuery.TOUCH && !isInSight(point, beams)) {
                        balls.add(new Solid.Sphere(point, Math.min(radius(away, kept), KEPT_DISTANCE * away)));
                    }
                });
            }
        };
        Solid.Box box = Geometry3d.inset(Geometry3d.span(place, place), -range, 0);
        map.forEach(box, SeenMap.State.OCCUPIED, doubt);
        map.forEach(box, SeenMap.State.UNSEEN, doubt);
        return Optional.of(balls);
    }

    /** It grows until the balls about a cell's sample points cover it. */
    private double radius(double away, double kept) {
        return Math.max(kept, Math.min(GROWTH * away, Math.sqrt(map.isFlat() ? 2 : 3) / 2 * map.resolution() / points));
    }

    /** What lies over two cells deep cannot be reached without touching the rest. */
    private boolean isNearFree(int x, int y, int z) {
        for (int by = -2; by <= 2; by++) {
            if (map.state(x + by, y, z) == SeenMap.State.FREE
                    || map.state(x, y + by, z) == SeenMap.State.FREE
                    || map.state(x, y, z + by) == SeenMap.State.FREE) {
                return true;
            }
        }
        return false;
    }

    private Stream<Vector3> samples(Vector3 centre) {
        double middle = (points - 1) / 2.0;
        return IntStream.range(0, points * points * (map.isFlat() ? 1 : points)).mapToObj(i -> {
            int row = i / points % points;
            int layer = i / points / points;
            return centre.plus(
                    map.resolution() / points,
                    new Vector3(i % points - middle, row - middle, map.isFlat() ? 0 : layer - middle));
        });
    }

    /** Returns the beams that run beside any point of a cell, and some more. */
    private List<Scan.Beam> beamsAbout(Vector3 centre) {
        Vector3 offset = centre.minus(scan.origin());
        double sine = map.resolution() / offset.norm();
        if (sine >= 1) {
            return scan.beams();
        }
        double least = offset.norm() * Math.cos(Math.min(Math.PI, Math.asin(sine) + scan.spacing()));
        return scan.beams().stream()
                .filter(beam -> beam.direction().dot(offset) >= least)
                .toList();
    }

    /** Returns whether there are beams beside a point, and all of them get past it. */
    private boolean isInSight(Vector3 point, List<Scan.Beam> beams) {
        Vector3 offset = point.minus(scan.origin());
        double length = offset.norm();
        double beside = length * Math.cos(scan.spacing());
        boolean passed = false;
        for (Scan.Beam beam : beams) {
            if (beam.direction().dot(offset) >= beside) {
                if (beam.length() <= length) {
                    return false;
                }
                passed = true;
            }
        }
        return passed;
    }
}
