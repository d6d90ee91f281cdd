package dev.wend.planners.internal.classical;

import dev.wend.model.Bounds;
import dev.wend.model.Deadline;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.math.Angles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** The free space among shapes. Arcs become polygons that touch them from outside; a JTS buffer would cut into them. */
final class GrownShapes {
    /** Corners of these polygons lie at most 0.5% of the radius beyond the arc. */
    private static final double WIDEST_ANGLE = Math.PI / 16;

    private static final GeometryFactory FACTORY = new GeometryFactory();

    private GrownShapes() {}

    /** Returns the connected pieces of what lies inside the borders and outside the grown obstacles. */
    static Optional<List<Polygon>> pieces(Scene scene, double growth, double inset, Deadline deadline) {
        Bounds bounds = scene.bounds();
        Envelope inside = new Envelope(bounds.minX(), bounds.maxX(), bounds.minY(), bounds.maxY());
        inside.expandBy(-inset);
        if (inside.getArea() == 0) {
            return Optional.of(List.of());
        }
        List<ConvexPiece> near = new ArrayList<>();
        Envelope box = inside.copy();
        box.expandBy(growth);
        scene.collect(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY(), near);
        Geometry free = FACTORY.toGeometry(inside);
        if (!near.isEmpty()) {
            Geometry blocked = union(near, growth, true, deadline);
            if (deadline.hasPassed()) {
                return Optional.empty();
            }
            free = OverlayNGRobust.overlay(free, blocked, OverlayNG.DIFFERENCE);
        }
        List<Polygon> pieces = new ArrayList<>();
        for (Object piece : PolygonExtracter.getPolygons(free)) {
            if (piece instanceof Polygon polygon && !polygon.isEmpty()) {
                pieces.add(polygon);
            }
        }
        return Optional.of(pieces);
    }

    /** Unites by halves, so that the deadline is looked at between the overlays. */
    private static Geometry union(List<ConvexPiece> pieces, double growth, boolean byX, Deadline deadline) {
        if (pieces.size() == 1 || deadline.hasPassed()) {
            return grown(pieces.get(0), growth);
        }
        pieces.sort(Comparator.comparingDouble(piece -> byX ? piece.minX : piece.minY));
        Geometry first = union(pieces.subList(0, pieces.size() / 2), growth, !byX, deadline);
        Geometry second = union(pieces.subList(pieces.size() / 2, pieces.size()), growth, !byX, deadline);
        return deadline.hasPassed() ? first : OverlayNGRobust.overlay(first, second, OverlayNG.UNION);
    }

    private static Geometry grown(ConvexPiece piece, double growth) {
        double radius = piece.radius + growth;
        List<Coordinate> corners = new ArrayList<>();
        for (int i = 0; i < piece.size; i++) {
            double from = 0;
            double sweep = Angles.FULL_TURN;
            if (piece.size > 1) {
                int before = (i + piece.size - 1) % piece.size;
                from = Math.atan2(piece.normalY[before], piece.normalX[before]);
                sweep = Math.abs(Angles.wrap(Math.atan2(piece.normalY[i], piece.normalX[i]) - from));
            }
            int count = Math.max(1, (int) Math.ceil(sweep / WIDEST_ANGLE - 1e-9));
            double out = radius / Math.cos(sweep / count / 2);
            for (int k = 0; k < count; k++) {
                double angle = from + sweep * (k + 0.5) / count;
                corners.add(new Coordinate(piece.x[i] + out * Math.cos(angle), piece.y[i] + out * Math.sin(angle)));
            }
        }
        return new ConvexHull(corners.toArray(Coordinate[]::new), FACTORY).getConvexHull();
    }
}
