package dev.wend.model.internal.collision;

import dev.wend.model.Bounds;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.World;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A world prepared for queries: convex obstacles in a spatial index, and the borders as half-planes. Safe to share
 * between threads and queries.
 *
 * <p>Everything is in the local frame, which is the world's moved to near the middle of the bounds, so that survey
 * coordinates keep their precision.
 */
public final class Scene {
    /** Standing exactly on a border is allowed, whatever the rounding. */
    private static final double ROUNDING = 1e-9;

    private final Point origin;
    private final Bounds bounds;
    private final boolean confinesFootprint;
    private final List<Border> borders = new ArrayList<>();
    private final ShapeIndex shapes;
    private final SpeedZones zones;
    private final @Nullable GridIndex grid;

    /** The half-plane of points whose product with the inward unit normal is at least {@code offset}. */
    public record Border(double normalX, double normalY, double offset) {
        /** Returns how far inside a point lies. */
        public double gap(double x, double y) {
            return normalX * x + normalY * y - offset;
        }

        /** Returns how far inside a piece lies. */
        public double gap(ConvexPiece piece) {
            return piece.lowest(normalX, normalY) - piece.radius - offset;
        }
    }

    /** Keeps no reference to the world itself, so that a cache may hold that weakly. */
    public Scene(World world) {
        Bounds outer = world.bounds();
        origin = new Point(Math.rint((outer.minX() + outer.maxX()) / 2), Math.rint((outer.minY() + outer.maxY()) / 2));
        bounds = new Bounds(
                outer.minX() - origin.x(),
                outer.minY() - origin.y(),
                outer.maxX() - origin.x(),
                outer.maxY() - origin.y());
        confinesFootprint = world.confine() == World.Confine.FOOTPRINT;
        enclose(new Pose(bounds.minX(), bounds.minY(), 0), bounds.width(), bounds.height());
        List<ConvexPiece> pieces = new ArrayList<>();
        world.obstacles().forEach(shape -> pieces.addAll(ConvexDecomposition.of(shape, origin, 0)));
        shapes = new ShapeIndex(pieces, bounds);
        zones = new SpeedZones(world.zones(), origin, bounds);
        OccupancyGrid map = world.map().orElse(null);
        grid = map == null ? null : new GridIndex(map, toLocal(map.origin()));
        if (map != null && (map.origin().heading() != 0 || !map.extent().equals(outer))) {
            enclose(toLocal(map.origin()), map.columns() * map.resolution(), map.rows() * map.resolution());
        }
    }

    /**
     * Takes over what is still true of an earlier scene, whose world differs only in which map cells are blocked.
     * Returns boxes that hold all the differences.
     */
    public List<Bounds> inherit(Scene earlier) {
        if (grid == null || earlier.grid == null || !bounds.equals(earlier.bounds)) {
            throw new IllegalArgumentException("the two scenes are not maps of the same place");
        }
        return grid.inherit(earlier.grid);
    }

    private void enclose(Pose corner, double width, double height) {
        double cos = Math.cos(corner.heading());
        double sin = Math.sin(corner.heading());
        double alongX = cos * corner.x() + sin * corner.y();
        double alongY = cos * corner.y() - sin * corner.x();
        borders.add(new Border(cos, sin, alongX - ROUNDING));
        borders.add(new Border(-cos, -sin, -alongX - width - ROUNDING));
        borders.add(new Border(-sin, cos, alongY - ROUNDING));
        borders.add(new Border(sin, -cos, -alongY - height - ROUNDING));
    }

    /** Returns the world position of the local frame's origin. */
    public Point origin() {
        return origin;
    }

    public Bounds bounds() {
        return bounds;
    }

    /** Returns whether the borders hold the whole body, and not just its origin. */
    public boolean confinesFootprint() {
        return confinesFootprint;
    }

    public SpeedZones zones() {
        return zones;
    }

    public List<Border> borders() {
        return borders;
    }

    /** Returns how far inside the borders a placed body lies, or its origin (x, y) if only that is confined. */
    public double borderGap(ConvexPiece[] body, double x, double y) {
        double gap = Double.POSITIVE_INFINITY;
        for (Border border : borders) {
            if (confinesFootprint) {
                for (ConvexPiece piece : body) {
                    gap = Math.min(gap, border.gap(piece));
                }
            } else {
                gap = Math.min(gap, border.gap(x, y));
            }
        }
        return gap;
    }

    /** Returns whether there is neither an obstacle nor a map. */
    public boolean isEmpty() {
        return grid == null && shapes.isEmpty();
    }

    public Pose toLocal(Pose pose) {
        return new Pose(pose.x() - origin.x(), pose.y() - origin.y(), pose.heading(), pose.hitch());
    }

    public Pose toWorld(Pose pose) {
        return new Pose(pose.x() + origin.x(), pose.y() + origin.y(), pose.heading(), pose.hitch());
    }

    public Point toWorld(double x, double y) {
        return new Point(x + origin.x(), y + origin.y());
    }

    /** Shows the test each obstacle whose bounding box meets the rectangle, once, until it answers true. */
    public boolean anyNear(double left, double bottom, double right, double top, Predicate<ConvexPiece> test) {
        return shapes.anyNear(left, bottom, right, top, test)
                || (grid != null && grid.anyNear(left, bottom, right, top, test));
    }

    /** Returns whether an obstacle crosses the line between two points. */
    public boolean isCrossed(double x0, double y0, double x1, double y1) {
        SignedDistance separation = new SignedDistance();
        return (x0 != x1 || y0 != y1)
                && anyNear(
                        Math.min(x0, x1),
                        Math.min(y0, y1),
                        Math.max(x0, x1),
                        Math.max(y0, y1),
                        obstacle -> separation.ofSegment(x0, y0, x1, y1, obstacle) <= 0);
    }

    /** Appends each obstacle whose bounding box meets the rectangle. */
    public void collect(double left, double bottom, double right, double top, List<ConvexPiece> into) {
        anyNear(left, bottom, right, top, piece -> !into.add(piece));
    }
}
