package dev.wend.planners.internal.classical;

import dev.wend.model.Deadline;
import dev.wend.model.Point;
import dev.wend.model.internal.math.Numbers;
import dev.wend.planners.internal.collections.MinHeap;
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
 * The shortest path on the roadmap of greatest clearance: the points that are equally far from two obstacles. It is the
 * retraction method of Ó'Dúnlaing and Yap (1985).
 *
 * <p>That generalised Voronoi diagram is the dual of the Delaunay triangulation of points along the outlines. Only
 * those edges stay on which the disc fits, which removes all that lead into an outline.
 */
public final class VoronoiPlanner implements DiscMethod {
    private static final int MOST_TRIED = 400; // nearest nodes, each of which costs a collision check
    private static final int ENTRANCES = 4; // several, since the nearest may lie on a dead end
    private static final int MOST_SITES = 150_000; // bounds the triangulation's time and memory
    /** Short outlines are sampled more finely than the disc needs, up to this many points in all. */
    private static final int FEW_SITES = 3000;

    private static final int HILBERT_LEVEL = 12; // 4096 steps a side: finer than the sites lie
    /** As a share of the spacing: points in line or on one circle are moved apart, since they upset the triangulation. */
    private static final double JITTER = 1e-3;

    @Override
    public String name() {
        return "voronoi";
    }

    @Override
    public DiscPath findPath(DiscQuery disc) {
        double radius = disc.radius();
        Deadline deadline = disc.deadline();
        // Obstacles grow by a hair, so that pieces which only touch become one.
        return FreeSpace.of(disc, 1e-6)
                .flatMap(space -> FreeSpace.await(deadline, () -> diagram(space.rings(), radius, deadline)))
                .map(graph -> {
                    int size = graph.size();
                    int start = enter(disc, graph, size, disc.from().position());
                    int goal = enter(disc, graph, size, disc.to());
                    return DiscPath.of(
                            graph.shortestPath(start, goal, deadline),
                            radius / 4,
                            run -> run.draw("Voronoi diagram", () -> graph.marks(start)));
                })
                .orElseGet(DiscPath::none);
    }

    /** Adds a node for an end, and joins it to the nearest of the first {@code size} nodes that the disc can slide to. */
    private static int enter(DiscQuery disc, EuclideanGraph graph, int size, Point end) {
        MinHeap nearest = new MinHeap();
        for (int node = 0; node < size; node++) {
            if (!graph.neighbours(node).isEmpty()) {
                nearest.add(Polylines.distance(end, graph.point(node)), node);
            }
        }
        int added = graph.add(end);
        for (int i = 0;
                i < MOST_TRIED && !nearest.isEmpty() && graph.neighbours(added).size() < ENTRANCES;
                i++) {
            int node = (int) nearest.poll();
            if (disc.isOpen(end, graph.point(node))) {
                graph.join(added, node);
            }
        }
        return added;
    }

    /** Returns the diagram, unless time is up. It has parts inside the obstacles too, not joined to those outside. */
    private static Optional<EuclideanGraph> diagram(List<Coordinate[]> rings, double radius, Deadline deadline) {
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
        double jitter = JITTER * spacing;
        SplittableRandom random = new SplittableRandom(0);
        List<Coordinate> sites = new ArrayList<>();
        for (Coordinate[] ring : rings) {
            for (int i = 1; i < ring.length; i++) {
                Coordinate from = ring[i - 1];
                int parts = (int) Math.ceil(from.distance(ring[i]) / spacing);
                for (int k = 0; k < parts; k++) {
                    double x = from.x + (ring[i].x - from.x) * k / parts + jitter * (random.nextDouble() - 0.5);
                    double y = from.y + (ring[i].y - from.y) * k / parts + jitter * (random.nextDouble() - 0.5);
                    sites.add(new Coordinate(x, y));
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
