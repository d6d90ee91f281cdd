package dev.wend.model.internal.collision;

import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Shape;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.polygon.Polygons;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Random shapes, and JTS as the independent judge of their distances. */
public final class Shapes {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    private Shapes() {}

    /** A circle, a box, or a star-shaped polygon that is usually concave. */
    public static Shape random(Random random, double x, double y, double size) {
        int kind = random.nextInt(4);
        if (kind == 0) {
            return Shape.circle(x, y, size * random.nextDouble(0.05, 1));
        }
        if (kind == 1) {
            return Shape.box(
                    new Point(x, y),
                    size * random.nextDouble(0.05, 2),
                    size * random.nextDouble(0.05, 2),
                    random.nextDouble(7));
        }
        int count = random.nextInt(4, 10);
        List<Point> ring = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double angle = Angles.FULL_TURN * (i + random.nextDouble(0.8)) / count * (kind == 2 ? 1 : -1);
            double radius = size * random.nextDouble(0.2, 1);
            ring.add(new Point(x + radius * Math.cos(angle), y + radius * Math.sin(angle)));
        }
        return Shape.polygon(ring);
    }

    /** The distance between a footprint at a pose and an obstacle; not above 0 if they touch. */
    public static double distance(Shape footprint, Pose pose, Shape obstacle) {
        Geometry placed = AffineTransformation.rotationInstance(pose.heading())
                .translate(pose.x(), pose.y())
                .transform(core(footprint));
        return placed.distance(core(obstacle)) - radius(footprint) - radius(obstacle);
    }

    private static Geometry core(Shape shape) {
        if (shape instanceof Shape.Polygon polygon) {
            return Polygons.toJts(polygon.shell(), polygon.holes(), new Point(0, 0));
        }
        Point center = ((Shape.Circle) shape).center();
        return FACTORY.createPoint(new Coordinate(center.x(), center.y()));
    }

    private static double radius(Shape shape) {
        return shape instanceof Shape.Circle circle ? circle.radius() : 0;
    }
}
