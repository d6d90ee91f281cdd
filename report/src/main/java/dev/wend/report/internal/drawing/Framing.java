package dev.wend.report.internal.drawing;

import dev.wend.model.Bounds;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Point;
import dev.wend.model.World;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.Solid;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.RoundedBox;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Chooses the part of a world or of an airspace to show. */
public final class Framing {
    /** The blank rim, as a share of the view's span, so that nothing is drawn on the edge. */
    private static final double BORDER = 0.03;

    /** The world is cut to this many times the span of the motion, so that a short move in a large world shows. */
    private static final double CONTEXT = 8;

    /** Each solid is an element of the picture, so more would make it large and slow to show. */
    private static final int MOST_SOLIDS = 20_000;

    private double minX = Double.POSITIVE_INFINITY;
    private double minY = Double.POSITIVE_INFINITY;
    private double maxX = Double.NEGATIVE_INFINITY;
    private double maxY = Double.NEGATIVE_INFINITY;

    private Framing() {}

    /** Returns a view that holds the robot at all these places, and the world round them without a blocked rim. */
    public static Bounds of(World world, List<Point> places, double reach, boolean whole) {
        Framing view = new Framing();
        places.forEach(place -> view.include(place, reach));
        double room = whole ? Double.POSITIVE_INFINITY : (CONTEXT - 1) / 2 * view.span();
        Bounds open = world.map().flatMap(Framing::freePart).orElse(world.bounds());
        Bounds bounds = world.bounds();
        Point low = new Point(
                Math.max(Math.max(open.minX(), bounds.minX()), view.minX - room),
                Math.max(Math.max(open.minY(), bounds.minY()), view.minY - room));
        Point high = new Point(
                Math.min(Math.min(open.maxX(), bounds.maxX()), view.maxX + room),
                Math.min(Math.min(open.maxY(), bounds.maxY()), view.maxY + room));
        view.include(low, 0);
        view.include(high, 0);
        double border = Math.max(BORDER * view.span(), 1e-3);
        return new Bounds(view.minX - border, view.minY - border, view.maxX + border, view.maxY + border);
    }

    private static Optional<Bounds> freePart(OccupancyGrid map) {
        Framing free = new Framing();
        for (int row = 0; row < map.rows(); row++) {
            int first = 0;
            int last = map.columns() - 1;
            while (first <= last && map.isBlocked(first, row)) {
                first++;
            }
            while (first < last && map.isBlocked(last, row)) {
                last--;
            }
            if (first <= last) {
                free.include(map.toWorld(first + 0.5, row + 0.5), map.resolution());
                free.include(map.toWorld(last + 0.5, row + 0.5), map.resolution());
            }
        }
        return free.minX < free.maxX && free.minY < free.maxY
                ? Optional.of(new Bounds(free.minX, free.minY, free.maxX, free.maxY))
                : Optional.empty();
    }

    private void include(Point point, double radius) {
        minX = Math.min(minX, point.x() - radius);
        minY = Math.min(minY, point.y() - radius);
        maxX = Math.max(maxX, point.x() + radius);
        maxY = Math.max(maxY, point.y() + radius);
    }

    private double span() {
        return Math.max(maxX - minX, maxY - minY);
    }

    /** Returns a box that holds an airspace's bounds, the start and the goal. */
    public static Solid.Box of(FlightProblem problem) {
        Solid.Box bounds = problem.airspace().bounds();
        return new Solid.Box(
                Geometry3d.lower(bounds.min(), Geometry3d.lower(problem.start(), problem.goal())),
                Geometry3d.upper(bounds.max(), Geometry3d.upper(problem.start(), problem.goal())));
    }

    /** Returns the axis that runs to the right in the side view: the longer of x and y. */
    public static int sideAxis(Solid.Box view) {
        return view.size().x() >= view.size().y() ? 0 : 1;
    }

    /** Returns the obstacles in view; of very many, the largest. */
    public static List<RoundedBox> solids(FlightProblem problem) {
        Solid.Box view = of(problem);
        return problem.airspace().obstacles().stream()
                .map(RoundedBox::of)
                .filter(solid -> solid.distance(view) <= 0)
                .sorted(Comparator.comparingDouble(solid -> -solid.core().size().norm() - 2 * solid.rounding()))
                .limit(MOST_SOLIDS)
                .toList();
    }

    /** Returns a box as it is seen with these axes to the right and up. */
    public static Bounds flat(Solid.Box box, int right, int up) {
        return new Bounds(
                box.min().get(right),
                box.min().get(up),
                Math.nextUp(box.max().get(right)),
                Math.nextUp(box.max().get(up)));
    }
}
