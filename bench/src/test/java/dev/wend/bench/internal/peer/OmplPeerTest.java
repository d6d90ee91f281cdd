package dev.wend.bench.internal.peer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.wend.bench.internal.peer.PairedResult.TimedSolution;
import dev.wend.model.Bounds;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.World;
import dev.wend.planners.internal.steering.Arc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class OmplPeerTest {
    private static final Path PROGRAM = Path.of("target/ompl-peer").toAbsolutePath();
    private static final Bounds ROOM = new Bounds(1000, 0, 1010, 6);
    private static final Robot ROBOT = Robot.unicycle(Shape.box(0.6, 0.4), 2, 4);
    private static final Pose LEFT = new Pose(1001, 3, 0);
    private static final Pose RIGHT = new Pose(1009, 3, 0);

    private final OmplPeer peer = new OmplPeer(PROGRAM);

    @BeforeAll
    static void needsThePeer() {
        assumeTrue(
                Files.isExecutable(PROGRAM) || System.getenv("CI") != null, "build the peer first: make -C bench/ompl");
    }

    @Test
    void everyPathRoundDiscsBoxesAndCellsPassesTheVerifier() throws Exception {
        OccupancyGrid wall =
                new OccupancyGrid(100, 60, 0.1, new Pose(1000, 0, 0), (column, row) -> column == 70 && row > 12);
        World world = World.of(wall)
                .withObstacles(List.of(Shape.circle(1003, 3, 1), Shape.box(new Point(1005, 2), 0.05, 3, 0.3)));
        for (Robot robot :
                List.of(ROBOT, Robot.car(Shape.circle(0.1, 0, 0.3), 2, 0.5, 0.7).withAcceleration(1))) {
            PeerTask task = PeerTask.of(Problem.of(world, robot, LEFT, RIGHT)).orElseThrow();
            assertThat(peer.solve(task, "rrt-connect", 60, 5))
                    .hasSize(5)
                    .allSatisfy(solution -> assertThat(solution.duration()).isBetween(4.2, 40.0));
        }
    }

    @Test
    void aPathThroughAnObstacleOrShortOfTheGoalDoesNotCount() {
        Problem open = Problem.of(World.of(ROOM), ROBOT, LEFT, RIGHT);
        Problem blocked = Problem.of(World.of(ROOM, Shape.circle(1005, 3.6, 0.401)), ROBOT, LEFT, RIGHT);
        List<Arc> straight = List.of(new Arc(8, 0));
        assertThat(PeerTask.of(open).orElseThrow().duration(straight)).hasValue(4);
        assertThat(PeerTask.of(open).orElseThrow().duration(List.of(new Arc(7.9, 0))))
                .isEmpty();
        assertThat(PeerTask.of(blocked).orElseThrow().duration(straight)).isEmpty();
    }

    @Test
    void aWallLeavesNoPathAndAnUnknownPlannerIsRefused() throws Exception {
        World halved = World.of(ROOM, Shape.box(new Point(1005, 3), 0.01, 6, 0));
        PeerTask task = PeerTask.of(Problem.of(halved, ROBOT, LEFT, RIGHT)).orElseThrow();
        assertThat(peer.solve(task, "rrt-connect", 0.05, 2))
                .containsExactly(TimedSolution.FAILED, TimedSolution.FAILED);
        assertThatThrownBy(() -> peer.solve(task, "astrology", 1, 1)).isInstanceOf(IOException.class);
        assertThat(PeerTask.of(Problem.of(halved, ROBOT.withSpeed(new Range(0, 1)), LEFT, RIGHT)))
                .isEmpty();
    }
}
