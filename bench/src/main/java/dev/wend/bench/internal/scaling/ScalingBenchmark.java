package dev.wend.bench.internal.scaling;

import dev.wend.model.Bounds;
import dev.wend.model.Itinerary;
import dev.wend.model.MovingObstacle;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Plan;
import dev.wend.model.PlanListener;
import dev.wend.model.PlanOptions;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Via;
import dev.wend.model.World;
import dev.wend.planners.Wend;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Prints the time and the memory of default plans at two sizes of each {@link ProblemFamily}, and on a huge map. */
public final class ScalingBenchmark {
    /** The least of several times leaves out the machine's noise. */
    private static final int RUNS = 3;

    private static final int FACTOR = 10;
    private static final int HUGE_CELLS = 10_000;
    private static final MemoryMXBean MEMORY = ManagementFactory.getMemoryMXBean();

    private ScalingBenchmark() {}

    private record Cost(double first, double seconds, double megabytes) {}

    /** The arguments may name the families to measure. */
    public static void main(String[] arguments) {
        List<ProblemFamily> families = Arrays.stream(ProblemFamily.values())
                .filter(family -> arguments.length == 0
                        || List.of(arguments).contains(family.name().toLowerCase(Locale.ROOT)))
                .toList();
        families.forEach(family -> measure(family.at(1)));
        System.out.println("case\tfirst_ms\tseconds\tlive_mb");
        for (ProblemFamily family : families) {
            String name = family.name().toLowerCase(Locale.ROOT);
            Cost small = measure(family.at(1));
            Cost large = measure(family.at(FACTOR));
            print(name, small);
            print(name + " x10", large);
            System.out.printf(
                    Locale.ROOT,
                    "%s ratio\t%.1f\t%.1f\t%.1f%n",
                    name,
                    large.first / small.first,
                    large.seconds / small.seconds,
                    large.megabytes / small.megabytes);
        }
        if (arguments.length == 0) {
            print("10000 x 10000 cells, 450 m", measure(ProblemFamily.onMap(HUGE_CELLS, 450)));
        }
    }

    private static void print(String name, Cost cost) {
        System.out.printf(Locale.ROOT, "%s\t%.1f\t%.3f\t%.1f%n", name, 1000 * cost.first, cost.seconds, cost.megabytes);
    }

    /** Returns the least times of a few runs. Another run collects the garbage at each stage, to see what is alive. */
    private static Cost measure(Problem problem) {
        double first = Double.POSITIVE_INFINITY;
        double seconds = first;
        for (int run = 0; run < RUNS; run++) {
            Plan plan = Wend.plan(problem);
            if (!(plan instanceof Plan.Solved solved)) {
                throw new IllegalStateException("a problem of the benchmark was not solved: " + plan);
            }
            first = Math.min(first, solved.firstSeconds());
            seconds = Math.min(seconds, plan.report().seconds());
        }
        Watcher watcher = new Watcher();
        Wend.plan(problem, PlanOptions.defaults().withListener(watcher));
        return new Cost(first, seconds, (watcher.most - watcher.before) / 1e6);
    }

    private static final class Watcher implements PlanListener {
        final long before = live();
        long most = before;

        @Override
        public void improved(Plan.Solved plan) {
            most = Math.max(most, live());
        }

        @Override
        public void stage(String description) {
            most = Math.max(most, live());
        }

        private static long live() {
            MEMORY.gc();
            return MEMORY.getHeapMemoryUsage().getUsed();
        }
    }

    /** A family of problems that grow in one respect, and stay the same in the others as far as they can. */
    enum ProblemFamily {
        /** A map of one fixed clutter, with a route of 15 m in its middle. */
        AREA {
            @Override
            Problem at(int size) {
                return onMap((int) (1000 * Math.sqrt(size)), 15);
            }
        },
        /** Ever more, and ever smaller, posts in the same clumps of one yard. */
        OBSTACLES {
            @Override
            Problem at(int size) {
                SplittableRandom random = new SplittableRandom(1);
                List<Shape> posts = new ArrayList<>();
                for (int clump = 0; clump < 100; clump++) {
                    double x = 4 * (clump / 10) + random.nextDouble(1, 3);
                    double y = 4 * (clump % 10) + random.nextDouble(1, 3);
                    SplittableRandom own = random.split();
                    for (int i = 0; i < 5 * size; i++) {
                        posts.add(Shape.circle(
                                x + own.nextDouble(-0.5, 0.5), y + own.nextDouble(-0.5, 0.5), 0.2 / Math.sqrt(size)));
                    }
                }
                World yard = World.of(new Bounds(-2, -2, 42, 42)).withObstacles(posts);
                return Problem.of(yard, ROBOT, new Pose(-1, 10, 0), new Pose(41, 30, 0));
            }
        },
        /** One map, with a route of 14 m times the size. */
        ROUTE {
            @Override
            Problem at(int size) {
                return onMap(4000, 14 * size);
            }
        },

        /** Five places for each unit of size, in a given order, in a zigzag along a row of posts. */
        VISITS {
            @Override
            Problem at(int size) {
                int count = 5 * size;
                List<Via> vias = IntStream.range(0, count)
                        .mapToObj(i -> Via.at(3 + 3.0 * i, i % 2 == 0 ? 1 : 5).withDwell(i % 3 == 0 ? 1 : 0))
                        .toList();
                List<Shape> posts = IntStream.range(0, count)
                        .mapToObj(i -> Shape.circle(4.5 + 3 * i, 3.1, 0.4))
                        .toList();
                World aisle = World.of(new Bounds(0, 0, 3.0 * count + 4, 6)).withObstacles(posts);
                return Problem.of(aisle, ROBOT, new Pose(1, 3, 0), new Pose(3.0 * count + 3, 3, 0))
                        .withItinerary(Itinerary.inOrder(vias));
            }
        },

        /** Ten people for each unit of size, who cross one hall in the same minute. */
        MOVERS {
            @Override
            Problem at(int size) {
                SplittableRandom random = new SplittableRandom(1);
                List<MovingObstacle> people = new ArrayList<>();
                for (int i = 0; i < 10 * size; i++) {
                    double x = random.nextDouble(3, 37);
                    double crossing = i % 5 == 0 ? x + random.nextDouble(-1.5, 0) : random.nextDouble(5, 55);
                    double side = i % 2 == 0 ? 5 : -5;
                    List<MovingObstacle.Keyframe> path = List.of(
                            new MovingObstacle.Keyframe(crossing - 4, x, side, 0),
                            new MovingObstacle.Keyframe(crossing + 4, x + random.nextDouble(-1, 1), -side, 0));
                    people.add(new MovingObstacle("person " + i, Shape.circle(0, 0, 0.3), path, true));
                }
                return Problem.of(
                        World.of(new Bounds(0, -5, 40, 5)).withMoving(people),
                        ROBOT,
                        new Pose(1, 0, 0),
                        new Pose(39, 0, 0));
            }
        };

        private static final Robot ROBOT = Robot.unicycle(Shape.box(0.6, 0.4), 1, 1.5);
        private static final double RESOLUTION = 0.05;

        /** The map is made of squares of this many cells, each with a block somewhere in it and free edges. */
        private static final int SQUARE = 60;

        private static final int EDGE = 12;

        abstract Problem at(int size);

        /** Returns a route of about so many metres, across the middle of a square map whose middle is always the same. */
        static Problem onMap(int cells, double metres) {
            int half = cells / 2;
            int[] squares = IntStream.range(0, cells)
                    .map(i -> Math.floorDiv(i - half, SQUARE))
                    .toArray();
            int[] within = IntStream.range(0, cells)
                    .map(i -> Math.floorMod(i - half, SQUARE))
                    .toArray();
            OccupancyGrid map = new OccupancyGrid(
                    cells,
                    cells,
                    RESOLUTION,
                    new Pose(-half * RESOLUTION, -half * RESOLUTION, 0),
                    (column, row) ->
                            isBlocked(squares[column] * 1_000_003L + squares[row], within[column], within[row]));
            double square = SQUARE * RESOLUTION;
            double x = square * Math.rint(0.45 * metres / square);
            double y = square * Math.rint(0.22 * metres / square);
            return Problem.of(World.of(map), ROBOT, new Pose(-x, -y, 0), new Pose(x, y, 0));
        }

        private static boolean isBlocked(long square, int column, int row) {
            long hash = (square + 1) * 0x9E3779B97F4A7C15L;
            hash = (hash ^ (hash >>> 32)) * 0xC2B2AE3D27D4EB4FL;
            return isWithin(column, hash >>> 32) && isWithin(row, hash >>> 48);
        }

        private static boolean isWithin(int cell, long bits) {
            return cell >= EDGE + (bits & 15) && cell < SQUARE - EDGE - ((bits >> 4) & 15);
        }
    }
}
