package dev.wend.planners.internal.classical;

/** The shortest path among the grown obstacles, on their reduced visibility graph (Lozano-Pérez and Wesley, 1979). */
public final class VisibilityPlanner implements DiscMethod {
    @Override
    public String name() {
        return "visibility";
    }

    @Override
    public DiscPath findPath(DiscQuery disc) {
        return FreeSpace.of(disc, disc.radius())
                .map(space -> {
                    VisibilityGraph graph = new VisibilityGraph(space);
                    return DiscPath.of(disc.between(graph.shortestPath(disc.deadline())), disc.radius() / 20, run -> {
                        run.draw("visibility graph", graph::marks);
                        space.draw(run);
                    });
                })
                .orElseGet(DiscPath::none);
    }
}
