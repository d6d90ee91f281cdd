package dev.wend.formats.internal.shape;

import dev.wend.formats.internal.InputLimits;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.document.Fields;
import dev.wend.model.Point;
import dev.wend.model.Shape;
import java.util.List;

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
            default -> WellKnownText.polygons(shape.text().replace((char) 0xA0, ' '));
        });
    }

    private static Shape box(Fields fields) {
        List<DocumentNode> size = fields.get("size").items(2, 2, "[length, width]");
        return Shape.box(center(fields), size.get(0).size(), size.get(1).size(), fields.angle("angle", 0));
    }

    public static Point point(DocumentNode node) {
        List<DocumentNode> coordinates = node.items(2, 2, "[x, y]");
        return new Point(coordinates.get(0).number(), coordinates.get(1).number());
    }

    static void requireFewVertices(int count) {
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
}
