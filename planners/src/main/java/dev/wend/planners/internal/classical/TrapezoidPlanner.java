package dev.wend.planners.internal.classical;

import dev.wend.model.Deadline;
import dev.wend.model.Point;
import java.util.ArrayList;
import java.util.List;

/** Exact cell decomposition into trapezoids, and the shortest path through the middles of the sides that they share. */
public final class TrapezoidPlanner implements DiscMethod {
    @Override
    public String name() {
        return "trapezoid";
    }

    @Override
    public DiscPath findPath(DiscQuery disc) {
        return FreeSpace.of(disc, disc.radius())
                .map(space -> {
                    TrapezoidalMap map = new TrapezoidalMap(space.rings(), disc.deadline());
                    return DiscPath.of(disc.between(path(map, space, disc.deadline())), disc.radius() / 2, run -> {
                        run.draw("trapezoids", map::marks);
                        space.draw(run);
                    });
                })
                .orElseGet(DiscPath::none);
    }

    static List<Point> path(TrapezoidalMap map, FreeSpace space, Deadline deadline) {
        EuclideanGraph graph = new EuclideanGraph();
        map.doors.forEach(door -> graph.add(door.middle()));
        int start = graph.add(space.start());
        int goal = graph.add(space.goal());
        for (TrapezoidalMap.TrapezoidCell cell : map.cells) {
            List<Integer> nodes = new ArrayList<>(cell.doors);
            for (int end : new int[] {start, goal}) {
                if (cell.holds(graph.point(end))) {
                    nodes.add(end);
                }
            }
            // Between two doors in one side the straight way would scrape along it, so it leads through the centre.
            int centre = graph.add(cell.centre());
            for (int i = 0; i < nodes.size(); i++) {
                graph.join(nodes.get(i), centre);
                for (int j = 0; j < i; j++) {
                    if (nodes.get(j) == start
                            || graph.point(nodes.get(i)).x()
                                    != graph.point(nodes.get(j)).x()) {
                        graph.join(nodes.get(i), nodes.get(j));
                    }
                }
            }
        }
        return graph.shortestPath(start, goal, deadline);
    }
}
