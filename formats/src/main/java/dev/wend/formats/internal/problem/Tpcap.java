package dev.wend.formats.internal.problem;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.InputLimits;
import dev.wend.formats.internal.ReadContext;
import dev.wend.model.Bounds;
import dev.wend.model.Drive;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.World;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

/** Reads the cases of the Trajectory Planning Competition for Automated Parking (Bai Li and others). */
final class Tpcap {
    /** In metres, round the start and the goal: a case gives no bounds.  */
    private static final double MARGIN = 8;

    // The competition's car, in metres from its rear axle.
    private static final double REAR = -0.929;
    private static final double FRONT = 3.76;
    private static final double SIDE = 0.971;

    private static final Robot CAR = new Robot(
            Shape.polygon(List.of(
                    new Point(REAR, -SIDE), new Point(FRONT, -SIDE), new Point(FRONT, SIDE), new Point(REAR, SIDE))),
            0,
            Range.symmetric(2.5),
            1,
            new Drive.Car(2.8, Range.symmetric(0.75), 0.5));

    /** Added round a repaired ring, in metres; well above the rounding of the largest coordinates. */
    private static final double THICKNESS = 1e-3;

    private Tpcap() {}

    static Problem read(Path file, ReadContext reading) {
        NumberRow row = new NumberRow(file, reading.text(file));
        Pose start = pose(row, "the start pose");
        Pose goal = pose(row, "the goal pose");
        int[] sizes = new int[row.count("the number of obstacles", 0, InputLimits.VALUES / 2)];
        long vertices = 0;
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = row.count("the number of vertices of obstacle " + (i + 1), 1, InputLimits.VERTICES);
            vertices += sizes[i];
        }
        if (2 * vertices > InputLimits.VALUES) {
            throw new FormatException(file, "the file holds more than the limit of " + InputLimits.VALUES + " values");
        }
        List<Shape> obstacles = new ArrayList<>();
        for (int i = 0; i < sizes.length; i++) {
            String name = "obstacle " + (i + 1);
            List<Point> ring = new ArrayList<>();
            while (ring.size() < sizes[i]) {
                ring.add(new Point(row.number(name), row.number(name)));
            }
            try {
                obstacles.add(Shape.polygon(ring));
            } catch (IllegalArgumentException degenerate) {
                reading.warn(file, name + " is not a simple polygon; its outline and all inside it are blocked");
                obstacles.add(cover(ring));
            }
        }
        row.requireEnd();
        Bounds bounds = new Bounds(
                Math.min(start.x(), goal.x()) - MARGIN,
                Math.min(start.y(), goal.y()) - MARGIN,
                Math.max(start.x(), goal.x()) + MARGIN,
                Math.max(start.y(), goal.y()) + MARGIN);
        return Problem.of(
                World.of(bounds).withConfine(World.Confine.ORIGIN).withObstacles(obstacles), CAR, start, goal);
    }

    private static Pose pose(NumberRow row, String what) {
        return new Pose(row.number(what), row.number(what), row.number(what));
    }

    /** Repairs a ring that is no simple polygon: returns one that holds its edges and all that they enclose. */
    private static Shape cover(List<Point> ring) {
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
