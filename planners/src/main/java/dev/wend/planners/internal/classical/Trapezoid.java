package dev.wend.planners.internal.classical;

import dev.wend.model.Deadline;
import dev.wend.model.Point;
import java.util.ArrayList;
import java.util.List;

/** Exact cell decomposition into trapezoids, and the shortest path through the middles of the sides that they share. */
public final class Trapezoid implements DiscMethod {
    @Override
    public String name() {
        return "trapezoid";
    }

    @Override
    public Sketch sketch(Trip trip) {
        return FreeSpace.of(trip, trip.radius())
                .map(space -> {
                    TrapezoidalMap map = new TrapezoidalMap(space.rings(), trip.deadline());
                    return Sketch.of(trip.between(path(map, space, trip.deadline())), trip.radius() / 2, run -> {
                        run.draw(
                                "trapezoids",
                                () -> map.doors.stream()
                                        .map(door -> Polylines.line(
                                                new Point(door.x(), door.low()), new Point(door.x(), door.high())))
                                        .toList());
                        space.draw(run);
                    });
                })
                .orElseGet(Sketch::none);
    }

    static List<Point> path(TrapezoidalMap map, FreeSpace space, Deadline deadline) {
        Graph graph = new Graph();
        map.doors.forEach(door -> graph.add(door.middle()));
        int start = graph.add(space.start());
        int goal = graph.add(space.goal());
        for (TrapezoidalMap.Cell cell : map.cells) {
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
                    boolean ends = nodes.get(j) == start;
                    if (ends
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
