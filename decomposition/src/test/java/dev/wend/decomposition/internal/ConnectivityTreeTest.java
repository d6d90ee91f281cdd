package dev.wend.decomposition.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.model.Bounds;
import dev.wend.model.Deadline;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Tolerance;
import dev.wend.model.World;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.query.Query;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConnectivityTreeTest {
    private static final Bounds ROOM = new Bounds(-5, -5, 5, 5);
    private static final Robot ROBOT = Robot.unicycle(Shape.box(1, 0.4), 1, 1.5);

    private static Query query(World world, Pose start, Pose goal) {
        return Query.of(Problem.of(world, ROBOT, start, goal));
    }

    private static CellTree cells(Query query) {
        return new CellTree(query.scene(), query.body(), CellTree.Resolution.AUTOMATIC);
    }

    private static ConnectivityTree tree(Query query, CellTree cells) {
        return new ConnectivityTree(query, cells, query.start(), query.goal(), Deadline.NEVER);
    }

    private static World door(double width, double angle) {
        double offset = 10 + width / 2;
        return World.of(
                ROOM,
                Shape.box(new Point(-offset * Math.sin(angle), offset * Math.cos(angle)), 0.2, 20, angle),
                Shape.box(new Point(offset * Math.sin(angle), -offset * Math.cos(angle)), 0.2, 20, angle));
    }

    private static void assertFree(Query query, Channel channel) {
        Collisions collisions = query.collisions();
        List<Pose> entries = channel.entries();
        assertThat(entries.get(0)).isEqualTo(query.start());
        for (int i = 1; i < entries.size(); i++) {
            PoseBox step = PoseBox.of(entries.get(i - 1), entries.get(i));
            assertThat(collisions.isFree(entries.get(i))).isTrue();
            assertThat(collisions.isFree(new Pose(step.middle(0), step.middle(1), step.middle(2))))
                    .isTrue();
            assertThat(channel.cells().get(i - 1).distanceTo(step.middle(0), step.middle(1)))
                    .isLessThan(1e-9);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.44, 0", "0.46, 0.4", "0.6, -0.7"})
    void aDoorWiderThanTheRobotIsFound(double width, double angle) {
        Query query = query(door(width, angle), new Pose(-3, 1, 2), new Pose(3, -1, -1));
        assertThat(tree(query, cells(query)).search(5_000_000))
                .isInstanceOfSatisfying(ConnectivityTree.Found.class, found -> assertFree(query, found.channel()));
    }

    @ParameterizedTest
    @CsvSource({"0.395, 0", "0.38, 0.4", "0.01, -0.7"})
    void aDoorNarrowerThanTheRobotIsProvedShut(double width, double angle) {
        Query query = query(door(width, angle), new Pose(-3, 1, 2), new Pose(3, -1, -1));
        assertThat(tree(query, cells(query)).search(5_000_000)).isInstanceOf(ConnectivityTree.Disconnected.class);
    }

    @Test
    void aCorridorTooNarrowToTurnInIsProvedSo() {
        Query query = query(World.of(new Bounds(-2, -0.4, 2, 0.4)), new Pose(-1, 0, 0), new Pose(1, 0, Math.PI));
        assertThat(tree(query, cells(query)).search(5_000_000)).isInstanceOf(ConnectivityTree.Disconnected.class);
    }

    @Test
    void headingsJoinAcrossTheSeam() {
        Query query = query(World.of(new Bounds(-2, -0.4, 2, 0.4)), new Pose(-1, 0, 3), new Pose(1, 0, -3));
        assertThat(tree(query, cells(query)).search(5_000_000))
                .isInstanceOfSatisfying(ConnectivityTree.Found.class, found -> {
                    assertFree(query, found.channel());
                    assertThat(found.channel().entries())
                            .allSatisfy(entry -> assertThat(entry.heading()).isBetween(2.5, 3.8));
                });
    }

    @Test
    void aWallWithinTheGoalsToleranceIsNoProof() {
        Problem problem = Problem.of(door(0.01, 0), ROBOT, new Pose(-3, 1, 0), new Pose(0.8, 1, 0))
                .withTolerance(new Tolerance(2, 1));
        Query query = Query.of(problem);
        assertThat(tree(query, cells(query)).search(5_000_000)).isInstanceOf(ConnectivityTree.Undecided.class);
    }

    @Test
    void branchesPassABlockOnBothSides() {
        Query query = query(World.of(ROOM, Shape.box(2, 2)), new Pose(-4, 0.2, 0), new Pose(4, 0, 0));
        ConnectivityTree tree = tree(query, cells(query));
        Channel first = ((ConnectivityTree.Found) tree.search(100_000)).channel();
        List<Channel> branches = tree.branches(first, 4, 1.5 * first.weight(), 100_000);
        branches.forEach(branch -> assertFree(query, branch));
        assertThat(branches.stream()
                        .map(branch -> Math.signum(
                                branch.entries().stream().mapToDouble(Pose::y).sum())))
                .containsExactlyInAnyOrder(1.0, -1.0);
    }

    @Test
    void aSharedTreeGivesAQueryWhatAFreshOneDoes() {
        World world = door(0.5, 0.2);
        Query first = query(world, new Pose(-2, -3, 0), new Pose(2, 3, 1));
        Query second = query(world, new Pose(-3, 1, 2), new Pose(3, -1, -1));
        CellTree shared = cells(first);
        tree(first, shared).search(5_000_000);
        assertThat(tree(second, shared).search(5_000_000))
                .isEqualTo(tree(second, cells(second)).search(5_000_000));
    }

    @Test
    void aShortQueryInAHugeMapLooksAtFewCells() {
        List<Shape> posts = IntStream.range(0, 10_000)
                .mapToObj(i -> Shape.circle(10 * Math.floorDiv(i, 100) - 495, 10 * (i % 100) - 495, 1))
                .toList();
        Query query = query(
                World.of(new Bounds(-500, -500, 500, 500)).withObstacles(posts), new Pose(0, 5, 0), new Pose(20, 5, 0));
        ConnectivityTree tree = tree(query, cells(query));
        assertThat(tree.search(100_000)).isInstanceOf(ConnectivityTree.Found.class);
        assertThat(tree.cells()).hasSizeLessThan(3000);
    }
}
