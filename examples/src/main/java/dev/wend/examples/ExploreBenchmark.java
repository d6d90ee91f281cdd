package dev.wend.examples;

import com.sun.management.ThreadMXBean;
import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Driver;
import dev.wend.drivers.Drivers;
import dev.wend.drivers.Run;
import dev.wend.drivers.sensing.Lidar;
import dev.wend.drivers.sensing.Lidars;
import dev.wend.explore.ExploreOptions;
import dev.wend.explore.Explorer;
import dev.wend.model.Bounds;
import dev.wend.model.Goal;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Start;
import dev.wend.model.World;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Measures both replanners in a slalom, and in one that is ten times as long. A leg is the drive from one wall of the
 * slalom to the next. The arguments are the numbers of walls in the two, 10 and 100 if left out.
 *
 * <p>The slowest of many replans is slower than the slowest of few, by chance alone. So the long slalom is compared
 * with as many short ones as it takes to have each of its walls once.
 */
public final class ExploreBenchmark {
    private static final double SPACING = 5;
    private static final double RANGE = 4;

    private ExploreBenchmark() {}

    /** Times are in seconds, and memory in bytes. */
    private static final class Figures {
        final DoubleSummaryStatistics cpu = new DoubleSummaryStatistics();
        final DoubleSummaryStatistics clock = new DoubleSummaryStatistics();
        final DoubleSummaryStatistics allocated = new DoubleSummaryStatistics();
        double leg = Double.POSITIVE_INFINITY;
    }

    public static void main(String[] arguments) {
        int few = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10;
        int many = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 10 * few;
        System.out.println(
                "planner  metres  runs  replans  mean CPU ms  slowest CPU ms  slowest ms  shortest leg s  slowest/leg  mean MB  most MB");
        for (String planner : List.of("miqp", "prm")) {
            measure(planner, few, few / 3);
            // The long one comes first, so that a compiler that is still at work counts against it.
            Figures far = print(planner, many, 1);
            Figures near = print(planner, few, Math.max(1, many / few));
            System.out.printf(
                    Locale.ROOT,
                    "%s, long over short: mean CPU %.2f, slowest CPU %.2f, mean memory %.2f, most memory %.2f%n",
                    planner,
                    far.cpu.getAverage() / near.cpu.getAverage(),
                    far.cpu.getMax() / near.cpu.getMax(),
                    far.allocated.getAverage() / near.allocated.getAverage(),
                    far.allocated.getMax() / near.allocated.getMax());
        }
    }

    private static Figures print(String planner, int walls, int runs) {
        Figures it = measure(planner, walls, runs);
        System.out.printf(
                Locale.ROOT,
                "%-7s %7.0f %5d %8d %12.1f %15.1f %11.1f %15.1f %12.4f %8.2f %8.2f%n",
                planner,
                walls * SPACING,
                runs,
                it.cpu.getCount(),
                1e3 * it.cpu.getAverage(),
                1e3 * it.cpu.getMax(),
                1e3 * it.clock.getMax(),
                it.leg,
                it.clock.getMax() / it.leg,
                it.allocated.getAverage() / 1e6,
                it.allocated.getMax() / 1e6);
        return it;
    }

    /** A replan's memory is what this thread allocates for it and for the scan that caused it. */
    private static Figures measure(String planner, int walls, int runs) {
        Random lengths = new Random(1);
        Figures figures = new Figures();
        long[] atStep = new long[1];
        ExploreOptions options = ExploreOptions.defaults()
                .withPlanner(planner)
                .withDriving(DriveOptions.defaults().withListener(step -> atStep[0] = allocatedBytes()))
                .withListener(replan -> {
                    figures.allocated.accept((double) (allocatedBytes() - atStep[0]));
                    figures.cpu.accept(replan.cpuSeconds());
                    figures.clock.accept(replan.seconds());
                });
        for (int seed = 0; seed < runs; seed++) {
            Problem problem = slalom(walls, lengths);
            Driver robot = Drivers.sim(problem);
            Lidar lidar = Lidars.sim(problem.world(), robot, RANGE);
            Run run = Explorer.drive(problem, robot, lidar, options.withSeed(seed))
                    .run();
            if (run.cause() != Run.Cause.ARRIVED) {
                throw new IllegalStateException(planner + " did not arrive: " + run.reason());
            }
            figures.leg = Math.min(figures.leg, shortestLeg(run));
        }
        return figures;
    }

    private static long allocatedBytes() {
        return ManagementFactory.getPlatformMXBean(ThreadMXBean.class).getCurrentThreadAllocatedBytes();
    }

    private static double shortestLeg(Run run) {
        double shortest = Double.POSITIVE_INFINITY;
        double passed = Double.NEGATIVE_INFINITY;
        int wall = 1;
        for (Run.Step step : run.steps()) {
            if (step.pose().x() >= wall * SPACING) {
                shortest = Math.min(shortest, step.time() - passed);
                passed = step.time();
                wall++;
            }
        }
        return shortest;
    }

    /** Returns a corridor 6 m wide, with walls across 3.5 to 4.5 m of it from either side in turn. */
    private static Problem slalom(int walls, Random random) {
        List<Shape> obstacles = new ArrayList<>();
        for (int i = 1; i <= walls; i++) {
            double length = 3.5 + random.nextDouble();
            obstacles.add(Shape.box(new Point(i * SPACING, i % 2 == 0 ? length / 2 : 6 - length / 2), 0.2, length, 0));
        }
        double end = (walls + 1) * SPACING;
        return Problem.of(
                World.of(new Bounds(0, 0, end, 6)).withObstacles(obstacles),
                Robot.unicycle(Shape.box(0.6, 0.4), 1, 1.5),
                Start.at(new Pose(1, 3, 0)),
                Goal.at(end - 1, 3));
    }
}
