package dev.wend.kernels.internal;

import dev.wend.decomposition.internal.CObstacles;
import dev.wend.decomposition.internal.PoseBox;
import dev.wend.model.Bounds;
import dev.wend.model.Deadline;
import dev.wend.model.Goal;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Trajectory;
import dev.wend.model.World;
import dev.wend.model.internal.collision.Collisions;
import dev.wend.model.internal.query.Query;
import dev.wend.model.internal.robot.Motion;
import dev.wend.planners.internal.hybridastar.HybridAStar;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.run.WorldCache;
import dev.wend.planners.internal.steering.Steering;
import dev.wend.refinement.internal.Refiner;
import dev.wend.solvers.internal.qp.StageQp;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The loops that a plan spends most of its time in, on a field of posts and boxes. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 1)
public class Kernels {
    static final int POSES = 100;
    static final int STAGES = 50;

    final Problem problem;
    private final Query query;
    private final Collisions collisions;
    private final CObstacles obstacles;
    private final Steering steering;
    private final List<Pose> poses = new ArrayList<>();
    private final StageQp qp = new StageQp(STAGES, 3, 3, 3);
    private final Trajectory guess;

    public Kernels() {
        SplittableRandom random = new SplittableRandom(1);
        List<Shape> shapes = new ArrayList<>();
        for (int i = 0; i < 60; i++) {
            Point at = new Point(random.nextDouble(-8, 8), random.nextDouble(-6, 6));
            shapes.add(i % 2 == 0 ? Shape.circle(at.x(), at.y(), 0.2) : Shape.box(at, 0.8, 0.3, random.nextDouble(3)));
        }
        World field = World.of(new Bounds(-10, -6, 10, 6)).withObstacles(shapes);
        problem =
                Problem.of(field, Robot.unicycle(Shape.box(0.6, 0.4), 1, 1.5), new Pose(-9, -4, 0), new Pose(9, 4, 0));
        query = Query.of(problem);
        collisions = query.collisions();
        obstacles = new CObstacles(query.scene(), query.body());
        steering = Steering.of(query);
        for (int i = 0; i < POSES; i++) {
            poses.add(new Pose(random.nextDouble(-9, 9), random.nextDouble(-5, 5), random.nextDouble(-3, 3)));
        }
        buildProgram();
        guess = firstTrajectory();
    }

    /** A point in space that is drawn to (1, 1, 1), in steps of at most 0.1 along each axis, below a sloping roof. */
    private void buildProgram() {
        for (int k = 0; k < STAGES; k++) {
            for (int axis = 0; axis < 3; axis++) {
                qp.setDynamics(k, axis, axis, 1);
                qp.setDynamics(k, axis, 3 + axis, 1);
                qp.addSquare(k, 3 + axis, 1);
                qp.addBounds(k, 3 + axis, -0.1, 0.1, 1e4);
                qp.addSquare(k + 1, axis, 1);
                qp.addLinear(k + 1, axis, -1);
            }
            qp.addRow(k, new double[] {1, 1, 1, 1, 1, 1}, 1, 1.5, 1e4);
        }
    }

    /** Sweeps the footprint along an arc from each pose, and counts the clear ones. */
    @Benchmark
    public int sweeps() {
        int clear = 0;
        for (Pose pose : poses) {
            clear += collisions.isClear(pose, Motion.arc(0.5, 0.4), 0) ? 1 : 0;
        }
        return clear;
    }

    /** Labels a cell at each pose, and counts the empty ones. */
    @Benchmark
    public int cellLabels() {
        int empty = 0;
        for (Pose pose : poses) {
            PoseBox cell = PoseBox.of(pose, new Pose(pose.x() + 0.15, pose.y() + 0.15, pose.heading() + 0.5));
            empty += obstacles.label(cell) == CObstacles.Label.EMPTY ? 1 : 0;
        }
        return empty;
    }

    /** Sums the seconds of the best curve from each pose to the origin. */
    @Benchmark
    public double steeringCurves() {
        double sum = 0;
        for (Pose pose : poses) {
            sum += steering.leastSteadyCost(pose, Goal.at(new Pose(0, 0, 0)));
        }
        return sum;
    }

    /** Solves a banded program, and returns where its point ends. */
    @Benchmark
    public double stageProgram() {
        qp.solve(0.1, 1e-8);
        return qp.value(STAGES, 0);
    }

    /** Prepares the world, and searches for the first verified trajectory. */
    @Benchmark
    public final Trajectory firstTrajectory() {
        PlanningRun run = PlanningRun.begin(
                "search",
                problem,
                PlanOptions.defaults(),
                () -> new WorldCache(problem.world()),
                Double.POSITIVE_INFINITY);
        HybridAStar.findFirst(run, better -> {});
        return run.best().orElseThrow();
    }

    /** Refines that trajectory. */
    @Benchmark
    public Trajectory refinement() {
        return new Refiner(query).draft(guess, Deadline.NEVER).orElseThrow();
    }
}
