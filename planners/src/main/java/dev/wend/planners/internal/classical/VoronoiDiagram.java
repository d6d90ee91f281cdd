package dev.wend.planners.internal.classical;

import dev.wend.model.Deadline;
import dev.wend.model.Point;
import dev.wend.model.internal.math.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.shape.fractal.HilbertCode;
import org.locationtech.jts.triangulate.IncrementalDelaunayTriangulator;
import org.locationtech.jts.triangulate.quadedge.QuadEdge;
import org.locationtech.jts.triangulate.quadedge.QuadEdgeSubdivision;
import org.locationtech.jts.triangulate.quadedge.Vertex;

/**
 * The generalised Voronoi diagram of outlines, from the Delaunay triangulation of points along them. Of the points'
 * own diagram only those edges stay on which a disc fits, which removes all that lead into an outline.
 */
final class VoronoiDiagram {
    private static final int MOST_SITES = 150_000; // bounds the triangulation's time and memory

    /** Short outlines are sampled more finely than the disc needs, up to this many points in all. */
    private static final int FEW_SITES = 3000;

    private static final int HILBERT_LEVEL = 12; // 4096 steps a side: finer than the sites lie

    /** As a share of the spacing: points in line or on one circle are moved apart, since they upset the triangulation. */
    private static final double JITTER = 1e-3;

    private VoronoiDiagram() {}

    /** Returns the diagram, unless time is up. It has parts inside the obstacles too, not joined to those outside. */
    static Optional<EuclideanGraph> of(List<Coordinate[]> rings, double radius, Deadline deadline) {
        Envelope box = new Envelope();
        double length = 0;
        for (Coordinate[] ring : rings) {
            for (int i = 1; i < ring.length; i++) {
                box.expandToInclude(ring[i]);
                length += ring[i - 1].distance(ring[i]);
            }
        }
        double spacing = Math.max(length / MOST_SITES, Numbers.clamp(length / FEW_SITES, radius / 4, radius));
        QuadEdgeSubdivision subdivision = new QuadEdgeSubdivision(box, 0);
        IncrementalDelaunayTriangulator triangulator = new IncrementalDelaunayTriangulator(subdivision);
        triangulator.forceConvex(false);
        for (Coordinate site : ordered(sites(rings, spacing), box)) {
            if (deadline.hasPassed()) {
                return Optional.empty();
            }
            triangulator.insertSite(new Vertex(site));
        }
        // At this distance from every site, a point is a radius away from the outline between them.
        return Optional.of(dual(subdivision, radius, Numbers.norm(radius, spacing / 2) + JITTER * spacing));
    }

    private static List<Coordinate> sites(List<Coordinate[]> rings, double spacing) {
        SplittableRandom random = new SplittableRandom(0);
        List<Coordinate> sites = new ArrayList<>();
        for (Coordinate[] ring : rings) {
            for (int i = 1; i < ring.length; i++) {
                Coordinate from = ring[i - 1];
                int parts = (int) Math.ceil(from.distance(ring[i]) / spacing);
                for (int k = 0; k < parts; k++) {
                    sites.add(new Coordinate(
                            from.x + (ring[i].x - from.x) * k / parts + JITTER * spacing * (random.nextDouble() - 0.5),
                            from.y
                                    + (ring[i].y - from.y) * k / parts
                                    + JITTER * spacing * (random.nextDouble() - 0.5)));
                }
            }
        }
        return sites;
    }

    /** Orders the sites in rounds of growing size, each along a Hilbert curve, so that each is near the one before. */
    private static List<Coordinate> ordered(List<Coordinate> sites, Envelope box) {
        double scale = HilbertCode.maxOrdinate(HILBERT_LEVEL) / box.getDiameter();
        long[] keys = new long[sites.size()];
        for (int i = 0; i < keys.length; i++) {
            Coordinate site = sites.get(i);
            long round = 7L - Math.min(7, Integer.numberOfTrailingZeros(i) / 3);
            long code = HilbertCode.encode(
                    HILBERT_LEVEL, (int) ((site.x - box.getMinX()) * scale), (int) ((site.y - box.getMinY()) * scale));
            keys[i] = (round << 56) | (code << 32) | i;
        }
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToObj(key -> sites.get((int) key)).toList();
    }

    private static EuclideanGraph dual(QuadEdgeSubdivision subdivision, double radius, double clearance) {
        EuclideanGraph graph = new EuclideanGraph();
        for (Object each : subdivision.getEdges()) {
            QuadEdge edge = (QuadEdge) each;
            int left = centre(edge, graph);
            int right = centre(edge.sym(), graph);
            Point site = FreeSpace.point(edge.orig().getCoordinate());
            // Edges between sites nearer than this are mere twigs towards a bump in one outline.
            boolean apart = edge.getLength() >= 2 * radius;
            if (apart
                    && left >= 0
                    && right >= 0
                    && Polylines.distance(site, graph.point(left), graph.point(right)) >= clearance) {
                graph.join(left, right);
            }
        }
        return graph;
    }

    /** Returns the node at the circumcentre of the triangle to the left of an edge, or −1 if it has none. */
    private static int centre(QuadEdge edge, EuclideanGraph graph) {
        if (edge.getData() instanceof Integer known) {
            return known;
        }
        Coordinate centre = Triangle.circumcentre(
                edge.orig().getCoordinate(),
                edge.dest().getCoordinate(),
                edge.lNext().dest().getCoordinate());
        Integer node = centre.isValid() ? graph.add(FreeSpace.point(centre)) : -1;
        edge.setData(node);
        edge.lNext().setData(node);
        edge.lPrev().setData(node);
        return node;
    }
}
