package dev.wend.planners.internal.classical;

import dev.wend.model.Deadline;
import dev.wend.model.Point;
import dev.wend.planners.internal.hybridastar.MinHeap;

/** The shortest path on the roadmap of greatest clearance: the points that are equally far from two obstacles. */
public final class Voronoi implements DiscMethod {
    private static final int MOST_TRIED = 400;
    private static final int ENTRANCES = 4;

    @Override
    public String name() {
        return "voronoi";
    }

    @Override
    public Sketch sketch(Trip trip) {
        double radius = trip.radius();
        Deadline deadline = trip.deadline();
        // Obstacles grow by a hair, so that pieces which only touch become one.
        return FreeSpace.of(trip, 1e-6)
                .flatMap(space -> Patience.await(deadline, () -> VoronoiDiagram.of(space.rings(), radius, deadline)))
                .map(graph -> {
                    int size = graph.size();
                    int start = enter(trip, graph, size, trip.from().position());
                    int goal = enter(trip, graph, size, trip.to());
                    return Sketch.of(
                            graph.shortestPath(start, goal, deadline),
                            radius / 4,
                            run -> run.draw("Voronoi diagram", () -> graph.marks(start)));
                })
                .orElseGet(Sketch::none);
    }

    /** Adds a node for an end, and joins it to the nearest of the first {@code size} nodes that the disc can slide to. */
    private static int enter(Trip trip, Graph graph, int size, Point end) {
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
            if (trip.isOpen(end, graph.point(node))) {
                graph.join(added, node);
            }
        }
        return added;
    }
}
