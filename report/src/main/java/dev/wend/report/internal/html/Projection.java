package dev.wend.report.internal.html;

import dev.wend.model.Bounds;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Shape;
import dev.wend.model.flight.Vector3;
import dev.wend.report.internal.drawing.TrajectorySampling;
import java.util.ArrayList;
import java.util.List;

/**
 * Projects the world on to two of its axes. Coordinates count from an origin near the robot, which keeps those of a
 * survey short and exact.
 */
record Projection(int right, int up, Vector3 origin) {
    boolean isFromAbove() {
        return up == 1;
    }

    List<Double> point(Vector3 place) {
        return pair(new Point(place.get(right), place.get(up)));
    }

    List<Double> line(List<Vector3> places) {
        return places.stream().flatMap(place -> point(place).stream()).toList();
    }

    /** Returns a point that is given in this projection's own axes. */
    List<Double> pair(Point point) {
        return List.of(point.x() - origin.get(right), point.y() - origin.get(up));
    }

    List<Double> pairs(List<Point> points) {
        return points.stream().flatMap(point -> pair(point).stream()).toList();
    }

    List<Double> ball(Vector3 centre, double radius) {
        return disc(new Point(centre.get(right), centre.get(up)), radius);
    }

    List<Double> box(Bounds box) {
        return pairs(List.of(new Point(box.minX(), box.minY()), new Point(box.maxX(), box.maxY())));
    }

    List<Double> ring(Bounds box) {
        return pairs(List.of(
                new Point(box.minX(), box.minY()),
                new Point(box.maxX(), box.minY()),
                new Point(box.maxX(), box.maxY()),
                new Point(box.minX(), box.maxY())));
    }

    private List<Double> disc(Point centre, double radius) {
        List<Double> at = pair(centre);
        return List.of(at.get(0), at.get(1), radius);
    }

    /** Returns shapes whose own frame is at the pose. */
    Mark shapes(List<Shape> shapes, Pose frame) {
        List<List<List<Double>>> polygons = new ArrayList<>();
        List<List<Double>> discs = new ArrayList<>();
        for (Shape shape : shapes) {
            if (shape instanceof Shape.Circle circle) {
                discs.add(disc(TrajectorySampling.placed(circle.center(), frame), circle.radius()));
            } else if (shape instanceof Shape.Polygon polygon) {
                polygons.add(TrajectorySampling.rings(polygon, frame)
                        .map(this::pairs)
                        .toList());
            }
        }
        return new Mark.Shapes(polygons, discs);
    }
}
