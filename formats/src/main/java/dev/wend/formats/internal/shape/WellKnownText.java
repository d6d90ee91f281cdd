package dev.wend.formats.internal.shape;

import dev.wend.formats.internal.InputLimits;
import dev.wend.formats.internal.Wording;
import dev.wend.model.Point;
import dev.wend.model.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Reads polygons from well-known text. Faults are {@link IllegalArgumentException}s. */
final class WellKnownText {
    private WellKnownText() {}

    /** Returns each polygon of a POLYGON, a MULTIPOLYGON or a GEOMETRYCOLLECTION of those. */
    static List<Shape> polygons(String text) {
        requireOneGeometry(text);
        List<Shape> shapes = new ArrayList<>();
        try {
            collect(new WKTReader().read(text), shapes);
        } catch (ParseException fault) {
            throw new IllegalArgumentException(
                    "this is not well-known text (" + Wording.message(fault) + "); write POLYGON ((x y, x y, ...))",
                    fault);
        }
        return shapes;
    }

    /** The parser recurses without a limit, and would pass over whatever follows the first geometry. */
    private static void requireOneGeometry(String text) {
        ShapeReader.requireFewVertices((int) text.chars().filter(c -> c == ',').count());
        int depth = 0;
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) == '(' && ++depth > InputLimits.NESTING) {
                throw new IllegalArgumentException(
                        "the nesting is deeper than the limit of " + InputLimits.NESTING + " levels");
            }
            if (text.charAt(i) == ')' && --depth == 0 && !text.substring(i + 1).isBlank()) {
                throw new IllegalArgumentException(Wording.quote(
                                text.substring(i + 1).strip()) + " follows the geometry; give each its own 'wkt'");
            }
        }
    }

    private static void collect(Geometry geometry, List<Shape> shapes) {
        if (geometry instanceof GeometryCollection) {
            for (int i = 0; i < geometry.getNumGeometries(); i++) {
                collect(geometry.getGeometryN(i), shapes);
            }
        } else if (!(geometry instanceof Polygon polygon)) {
            throw new IllegalArgumentException(
                    "a " + geometry.getGeometryType() + " has no area; give a POLYGON or a MULTIPOLYGON");
        } else if (!polygon.isEmpty()) {
            shapes.add(new Shape.Polygon(
                    ring(polygon.getExteriorRing()),
                    IntStream.range(0, polygon.getNumInteriorRing())
                            .mapToObj(i -> ring(polygon.getInteriorRingN(i)))
                            .toList()));
        }
    }

    private static List<Point> ring(LineString ring) {
        List<Point> points = Arrays.stream(ring.getCoordinates())
                .map(at -> new Point(at.x, at.y))
                .toList();
        if (points.stream().anyMatch(at -> Math.max(Math.abs(at.x()), Math.abs(at.y())) > InputLimits.MAGNITUDE)) {
            throw new IllegalArgumentException("a coordinate is too large; numbers are limited to 1e11");
        }
        return points;
    }
}
