package dev.wend.formats.internal.shape;

import dev.wend.formats.internal.InputLimits;
import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.document.Fields;
import dev.wend.model.Point;
import dev.wend.model.Shape;
import dev.wend.model.internal.polygon.Polygons;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Reads boxes, circles, polygons and well-known text. */
public final class ShapeReader {
    private static final List<String> KINDS = List.of("box", "circle", "polygon", "wkt");

    private ShapeReader() {}

    public static Shape footprint(DocumentNode node) {
        List<Shape> shapes = read(node);
        if (shapes.size() != 1) {
            throw node.fault("the footprint has " + shapes.size() + " parts; give one polygon");
        }
        return shapes.get(0);
    }

    /** Returns one shape, or each part of a piece of well-known text. */
    public static List<Shape> read(DocumentNode node) {
        Fields fields = node.anyFields().only(KINDS);
        List<String> given = KINDS.stream().filter(fields::has).toList();
        if (given.size() != 1) {
            throw node.fault("there are " + given.size() + " shapes here; give one of " + String.join(", ", KINDS)
                    + ", and begin each obstacle with its own '-'");
        }
        DocumentNode shape = fields.get(given.get(0));
        return shape.check(() -> switch (given.get(0)) {
            case "box" -> List.of(box(shape.fields("center", "size", "angle")));
            case "circle" -> List.of(circle(shape.fields("center", "radius")));
            case "polygon" -> List.of(polygon(shape));
            default -> wellKnownText(shape.text().replace((char) 0xA0, ' '));
        });
    }

    private static Shape box(Fields fields) {
        List<DocumentNode> size = fields.get("size").items(2, 2, "[length, width]");
        return Shape.box(center(fields), size.get(0).size(), size.get(1).size(), fields.angle("angle", 0));
    }

    public static Point point(DocumentNode node) {
        double[] at = node.numbers(2, "[x, y]");
        return new Point(at[0], at[1]);
    }

    private static void requireFewVertices(int count) {
        if (count > InputLimits.VERTICES) {
            throw new IllegalArgumentException("there are " + count + " vertices, above the limit of "
                    + InputLimits.VERTICES + "; simplify or split the shape");
        }
    }

    private static Shape circle(Fields fields) {
        return new Shape.Circle(center(fields), fields.get("radius").size());
    }

    /** Reads a list of vertices. One that is no polygon is an {@link IllegalArgumentException}. */
    public static Shape polygon(DocumentNode node) {
        List<DocumentNode> vertices = node.items();
        requireFewVertices(vertices.size());
        return Shape.polygon(vertices.stream().map(ShapeReader::point).toList());
    }

    private static Point center(Fields fields) {
        return fields.find("center").map(ShapeReader::point).orElse(new Point(0, 0));
    }

    /** Reads well-known text: each polygon of a POLYGON, a MULTIPOLYGON or a GEOMETRYCOLLECTION of those. */
    private static List<Shape> wellKnownText(String text) {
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
        requireFewVertices((int) text.chars().filter(c -> c == ',').count());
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
        List<Point> points = Polygons.points(ring);
        if (points.stream().anyMatch(at -> Math.max(Math.abs(at.x()), Math.abs(at.y())) > InputLimits.MAGNITUDE)) {
            throw new IllegalArgumentException("a coordinate is too large; numbers are limited to 1e11");
        }
        return points;
    }
}
