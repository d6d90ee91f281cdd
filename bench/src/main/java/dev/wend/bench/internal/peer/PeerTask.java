package dev.wend.bench.internal.peer;

import dev.wend.model.Bounds;
import dev.wend.model.Drive;
import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Start;
import dev.wend.model.Tolerance;
import dev.wend.model.internal.collision.ConvexPiece;
import dev.wend.model.internal.collision.Scene;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.query.Verification;
import dev.wend.model.internal.query.Vias;
import dev.wend.model.internal.robot.RobotModel;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.Route;
import dev.wend.planners.internal.steering.RouteTiming;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * A problem as OMPL takes it: a path of Reeds–Shepp curves on the circle that the robot drives at full speed, without
 * any limit on acceleration.
 */
final class PeerTask {
    private final Query query;
    private final double speed;
    private final double radius;

    private PeerTask(Problem problem) {
        Robot robot = problem.robot();
        Range turn = robot.drive().turn();
        Drive drive = RobotModel.of(robot.drive()).withTurnLimits(turn, Double.POSITIVE_INFINITY);
        Robot instant = robot.withAcceleration(Double.POSITIVE_INFINITY).withDrive(drive);
        query = Query.of(
                Problem.of(problem.world(), instant, Start.at(problem.start().pose()), problem.goal())
                        .withTolerance(problem.tolerance()));
        speed = robot.speed().max();
        radius = speed / robot.topTurnRate();
    }

    /** Returns the task of a single trip, unless Reeds–Shepp curves do not steer the robot, or its gears, its sides or its two accelerations differ. */
    static Optional<PeerTask> of(Problem problem) {
        boolean even = Stream.of(
                        problem.robot().speed(), problem.robot().drive().turn())
                .allMatch(range -> range.min() == -range.max());
        return even
                        && Vias.isSingleTrip(problem)
                        && problem.robot().deceleration().isEmpty()
                        && RobotModel.of(problem.robot().drive()).isSimple()
                ? Optional.of(new PeerTask(problem))
                : Optional.empty();
    }

    /** Returns the text that the peer's {@code readTask} reads. */
    String text() {
        Scene scene = query.scene();
        Bounds bounds = scene.bounds();
        Pose start = query.start();
        Goal goal = query.goal();
        StringBuilder text = new StringBuilder();
        line(text, bounds.minX(), bounds.minY(), bounds.maxX(), bounds.maxY());
        text.append(scene.confinesFootprint() ? "1\n" : "0\n");
        line(text, radius, start.x(), start.y(), start.heading());
        Tolerance tolerance = query.problem().tolerance();
        line(text, goal.x(), goal.y(), goal.heading().orElse(0), tolerance.position());
        line(text, goal.heading().isPresent() ? Math.min(tolerance.heading(), Math.PI) : Math.PI);
        text.append(scene.borders().size()).append('\n');
        scene.borders().forEach(border -> line(text, border.normalX(), border.normalY(), border.offset()));
        pieces(text, query.body().pieces());
        List<ConvexPiece> obstacles = new ArrayList<>();
        double reach = query.body().reach();
        scene.collect(
                bounds.minX() - reach, bounds.minY() - reach, bounds.maxX() + reach, bounds.maxY() + reach, obstacles);
        pieces(text, obstacles);
        return text.toString();
    }

    /** Returns the seconds that the arcs take at full speed, if the verifier passes them. */
    OptionalDouble duration(List<Arc> arcs) {
        return RouteTiming.of(query)
                .time(new Route(query.start(), arcs))
                .map(query::toWorld)
                .filter(trajectory -> new Verification(query.problem(), query.scene())
                        .of(trajectory)
                        .isValid())
                .map(trajectory -> OptionalDouble.of(trajectory.length() / speed))
                .orElse(OptionalDouble.empty());
    }

    private static void pieces(StringBuilder text, List<ConvexPiece> pieces) {
        text.append(pieces.size()).append('\n');
        for (ConvexPiece piece : pieces) {
            text.append(piece.radius).append(' ').append(piece.size).append('\n');
            for (int i = 0; i < piece.size; i++) {
                line(text, piece.x[i], piece.y[i]);
            }
        }
    }

    private static void line(StringBuilder text, double... numbers) {
        for (double number : numbers) {
            text.append(number).append(' ');
        }
        text.append('\n');
    }
}
