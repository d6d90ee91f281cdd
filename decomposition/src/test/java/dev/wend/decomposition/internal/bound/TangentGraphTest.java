package dev.wend.decomposition.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Bounds;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Shape;
import dev.wend.model.World;
import dev.wend.model.internal.collision.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

class TangentGraphTest {
    private static final Bounds ROOM = new Bounds(-5, -5, 5, 5);
    private static final GeometryFactory JTS = new GeometryFactory();

    private static List<Double> lengths(World world, double radius, Point from, Point to, int most) {
        WorkBudget work = new WorkBudget();
        TangentGraph graph = new TangentGraph(new DiscObstacles(new Scene(world), radius, to, 0, work), from, 30, work);
        List<Double> lengths = new ArrayList<>();
        while (lengths.size() < most && graph.frontier() < 60) {
            graph.step(60).ifPresent(path -> lengths.add(path.length()));
        }
        return lengths;
    }

    @Test
    void aPostIsPassedOnEitherSideAndThenWithALap() {
        double round = 2 * Math.sqrt(15) + 2 * Math.asin(0.25);
        List<Double> lengths =
                lengths(World.of(ROOM, Shape.circle(0, 0, 0.7)), 0.3, new Point(-4, 0), new Point(4, 0), 6);
        for (int i = 0; i < 6; i++) {
            int laps = i / 2;
            assertThat(lengths.get(i)).isCloseTo(round + 2 * Math.PI * laps, within(1e-4));
        }
    }

    @Test
    void cornersInLineMakeNoRouteTwice() {
        World aisle = World.of(
                ROOM,
                Shape.box(new Point(-2, -2), 1, 6, 0),
                Shape.box(new Point(0, -2), 1, 6, 0),
                Shape.box(new Point(2, -2), 1, 6, 0));
        assertThat(lengths(aisle, 0.25, new Point(-4, 0), new Point(4, 0), 5)).hasSize(1);
    }

    /** JTS grows the obstacles into polygons a little inside the true ones, and a little outside. */
    @Property(tries = 10, seed = "1")
    void theFirstPathIsTheShortest(@ForAll long seed) {
        Random random = new Random(seed);
        List<Geometry> shapes = new ArrayList<>();
        World world = random.nextBoolean() ? map(random, shapes) : scattered(random, shapes);
        double radius = random.nextDouble(0.1, 0.4);
        Geometry outer = free(shapes, radius * 1.04);
        Point from = inside(outer, random);
        Point to = inside(outer, random);
        double length = lengths(world, radius, from, to, 1).stream().findFirst().orElse(Double.POSITIVE_INFINITY);
        assertThat(length)
                .isBetween(shortest(free(shapes, radius * 0.999), from, to) - 1e-6, shortest(outer, from, to) + 1e-6);
    }

    private static World scattered(Random random, List<Geometry> into) {
        List<Shape> shapes = new ArrayList<>();
        for (int i = 0; i < 14; i++) {
            Point at = new Point(random.nextDouble(-5, 5), random.nextDouble(-5, 5));
            Shape.Polygon box = (Shape.Polygon)
                    Shape.box(at, random.nextDouble(0.05, 5), random.nextDouble(0.05, 1), random.nextDouble(3));
            shapes.add(box);
            into.add(hull(box.shell()));
        }
        return World.of(ROOM).withObstacles(shapes);
    }

    /** The map reaches beyond the room however it is turned. */
    private static World map(Random random, List<Geometry> into) {
        double heading = random.nextInt(2) * random.nextDouble(6);
        Pose corner = new Pose(
                -8 * (Math.cos(heading) - Math.sin(heading)), -8 * (Math.cos(heading) + Math.sin(heading)), heading);
        boolean[][] blocked = new boolean[40][40];
        for (int i = 0; i < 30; i++) {
            int column = random.nextInt(5, 35);
            int row = random.nextInt(5, 35);
            int across = random.nextInt(2);
            int up = random.nextInt(-1, 2);
            for (int k = random.nextInt(5); k >= 0; k--) {
                blocked[column + k * across][row + k * up] = true;
            }
        }
        OccupancyGrid map = new OccupancyGrid(40, 40, 0.4, corner, (column, row) -> blocked[column][row]);
        for (int i = 0; i < 1600; i++) {
            int column = i / 40;
            int row = i % 40;
            if (blocked[column][row]) {
                into.add(hull(List.of(
                        map.toWorld(column, row),
                        map.toWorld(column + 1, row),
                        map.toWorld(column, row + 1),
                        map.toWorld(column + 1, row + 1))));
            }
        }
        return World.of(map).withBounds(ROOM);
    }

    private static Geometry hull(List<Point> points) {
        return JTS.createMultiPointFromCoords(
                        points.stream().map(p -> new Coordinate(p.x(), p.y())).toArray(Coordinate[]::new))
                .convexHull();
    }

    private static Geometry free(List<Geometry> shapes, double radius) {
        Geometry room = JTS.toGeometry(new Envelope(radius - 5, 5 - radius, radius - 5, 5 - radius));
        return room.difference(JTS.buildGeometry(
                        shapes.stream().map(shape -> shape.buffer(radius, 3)).toList())
                .union());
    }

    private static Point inside(Geometry free, Random random) {
        Coordinate at;
        do {
            at = new Coordinate(random.nextDouble(-5, 5), random.nextDouble(-5, 5));
        } while (!free.contains(JTS.createPoint(at)));
        return new Point(at.x, at.y);
    }

    /** Dijkstra's algorithm over all pairs of vertices. */
    private static double shortest(Geometry free, Point from, Point to) {
        PreparedGeometry room = PreparedGeometryFactory.prepare(free.buffer(1e-7, 1));
        List<Coordinate> nodes =
                new ArrayList<>(List.of(new Coordinate(from.x(), from.y()), new Coordinate(to.x(), to.y())));
        nodes.addAll(List.of(free.getCoordinates()));
        double[] costs = new double[nodes.size()];
        Arrays.fill(costs, 1, costs.length, Double.POSITIVE_INFINITY);
        Set<Integer> open = IntStream.range(0, costs.length).boxed().collect(Collectors.toCollection(HashSet::new));
        while (open.contains(1)) {
            int at = Collections.min(
                    open,
                    Comparator.comparingDouble(i -> costs[i] + nodes.get(i).distance(nodes.get(1))));
            open.remove(at);
            for (int next : open) {
                double cost = costs[at] + nodes.get(at).distance(nodes.get(next));
                if (cost < costs[next]
                        && room.contains(JTS.createLineString(new Coordinate[] {nodes.get(at), nodes.get(next)}))) {
                    costs[next] = cost;
                }
            }
        }
        return costs[1];
    }
}
