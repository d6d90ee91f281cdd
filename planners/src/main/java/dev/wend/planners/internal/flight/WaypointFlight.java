package dev.wend.planners.internal.flight;

import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.BoundingVolumeHierarchy;
import dev.wend.model.internal.flight.FlightQuery;
import dev.wend.model.internal.flight.Geometry3d;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A free polyline, and its flight by primitives.
 *
 * @param source the stage that found it
 */
record WaypointFlight(List<Vector3> line, FlightTrajectory flight, String source) {
    private static final int SIGHT_LINES = 48; // fewer would miss thin obstacles between two polylines

    static WaypointFlight of(FlightQuery query, FlightEndpoints ends, List<double[]> path, String source) {
        return new WaypointFlight(polyline(path), new FlightPrimitives(query).along(ends.leadIn(), path), source);
    }

    static List<Vector3> polyline(List<double[]> path) {
        return path.stream().map(Geometry3d::vector).toList();
    }

    double length() {
        return IntStream.range(1, line.size())
                .mapToDouble(i -> line.get(i - 1).distanceTo(line.get(i)))
                .sum();
    }

    /** Returns whether the points at equal shares of both polylines see each other (Zhou et al., 2020). */
    boolean isDeformableTo(WaypointFlight other, BoundingVolumeHierarchy solids) {
        return IntStream.range(1, SIGHT_LINES)
                .allMatch(i -> solids.distance(at((double) i / SIGHT_LINES), other.at((double) i / SIGHT_LINES), 1)
                        > FlightQuery.TOUCH);
    }

    private Vector3 at(double share) {
        double left = share * length();
        for (int i = 1; i < line.size(); i++) {
            double leg = line.get(i - 1).distanceTo(line.get(i));
            if (left < leg) {
                return Geometry3d.between(line.get(i - 1), line.get(i), left / leg);
            }
            left -= leg;
        }
        return line.get(line.size() - 1);
    }
}
