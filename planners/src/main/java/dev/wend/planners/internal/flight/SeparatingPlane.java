package dev.wend.planners.internal.flight;

import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.RoundedBox;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The half-space normal · centre ≥ offset, which keeps a stretch from one obstacle. */
record SeparatingPlane(Vector3 normal, double offset) {
    private record Near(RoundedBox solid, double distance) {}

    /**
     * Returns planes that shut out every obstacle within {@code range} metres of touching a chord. The nearest obstacle
     * gets the plane that parts it best from the chord, and those behind that plane need none of their own.
     */
    static List<SeparatingPlane> around(FlightQuery query, Vector3 from, Vector3 to, double range) {
        List<Near> near = query.solids().near(Geometry3d.span(from, to), query.reach() + range).stream()
                .map(solid -> new Near(solid, solid.distance(from, to)))
                .filter(it -> it.distance < query.reach() + range)
                .sorted(Comparator.comparingDouble(Near::distance))
                .toList();
        List<SeparatingPlane> planes = new ArrayList<>();
        for (Near obstacle : near) {
            RoundedBox solid = obstacle.solid;
            if (planes.stream()
                    .noneMatch(plane -> solid.support(plane.normal) + query.reach() <= plane.offset + 1e-9)) {
                Vector3 normal = normal(solid.core(), from, to);
                planes.add(new SeparatingPlane(normal, solid.support(normal) + query.reach()));
            }
        }
        return planes;
    }

    /** A chord that runs through the box is pushed out by the face that it is least deep behind. */
    private static Vector3 normal(Solid.Box box, Vector3 from, Vector3 to) {
        Vector3 point = Geometry3d.nearest(box, from, to);
        Vector3 away = point.minus(Geometry3d.clamp(box, point));
        if (away.norm() > FlightQuery.TOUCH) {
            return Geometry3d.unit(away);
        }
        return IntStream.range(0, 6)
                .mapToObj(face -> Geometry3d.axis(face / 2).times(face % 2 == 0 ? 1 : -1))
                .min(Comparator.comparingDouble(n -> Geometry3d.support(box, n) - Math.min(n.dot(from), n.dot(to))))
                .orElseThrow();
    }
}
