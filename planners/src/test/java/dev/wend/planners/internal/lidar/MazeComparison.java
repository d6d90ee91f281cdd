package dev.wend.planners.internal.lidar;

import dev.wend.model.Goal;
import dev.wend.model.Objective;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.Start;
import dev.wend.model.World;
import dev.wend.planners.Wend;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Wang's comparison of LIDAR A* with the RRT family, on a generated maze of 1000 × 1000 cells. It is run by hand; see
 * docs/classical-planners.md. Times are this thread's CPU time, so other load disturbs them little.
 */
public final class MazeComparison {
    private static final int ROOMS = 10;
    private static final int ROOM = 99;
    private static final int WALL = 10;
    private static final double RESOLUTION = 0.02;
    private static final int RUNS = 10;
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private static final Stop FIRST = (cells, seconds) -> true;

    /** When a run that has a trajectory ends, by that trajectory's length and the CPU time so far. */
    private interface Stop {
        boolean isDue(double cells, double seconds);
    }

    private record Figures(double milliseconds, double cells, int solved) {}

    private MazeComparison() {}

    /** Takes the maze's seed. Without one it is 7, whose shortest path is as long as that in Wang's maze. */
    public static void main(String[] args) {
        Problem maze = maze(args.length == 0 ? 7 : Long.parseLong(args[0]));
        measure("lidar-a-star", maze, FIRST, 20 * RUNS);
        Figures lidar = measure("lidar-a-star", maze, FIRST, RUNS);
        System.out.println("planner            stopped    solved   CPU ms  × LIDAR A*   cells  LIDAR A* longer by");
        print("lidar-a-star", "at first", lidar, lidar);
        for (String planner : List.of("rrt", "rrt-star", "informed-rrt-star")) {
            measure(planner, maze, FIRST, RUNS / 2);
            print(planner, "at first", measure(planner, maze, FIRST, RUNS), lidar);
        }
        Stop asShort = (cells, seconds) -> cells <= lidar.cells || seconds >= 3;
        print("rrt-star", "as short", measure("rrt-star", maze, asShort, RUNS), lidar);
        print("rrt-star", "after 1 s", measure("rrt-star", maze, (cells, seconds) -> seconds >= 1, RUNS), lidar);
    }

    /** Returns a trip between opposite corners of a maze of 10 × 10 rooms that a depth-first walk has joined. */
    static Problem maze(long seed) {
        Random random = new Random(seed);
        Set<List<Integer>> doors = new HashSet<>();
        Set<Integer> visited = new HashSet<>(List.of(0));
        Deque<Integer> trail = new ArrayDeque<>(List.of(0));
        while (!trail.isEmpty()) {
            int room = trail.element();
            int[] fresh = IntStream.of(room - 1, room + 1, room - ROOMS, room + ROOMS)
                    .filter(next -> next >= 0 && next < ROOMS * ROOMS && !visited.contains(next))
                    .filter(next -> next / ROOMS == room / ROOMS || next % ROOMS == room % ROOMS)
                    .toArray();
            if (fresh.length == 0) {
                trail.pop();
            } else {
                int next = fresh[random.nextInt(fresh.length)];
                doors.add(List.of(Math.min(room, next), Math.max(room, next)));
                visited.add(next);
                trail.push(next);
            }
        }
        int side = ROOMS * ROOM + WALL;
        OccupancyGrid map = new OccupancyGrid(side, side, RESOLUTION, new Pose(0, 0, 0), (column, row) -> {
            int room = row / ROOM * ROOMS + column / ROOM;
            boolean west = column % ROOM < WALL;
            boolean south = row % ROOM < WALL;
            return Math.max(column, row) >= ROOMS * ROOM
                    || (west && south)
                    || (west && !doors.contains(List.of(room - 1, room)))
                    || (south && !doors.contains(List.of(room - ROOMS, room)));
        });
        double near = (ROOM + WALL) * RESOLUTION / 2;
        double far = side * RESOLUTION - near;
        Robot robot = Robot.unicycle(Shape.circle(0, 0, 10 * RESOLUTION), 1, 2);
        return Problem.of(World.of(map), robot, Start.at(new Pose(near, near, 0)), Goal.at(far, far))
                .withObjective(Objective.DISTANCE);
    }

    /** Returns the means over seeds. Each run prepares the map anew. */
    private static Figures measure(String planner, Problem maze, Stop stop, int runs) {
        double nanoseconds = 0;
        double metres = 0;
        int solved = 0;
        for (int seed = 1; seed <= runs; seed++) {
            double[] cells = {0};
            long began = THREADS.getCurrentThreadCpuTime();
            PlanOptions options = PlanOptions.defaults()
                    .withSeed(seed)
                    .withTimeLimit(Duration.ofSeconds(30))
                    .withListener(plan -> cells[0] = plan.trajectory().length() / RESOLUTION)
                    .withCancellation(() ->
                            cells[0] > 0 && stop.isDue(cells[0], (THREADS.getCurrentThreadCpuTime() - began) * 1e-9));
            Plan plan = Wend.planner(planner).plan(maze, options);
            nanoseconds += (double) (THREADS.getCurrentThreadCpuTime() - began);
            if (plan.status() == Plan.Status.SOLVED) {
                solved++;
                metres += plan.trajectory().length();
            }
        }
        return new Figures(nanoseconds / runs / 1e6, metres / solved / RESOLUTION, solved);
    }

    private static void print(String planner, String stop, Figures figures, Figures lidar) {
        System.out.printf(
                Locale.ROOT,
                "%-18s %-10s %3d/%d %8.1f %11.1f %7.0f %+18.0f%%%n",
                planner,
                stop,
                figures.solved,
                RUNS,
                figures.milliseconds,
                figures.milliseconds / lidar.milliseconds,
                figures.cells,
                100 * (lidar.cells / figures.cells - 1));
    }
}
