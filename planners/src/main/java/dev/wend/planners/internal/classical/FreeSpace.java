package dev.wend.planners.internal.classical;

import dev.wend.model.Deadline;
import dev.wend.model.Layer;
import dev.wend.model.Point;
import dev.wend.model.internal.collision.Scene;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.solvers.internal.Watchdog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;

/**
 * The piece of the plane outside the grown obstacles that holds both ends of a query, as a polygon with holes. It may
 * leave out some free positions, but holds none that is not free.
 *
 * @param rings closed, with the free side on the left
 * @param start the path's beginning, or a point close by that is strictly inside; so too the goal
 */
record FreeSpace(List<Coordinate[]> rings, Point start, Point goal) {
    private static final int CELLS_PER_RADIUS = 6; // tracing gives away 1.5 cells, so this is a quarter radius

    /** Returns the piece, unless the ends lie in different ones or time is up. */
    static Optional<FreeSpace> of(DiscQuery disc, double growth) {
        Scene scene = disc.query().scene();
        Deadline deadline = disc.deadline();
        double inset = disc.inset(growth);
        boolean traced = disc.query().problem().world().map().isPresent();
        double cell = traced ? InflatedGrid.cellSize(disc.query(), disc.radius() / CELLS_PER_RADIUS) : 0;
        Envelope ends = new Envelope(coordinate(disc.from().position()), coordinate(disc.to()));
        double within = disc.radius() + 4 * cell;
        List<Polygon> pieces = await(
                        deadline,
                        () -> traced
                                ? FreeSpaceContours.pieces(scene, cell, growth, inset, ends, within, deadline)
                                : GrownShapes.pieces(scene, growth, inset, deadline))
                .orElse(List.of());
        for (Polygon piece : pieces) {
            IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(piece);
            Predicate<Point> inside = point -> locator.locate(coordinate(point)) == Location.INTERIOR;
            Optional<Point> start = disc.snap(disc.from().position(), within, inside);
            Optional<Point> goal = start.flatMap(found -> disc.snap(disc.to(), within, inside));
            if (start.isPresent() && goal.isPresent()) {
                return Optional.of(of(piece, start.get(), goal.get()));
            }
        }
        return Optional.empty();
    }

    static FreeSpace of(Polygon polygon, Point start, Point goal) {
        List<Coordinate[]> rings = new ArrayList<>();
        for (int i = -1; i < polygon.getNumInteriorRing(); i++) {
            LinearRing ring = i < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i);
            rings.add((Orientation.isCCW(ring.getCoordinates()) == (i < 0) ? ring : ring.reverse()).getCoordinates());
        }
        return new FreeSpace(rings, start, goal);
    }

    static Coordinate coordinate(Point point) {
        return new Coordinate(point.x(), point.y());
    }

    static Point point(Coordinate coordinate) {
        return new Point(coordinate.x, coordinate.y);
    }

    void draw(PlanningRun run) {
        run.draw("grown obstacles", () -> rings.stream().map(FreeSpace::mark).toList());
    }

    private static Layer.Mark mark(Coordinate[] ring) {
        return new Layer.Line(Arrays.stream(ring).map(FreeSpace::point).toList());
    }

    /**
     * Holds a deadline over calls into JTS, which cannot be interrupted, by making them on a daemon thread. Work that is
     * given up runs on to its own next look at the deadline, so it must share nothing that its caller goes on to use.
     * What it throws in time is thrown here.
     */
    static <T> Optional<T> await(Deadline deadline, Supplier<Optional<T>> work) {
        return deadline.hasPassed()
                ? Optional.empty()
                : Watchdog.run(deadline, 0, work::get).flatMap(result -> result);
    }
}
