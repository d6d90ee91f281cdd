package dev.wend.model.internal.collision;

import dev.wend.model.Point;
import dev.wend.model.Shape;
import dev.wend.model.internal.polygon.Polygons;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Shrinks shapes. */
public final class Erosion {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    private Erosion() {}

    /** Returns about what is left of the union of some shapes once their outline has moved inwards by a distance. */
    public static List<Shape> of(List<Shape> shapes, double distance) {
        Geometry left = OverlayNGRobust.union(
                        shapes.stream().map(Erosion::toJts).toList())
                .buffer(-distance, 2);
        List<Shape> eroded = new ArrayList<>();
        for (int i = 0; i < left.getNumGeometries(); i++) {
            if (left.getGeometryN(i) instanceof Polygon polygon && polygon.getArea() > distance * distance / 100) {
                eroded.add(new Shape.Polygon(
                        Polygons.points(polygon.getExteriorRing()),
                        IntStream.range(0, polygon.getNumInteriorRing())
                                .mapToObj(hole -> Polygons.points(polygon.getInteriorRingN(hole)))
                                .toList()));
            }
        }
        return eroded;
    }

    private static Geometry toJts(Shape shape) {
        if (shape instanceof Shape.Circle circle) {
            return FACTORY.createPoint(
                            new Coordinate(circle.center().x(), circle.center().y()))
                    .buffer(circle.radius());
        }
        Shape.Polygon polygon = (Shape.Polygon) shape;
        return Polygons.toJts(polygon.shell(), polygon.holes(), new Point(0, 0));
    }
}
