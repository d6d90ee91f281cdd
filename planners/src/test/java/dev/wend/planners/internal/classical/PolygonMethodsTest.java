package dev.wend.planners.internal.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Bounds;
import dev.wend.model.Deadline;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Shape;
import dev.wend.model.World;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

class PolygonMethodsTest {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    @ParameterizedTest
    @CsvSource({"1, 0.3, 4", "2.5, 0.1, 3", "0.2, 0.8, 5"})
    void theWayRoundADiscIsTwoTangentsAndAnArc(double obstacle, double robot, double away) {
        World world = World.of(new Bounds(-8, -8, 8, 8), Shape.circle(0, 0, obstacle));
        double radius = obstacle + robot;
        double exact = 2 * Math.sqrt(away * away - radius * radius) + 2 * radius * Math.asin(radius / away);
        assertThat(shortest(world, robot, away)).isBetween(exact, 1.005 * exact);
    }

    @ParameterizedTest
    @CsvSource({"1, 2, 0.3, 4", "0.05, 3, 0.5, 2", "2, 0.5, 0.001, 5"})
    void theWayRoundABoxIsTwoTangentsTwoArcsAndASide(double halfX, double halfY, double robot, double away) {
        World world = World.of(new Bounds(-8, -8, 8, 8), Shape.box(2 * halfX, 2 * halfY));
        double corner = Math.hypot(away - halfX, halfY);
        double slope = Math.atan2(halfY, away - halfX) + Math.asin(robot / corner);
        double exact = 2 * (Math.sqrt(corner * corner - robot * robot) + robot * slope + halfX);
        assertThat(shortest(world, robot, away)).isBetween(exact - 1e-9, exact + 0.02 * robot);
    }

    private static double shortest(World world, double radius, double away) {
        DiscQuery disc = Worlds.disc(world, radius, new Pose(-away, 0, 0), new Pose(away, 0, 0));
        return length(new VisibilityPlanner().findPath(disc).path());
    }

    /** Polygons of whole-numbered boxes are full of vertices in line and above one another. */
    @Property(tries = 30, seed = "1")
    void theReducedGraphLosesNothingAndTheTrapezoidsCoverAll(@ForAll long seed) {
        Random random = new Random(seed);
        Geometry free = FACTORY.toGeometry(new Envelope(-6, 6, -6, 6));
        for (int i = 0; i < 9; i++) {
            Coordinate at = new Coordinate(random.nextInt(7) - 4, random.nextInt(7) - 4);
            Geometry box = FACTORY.toGeometry(new Envelope(at.x, at.x + 1 + random.nextInt(2), at.y, at.y + 1));
            free = free.difference(i % 3 == 0 ? FACTORY.createPoint(at).buffer(1, 1) : box);
        }
        Polygon polygon = (Polygon) IntStream.range(0, free.getNumGeometries())
                .mapToObj(free::getGeometryN)
                .max(Comparator.comparingDouble(Geometry::getArea))
                .orElseThrow();
        FreeSpace space = FreeSpace.of(polygon, new Point(-5.5, -5.5), new Point(5.5, 5.5));
        TrapezoidalMap map = new TrapezoidalMap(space.rings(), Deadline.NEVER);
        assertThat(map.cells.stream()
                        .mapToDouble(TrapezoidalMap.TrapezoidCell::area)
                        .sum())
                .isCloseTo(polygon.getArea(), within(1e-9));
        Geometry generous = polygon.buffer(1e-7);
        assertThat(generous.covers(line(TrapezoidPlanner.path(map, space, Deadline.NEVER))))
                .isTrue();
        List<Point> path = new VisibilityGraph(space).shortestPath(Deadline.NEVER);
        assertThat(generous.covers(line(path))).isTrue();
        // Where two obstacles touch at a point, the whole graph slips between them.
        if (Arrays.stream(polygon.getCoordinates()).distinct().count()
                == polygon.getNumPoints() - space.rings().size()) {
            assertThat(length(path)).isCloseTo(wholeGraph(polygon, generous, space), within(1e-6));
        }
    }

    /** Floyd and Warshall, over all pairs of vertices that JTS finds in sight of each other. */
    private static double wholeGraph(Polygon polygon, Geometry generous, FreeSpace space) {
        List<Point> points = new ArrayList<>(List.of(space.start(), space.goal()));
        Arrays.stream(polygon.getCoordinates()).distinct().map(FreeSpace::point).forEach(points::add);
        PreparedGeometry prepared = PreparedGeometryFactory.prepare(generous);
        int size = points.size();
        double[][] costs = new double[size][size];
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < a; b++) {
                Geometry sight = line(List.of(points.get(a), points.get(b)));
                costs[a][b] = prepared.containsProperly(sight) ? sight.getLength() : 1e9;
                costs[b][a] = costs[a][b];
            }
        }
        for (int via = 0; via < size; via++) {
            for (double[] from : costs) {
                for (int b = 0; b < size; b++) {
                    from[b] = Math.min(from[b], from[via] + costs[via][b]);
                }
            }
        }
        return costs[0][1];
    }

    private static Geometry line(List<Point> path) {
        return FACTORY.createLineString(path.stream().map(FreeSpace::coordinate).toArray(Coordinate[]::new));
    }

    @Property(tries = 5, seed = "1")
    void theDiscFitsAlongEveryOutlineAndEveryPath(@ForAll long seed) {
        for (World world : List.of(Worlds.shapes(seed), Worlds.map(seed))) {
            DiscQuery disc = Worlds.across(world, 0.25);
            List<List<Point>> lines = new ArrayList<>();
            for (Coordinate[] ring :
                    FreeSpace.of(disc, 0.25 + 1e-9).orElseThrow().rings()) {
                lines.add(Arrays.stream(ring).map(FreeSpace::point).toList());
                assertThat(ring).allMatch(at -> disc.gap(at.x, at.y, 1) < 0.25 + 0.12);
            }
            for (DiscMethod method : List.of(
                    new VisibilityPlanner(),
                    new VoronoiPlanner(),
                    new TrapezoidPlanner(),
                    new Wavefront("", true, Wavefront.Spread.DUAL))) {
                lines.add(method.findPath(disc).path());
            }
            DiscQuery slimmer = Worlds.across(world, 0.25 - 1e-6);
            for (List<Point> line : lines) {
                assertThat(line).isNotEmpty();
                assertThat(IntStream.range(1, line.size())).allMatch(i -> slimmer.isOpen(line.get(i - 1), line.get(i)));
            }
        }
    }

    @Test
    void theVoronoiPathFollowsTheParabolaBetweenAPostAndAWall() {
        World world = World.of(new Bounds(-10, -3, 10, 3), Shape.circle(0, 1, 0.001));
        DiscQuery disc = Worlds.disc(world, 0.3, new Pose(-6, 0, 0), new Pose(6, 0, 0));
        assertThat(new VoronoiPlanner().findPath(disc).path())
                .filteredOn(at -> Math.abs(at.x()) < 2.5)
                .hasSizeGreaterThan(10)
                .allSatisfy(at -> assertThat(at.y()).isCloseTo(at.x() * at.x() / 8 - 1, within(0.01)));
    }

    @Test
    void aCallThatNeverReturnsIsLeftBehindAtTheDeadline() {
        AtomicBoolean begun = new AtomicBoolean();
        CompletableFuture<Optional<String>> never = new CompletableFuture<>();
        Optional<String> result = FreeSpace.await(Deadline.NEVER.orWhen(begun::get), () -> {
            begun.set(true);
            return never.join();
        });
        never.complete(Optional.of("late"));
        assertThat(result).isEmpty();
    }

    @Test
    void whatACallThrowsReachesTheCallerAsItIs() {
        for (Error fault : List.of(new OutOfMemoryError(), new StackOverflowError())) {
            assertThatThrownBy(() -> FreeSpace.await(Deadline.NEVER, () -> {
                        throw fault;
                    }))
                    .isSameAs(fault);
        }
    }

    private static double length(List<Point> path) {
        return line(path).getLength();
    }
}
