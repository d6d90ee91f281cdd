package dev.wend.model;

import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.polygon.Polygons;
import java.util.ArrayList;
import java.util.List;

/** An obstacle in the world frame, or a footprint in the body frame (+x forward, origin on the axle). */
public sealed interface Shape {
    /** Returns a box of the given size centred on the origin, in metres. */
    static Shape box(double length, double width) {
        return box(new Point(0, 0), length, width, 0);
    }

    /** Returns a box turned about its centre by {@code angle} radians. */
    static Shape box(Point center, double length, double width, double angle) {
        Numbers.requireSize("a box's length", length);
        Numbers.requireSize("a box's width", width);
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        List<Point> corners = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            double x = (i == 1 || i == 2 ? length : -length) / 2;
            double y = (i >= 2 ? width : -width) / 2;
            corners.add(new Point(center.x() + (cos * x - sin * y), center.y() + (sin * x + cos * y)));
        }
        return polygon(corners);
    }

    /** Returns a disc, in metres. */
    static Shape circle(double x, double y, double radius) {
        return new Circle(new Point(x, y), radius);
    }

    /** Returns a polygon without holes. */
    static Shape polygon(List<Point> vertices) {
        return new Polygon(vertices, List.of());
    }

    /** A disc, in metres. */
    record Circle(Point center, double radius) implements Shape {
        public Circle {
            Numbers.requireSize("a circle's radius", radius);
        }
    }

    /**
     * A polygon that may be concave and have holes. A ring may have either winding, and repeated vertices (the
     * closing one too) are dropped. A ring that crosses itself or encloses nothing is refused, with the place.
     */
    record Polygon(List<Point> shell, List<List<Point>> holes) implements Shape {
        public Polygon {
            shell = Polygons.ring(shell);
            holes = holes.stream().map(Polygons::ring).toList();
            Polygons.requireValid(shell, holes);
        }
    }
}
