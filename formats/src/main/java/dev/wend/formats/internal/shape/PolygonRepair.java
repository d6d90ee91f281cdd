package dev.wend.formats.internal.shape;

import dev.wend.model.Point;
import dev.wend.model.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

/** Makes an obstacle of a ring that is no simple polygon: one with spikes or crossings, a line or a point. */
public final class PolygonRepair {
    /** In metres; well above the rounding of the largest coordinates. */
    private static final double THICKNESS = 1e-3;

    private PolygonRepair() {}

    /** Returns a polygon that holds every edge of the ring and all that they enclose, with a millimetre to spare. */
    public static Shape cover(List<Point> ring) {
        Point origin = ring.get(0);
        Coordinate[] closed = Stream.concat(ring.stream(), Stream.of(origin))
                .map(at -> new Coordinate(at.x() - origin.x(), at.y() - origin.y()))
                .toArray(Coordinate[]::new);
        Geometry edges = new GeometryFactory().createLineString(closed);
        Geometry thick = edges.buffer(THICKNESS, 1);
        try {
            return thick instanceof Polygon && thick.covers(edges) ? shell(thick, origin) : hull(edges, origin);
        } catch (IllegalArgumentException spoiltByRounding) {
            return hull(edges, origin);
        }
    }

    private static Shape hull(Geometry edges, Point origin) {
        return shell(edges.convexHull().buffer(THICKNESS, 1), origin);
    }

    private static Shape shell(Geometry polygon, Point origin) {
        return Shape.polygon(Arrays.stream(((Polygon) polygon).getExteriorRing().getCoordinates())
                .map(at -> new Point(at.x + origin.x(), at.y + origin.y()))
                .toList());
    }
}
