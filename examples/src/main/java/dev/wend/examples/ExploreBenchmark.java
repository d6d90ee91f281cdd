package dev.wend.examples;

import com.sun.management.ThreadMXBean;
import dev.wend.drivers.DriveOptions;
import dev.wend.drivers.Driver;
import dev.wend.drivers.Drivers;
import dev.wend.drivers.Run;
import dev.wend.drivers.sensing.Lidar;
import dev.wend.drivers.sensing.Lidars;
import dev.wend.explore.Exploration;
import dev.wend.explore.ExploreOptions;
import dev.wend.explore.Explorer;
import dev.wend.explore.Replan;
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
 */
public final class ExploreBenchmark {
    private static final double SPACING = 5;
    private static final double RANGE = 4;

    private ExploreBenchmark() {}

    /** Times are in seconds, and memory in bytes. */
    private record Figures(
            int replans,
            double mean,
            double slowest,
            double slowestOnClock,
            double leg,
            double allocated,
            double kept) {}

    public static void main(String[] arguments) {
        int walls = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10;
        System.out.println(
                "planner  metres  replans  mean CPU ms  slowest CPU ms  slowest ms  shortest leg s  slowest/leg   replan MB  result MB");
        for (String planner : List.of("miqp", "prm")) {
            for (int warming = 0; warming < walls / 3; warming++) {
                measure(planner, walls);
            }
            Figures near = print(planner, walls);
            Figures far = print(planner, arguments.length > 1 ? Integer.parseInt(arguments[1]) : 10 * walls);
            System.out.printf(
                    Locale.ROOT,
                    "%s, long over short: mean CPU %.2f, slowest CPU %.2f, replan memory %.2f%n",
                    planner,
                    far.mean / near.mean,
                    far.slowest / near.slowest,
                    far.allocated / near.allocated);
        }
    }

    private static Figures print(String planner, int walls) {
        Figures it = measure(planner, walls);
        System.out.printf(
                Locale.ROOT,
                "%-7s %7.0f %8d %12.1f %15.1f %11.1f %15.1f %12.4f %11.2f %10.2f%n",
                planner,
                walls * SPACING,
                it.replans,
                1e3 * it.mean,
                1e3 * it.slowest,
                1e3 * it.slowestOnClock,
                it.leg,
                it.slowestOnClock / it.leg,
                it.allocated / 1e6,
                it.kept / 1e6);
        return it;
    }

    /** A replan's memory is the mean that this thread allocates for it and for the scan that caused it. */
    private static Figures measure(String planner, int walls) {
        Problem problem = slalom(walls);
        Driver robot = Drivers.sim(problem);
        Lidar lidar = Lidars.sim(problem.world(), robot, RANGE);
        long[] atStep = new long[1];
        DoubleSummaryStatistics allocated = new DoubleSummaryStatistics();
        ExploreOptions options = ExploreOptions.defaults()
                .withPlanner(planner)
                .withDriving(DriveOptions.defaults().withListener(step -> atStep[0] = allocatedBytes()))
                .withListener(replan -> allocated.accept((double) (allocatedBytes() - atStep[0])));
        double before = liveBytes();
        Exploration<Run> result = Explorer.drive(problem, robot, lidar, options);
        double after = liveBytes();
        if (result.run().cause() != Run.Cause.ARRIVED) {
            throw new IllegalStateException(
                    planner + " did not arrive: " + result.run().reason());
        }
        DoubleSummaryStatistics cpu =
                result.replans().stream().mapToDouble(Replan::cpuSeconds).summaryStatistics();
        return new Figures(
                result.replans().size(),
                cpu.getAverage(),
                cpu.getMax(),
                result.maxReplanSeconds(),
                shortestLeg(result.run()),
                allocated.getAverage(),
                after - before);
    }

    private static long allocatedBytes() {
        return ManagementFactory.getPlatformMXBean(ThreadMXBean.class).getCurrentThreadAllocatedBytes();
    }

    private static double liveBytes() {
        double least = Double.POSITIVE_INFINITY;
        // The serial collector leaves some garbage in place, except every fourth time.
        for (int i = 0; i < 4; i++) {
            ManagementFactory.getMemoryMXBean().gc();
            least = Math.min(least, (double)
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
        }
        return least;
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
    private static Problem slalom(int walls) {
        Random random = new Random(1);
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
