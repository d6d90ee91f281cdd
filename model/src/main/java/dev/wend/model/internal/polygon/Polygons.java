package dev.wend.model.internal.polygon;

import dev.wend.model.Point;
import dev.wend.model.internal.math.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** Cleans and checks polygon rings, and hands them to JTS. */
public final class Polygons {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    private Polygons() {}

    /** Returns the ring without repeated or closing vertices. */
    public static List<Point> ring(List<Point> vertices) {
        List<Point> ring = new ArrayList<>();
        for (int i = 0; i < vertices.size(); i++) {
            Point here = vertices.get(i);
            Point next = vertices.get((i + 1) % vertices.size());
            if (here.x() != next.x() || here.y() != next.y()) {
                ring.add(here);
            }
        }
        if (ring.size() < 3) {
            throw new IllegalArgumentException("a polygon has fewer than 3 distinct vertices; give at least 3");
        }
        return List.copyOf(ring);
    }

    /** Throws {@link IllegalArgumentException}, naming the place, unless the rings bound an area. */
    public static void requireValid(List<Point> shell, List<List<Point>> holes) {
        Point origin = shell.get(0);
        TopologyValidationError error = new IsValidOp(toJts(shell, holes, origin)).getValidationError();
        if (error != null) {
            Coordinate at = error.getCoordinate();
            throw new IllegalArgumentException("the polygon is not valid ("
                    + error.getMessage().toLowerCase(Locale.ROOT) + ") at "
                    + Numbers.place(at.x + origin.x(), at.y + origin.y())
                    + "; list its vertices in order round an area, with any holes inside it");
        }
    }

    /** Returns how far inside the polygon the point (0, 0) lies; negative if outside. */
    public static double depth(List<Point> shell, List<List<Point>> holes) {
        Polygon polygon = toJts(shell, holes, new Point(0, 0));
        Geometry origin = FACTORY.createPoint(new Coordinate());
        double outside = polygon.distance(origin);
        return outside > 0 ? -outside : polygon.getBoundary().distance(origin);
    }

    /** Returns the polygon in coordinates relative to {@code origin}. */
    public static Polygon toJts(List<Point> shell, List<List<Point>> holes, Point origin) {
        return FACTORY.createPolygon(
                toJts(shell, origin),
                holes.stream().map(hole -> toJts(hole, origin)).toArray(LinearRing[]::new));
    }

    private static LinearRing toJts(List<Point> ring, Point origin) {
        Coordinate[] closed = new Coordinate[ring.size() + 1];
        for (int i = 0; i < closed.length; i++) {
            Point point = ring.get(i % ring.size());
            closed[i] = new Coordinate(point.x() - origin.x(), point.y() - origin.y());
        }
        return FACTORY.createLinearRing(closed);
    }

    /** Returns the vertices of a ring. */
    public static List<Point> points(LineString ring) {
        return Arrays.stream(ring.getCoordinates())
                .map(at -> new Point(at.x, at.y))
                .toList();
    }
}
