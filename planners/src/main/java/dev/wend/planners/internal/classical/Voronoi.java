package dev.wend.planners.internal.classical;

import dev.wend.model.Deadline;
import dev.wend.model.Point;
import dev.wend.planners.internal.collections.MinHeap;

/**
 * The shortest path on the roadmap of greatest clearance: the points that are equally far from two obstacles. It is the
 * retraction method of Ó'Dúnlaing and Yap (1985).
 */
public final class Voronoi implements DiscMethod {
    private static final int MOST_TRIED = 400; // nearest nodes, each of which costs a collision check
    private static final int ENTRANCES = 4; // several, since the nearest may lie on a dead end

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
                .flatMap(space -> FreeSpace.await(deadline, () -> VoronoiDiagram.of(space.rings(), radius, deadline)))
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
}
