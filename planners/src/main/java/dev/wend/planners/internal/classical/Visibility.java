package dev.wend.planners.internal.classical;

/** The shortest path among the grown obstacles, on their reduced visibility graph (Lozano-Pérez and Wesley, 1979). */
public final class Visibility implements DiscMethod {
    @Override
    public String name() {
        return "visibility";
    }

    @Override
    public Sketch sketch(Trip trip) {
        return FreeSpace.of(trip, trip.radius())
                .map(space -> {
                    VisibilityGraph graph = new VisibilityGraph(space);
                    return Sketch.of(trip.between(graph.shortestPath(trip.deadline())), trip.radius() / 20, run -> {
                        run.draw("visibility graph", graph::marks);
                        space.draw(run);
                    });
                })
                .orElseGet(Sketch::none);
    }
}
