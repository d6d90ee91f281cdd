package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Deadline;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.collision.SignedDistance;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Query;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Short paths of a body's core disc between many places, on grids that they all share. For one thread. */
public final class DiscPaths {
    /** The first grid has this many cells across the world. Finer ones are tried where it shows no way. */
    private static final int CELLS = 200;

    private static final int MOST_CELLS = 1_000_000;
    private static final int BATCH = 64;

    /** A path is pulled straight where it then keeps this share of the disc's radius: the grid's own points barely do. */
    private static final double SIGHT = 0.7;

    /** A long line is looked at in parts of so many sizes of the body. */
    private static final double PART = 8;

    private final Scene scene;
    private final BodyMeasures body;
    private final List<DiscGrid> grids = new ArrayList<>();
    private final SignedDistance separation = new SignedDistance();

    public DiscPaths(Query query) {
        scene = query.scene();
        body = BodyMeasures.of(query.body(), query.model().isHolonomic());
        double finest = Math.max(body.coreRadius(), body.size() / 4);
        double spacing =
                Math.max(finest, Math.max(scene.bounds().width(), scene.bounds().height()) / CELLS);
        for (; spacing > finest / 2; spacing /= 2) {
            grids.add(new DiscGrid(scene, body, spacing));
        }
    }

    /** Returns the corners of the path to a free pose from each of some others, or nothing where none is found. */
    public List<Optional<List<Point>>> towards(Pose target, List<Pose> origins, Deadline deadline) {
        Point source = body.core(target);
        Map<DiscGrid, HolonomicHeuristic> fields = new HashMap<>();
        List<Optional<List<Point>>> paths = new ArrayList<>();
        for (Pose origin : origins) {
            Point from = body.core(origin);
            Optional<List<Point>> path = Optional.of(List.of(from, source)).filter(line -> sees(from, source));
            for (int i = 0; i < grids.size() && path.isEmpty(); i++) {
                HolonomicHeuristic field = fields.computeIfAbsent(grids.get(i), grid -> {
                    HolonomicHeuristic made = new HolonomicHeuristic(grid, body, from, origins.size() == 1 ? 1 : 0, 0);
                    made.addSource(source);
                    return made;
                });
                path = trace(field, from, source, deadline).map(this::pulled);
            }
            paths.add(path.map(corners -> withEnds(corners, origin, target)));
        }
        return paths;
    }

    /** Spreads a field until it knows a point, and returns whether it does. */
    static boolean spread(HolonomicHeuristic field, Point to, Deadline deadline) {
        boolean alive = true;
        while (Double.isInfinite(field.known(to.x(), to.y()))
                && alive
                && field.grid.size() < MOST_CELLS
                && !deadline.hasPassed()) {
            for (int i = 0; i < BATCH && alive; i++) {
                alive = field.expand();
            }
        }
        return Double.isFinite(field.known(to.x(), to.y()));
    }

    private static Optional<List<Point>> trace(HolonomicHeuristic field, Point from, Point source, Deadline deadline) {
        if (!spread(field, from, deadline)) {
            return Optional.empty();
        }
        List<Point> points = new ArrayList<>(List.of(from));
        for (DiscGrid.DiscCell cell = field.via(); cell != null; cell = field.next(cell)) {
            points.add(new Point(cell.x(), cell.y()));
        }
        points.add(source);
        return Optional.of(points);
    }

    /** From each corner it looks ever further along the path, and then ever closer about the first point that is hidden. */
    private List<Point> pulled(List<Point> path) {
        List<Point> corners = new ArrayList<>(path.subList(0, 1));
        for (int at = 0; at + 1 < path.size(); ) {
            int seen = at + 1;
            int hidden = path.size();
            while (hidden - seen > 1) {
                int next = Math.min(2 * seen - at, (seen + hidden) / 2);
                if (sees(path.get(at), path.get(next))) {
                    seen = next;
                } else {
                    hidden = next;
                }
            }
            at = seen;
            corners.add(path.get(at));
        }
        return corners;
    }

    private boolean sees(Point from, Point to) {
        double room = SIGHT * body.coreRadius();
        int parts = (int) Math.ceil(
                Math.min(CELLS, Numbers.norm(to.x() - from.x(), to.y() - from.y()) / (PART * body.size())));
        double dx = (to.x() - from.x()) / parts;
        double dy = (to.y() - from.y()) / parts;
        return IntStream.range(0, parts).noneMatch(i -> {
            double x = from.x() + i * dx;
            double y = from.y() + i * dy;
            return scene.anyNear(
                    Math.min(x, x + dx) - room,
                    Math.min(y, y + dy) - room,
                    Math.max(x, x + dx) + room,
                    Math.max(y, y + dy) + room,
                    obstacle -> separation.ofSegment(x, y, x + dx, y + dy, obstacle) < room);
        });
    }

    private static List<Point> withEnds(List<Point> corners, Pose from, Pose to) {
        List<Point> path = new ArrayList<>(corners);
        path.set(0, from.position());
        path.set(path.size() - 1, to.position());
        return path;
    }
}
