package dev.wend.model.internal.collision;

import dev.wend.model.Point;
import dev.wend.model.Shape;
import dev.wend.model.internal.polygon.Polygons;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.triangulate.polygon.ConstrainedDelaunayTriangulator;

/** Cuts a shape into convex pieces: a triangulation, merged by the method of Hertel and Mehlhorn. */
public final class ConvexDecomposition {
    /**
     * A polygon with more vertices is cut into parts first. Triangulating takes quadratic time, and would fan the side of
     * a long road into slivers that no spatial index can tell apart.
     */
    private static final int MOST_VERTICES = 400;

    private static final int MOST_HALVINGS = 24;

    private ConvexDecomposition() {}

    private record Edge(Coordinate from, Coordinate to) {}

    /** Returns pieces whose union is the shape grown by {@code radius}, in coordinates relative to {@code origin}. */
    public static List<ConvexPiece> of(Shape shape, Point origin, double radius) {
        if (shape instanceof Shape.Circle circle) {
            return List.of(new ConvexPiece(
                    new double[] {circle.center().x() - origin.x()},
                    new double[] {circle.center().y() - origin.y()},
                    circle.radius() + radius));
        }
        Shape.Polygon polygon = (Shape.Polygon) shape;
        Geometry geometry = Polygons.toJts(polygon.shell(), polygon.holes(), origin);
        if (polygon.holes().isEmpty()) {
            List<Coordinate> ring = anticlockwise(geometry);
            if (isConvex(ring)) {
                return List.of(piece(ring, radius));
            }
        }
        List<ConvexPiece> pieces = new ArrayList<>();
        cut(
                geometry,
                MOST_HALVINGS,
                part -> merge(ConstrainedDelaunayTriangulator.triangulate(part))
                        .forEach(ring -> pieces.add(piece(ring, radius))));
        return pieces;
    }

    /** Halves a polygon across its longer side until its parts have few vertices. */
    private static void cut(Geometry polygon, int halvings, Consumer<Geometry> parts) {
        if (polygon.getNumPoints() <= MOST_VERTICES || halvings == 0) {
            parts.accept(polygon);
            return;
        }
        Envelope box = polygon.getEnvelopeInternal();
        boolean wide = box.getWidth() > box.getHeight();
        Coordinate middle = box.centre();
        box.expandBy(1);
        for (Envelope half : List.of(
                new Envelope(
                        box.getMinX(), wide ? middle.x : box.getMaxX(), box.getMinY(), wide ? box.getMaxY() : middle.y),
                new Envelope(
                        wide ? middle.x : box.getMinX(),
                        box.getMaxX(),
                        wide ? box.getMinY() : middle.y,
                        box.getMaxY()))) {
            Geometry inside =
                    OverlayNGRobust.overlay(polygon, polygon.getFactory().toGeometry(half), OverlayNG.INTERSECTION);
            for (int i = 0; i < inside.getNumGeometries(); i++) {
                if (inside.getGeometryN(i).getArea() > 0) {
                    cut(inside.getGeometryN(i), halvings - 1, parts);
                }
            }
        }
    }

    private static List<List<Coordinate>> merge(Geometry triangles) {
        List<List<Coordinate>> rings = new ArrayList<>();
        Map<Edge, List<Coordinate>> owners = new LinkedHashMap<>();
        for (int i = 0; i < triangles.getNumGeometries(); i++) {
            if (triangles.getGeometryN(i).getArea() > 0) {
                rings.add(anticlockwise(triangles.getGeometryN(i)));
                own(rings.get(rings.size() - 1), owners);
            }
        }
        for (Edge edge : List.copyOf(owners.keySet())) {
            List<Coordinate> left = owners.get(edge);
            List<Coordinate> right = owners.get(new Edge(edge.to, edge.from));
            if (left == null || right == null) {
                continue;
            }
            List<Coordinate> joined = openedAt(left, edge.to);
            joined.addAll(openedAt(right, edge.from));
            if (isConvex(joined)) {
                owners.remove(edge);
                right.clear();
                left.clear();
                left.addAll(joined);
                own(left, owners);
            }
        }
        rings.removeIf(List::isEmpty);
        return rings;
    }

    /** Returns the ring from {@code first} on, without the vertex before it. */
    private static List<Coordinate> openedAt(List<Coordinate> ring, Coordinate first) {
        List<Coordinate> opened = new ArrayList<>(ring);
        Collections.rotate(opened, -ring.indexOf(first));
        opened.remove(opened.size() - 1);
        return opened;
    }

    private static void own(List<Coordinate> ring, Map<Edge, List<Coordinate>> owners) {
        for (int i = 0; i < ring.size(); i++) {
            owners.put(new Edge(ring.get(i), ring.get((i + 1) % ring.size())), ring);
        }
    }

    private static List<Coordinate> anticlockwise(Geometry polygon) {
        Coordinate[] closed = polygon.getCoordinates();
        List<Coordinate> ring = new ArrayList<>(Arrays.asList(closed).subList(1, closed.length));
        if (!Orientation.isCCW(closed)) {
            Collections.reverse(ring);
        }
        return ring;
    }

    private static boolean isConvex(List<Coordinate> ring) {
        return IntStream.range(0, ring.size()).noneMatch(i -> corner(ring, i) == Orientation.CLOCKWISE);
    }

    private static int corner(List<Coordinate> ring, int i) {
        int size = ring.size();
        return Orientation.index(ring.get((i + size - 1) % size), ring.get(i), ring.get((i + 1) % size));
    }

    private static ConvexPiece piece(List<Coordinate> ring, double radius) {
        int[] corners = IntStream.range(0, ring.size())
                .filter(i -> corner(ring, i) != Orientation.COLLINEAR)
                .toArray();
        return new ConvexPiece(
                Arrays.stream(corners).mapToDouble(i -> ring.get(i).x).toArray(),
                Arrays.stream(corners).mapToDouble(i -> ring.get(i).y).toArray(),
                radius);
    }
}
