package dev.wend.planners.internal.classical;

import dev.wend.model.Bounds;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.World;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.run.WorldCache;
import dev.wend.planners.internal.steering.RouteTiming;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded worlds, and trips in them. */
final class Worlds {
    static final PlanOptions OPTIONS = PlanOptions.defaults().withTimeLimit(Duration.ofMinutes(10));

    private Worlds() {}

    /** Returns boxes and discs that may overlap, in bounds of 12 × 12 whose corners stay free. Even seeds give ties. */
    static World shapes(long seed) {
        Random random = new Random(seed);
        List<Shape> shapes = new ArrayList<>();
        for (int i = 0; i < 7; i++) {
            Point at = new Point(random.nextInt(7) - 3, random.nextInt(7) - 3);
            double angle = seed % 2 == 0 ? 0 : random.nextDouble() * 3;
            shapes.add(i == 0 ? Shape.circle(at.x(), at.y(), 0.7) : Shape.box(at, 1 + random.nextInt(2), 1, angle));
        }
        return World.of(new Bounds(-6, -6, 6, 6)).withObstacles(shapes);
    }

    /** Returns a map of the same size with scattered cells, turned a little if the seed is odd. */
    static World map(long seed) {
        Random random = new Random(seed);
        return World.of(new OccupancyGrid(
                60,
                60,
                0.2,
                new Pose(-6, -6, seed % 2 == 0 ? 0 : 0.02),
                (column, row) -> Math.abs(column - 30) < 20 && random.nextDouble() < 0.02));
    }

    /** Returns a disc's trip from the lower left corner to the upper right. */
    static DiscQuery across(World world, double radius) {
        return disc(world, radius, new Pose(-5.2, -5.2, 0), new Pose(5.2, 5.2, 0));
    }

    static DiscQuery disc(World world, double radius, Pose from, Pose to) {
        Problem problem = Problem.of(world, Robot.unicycle(Shape.circle(0, 0, radius / 2), 1, 1), from, to);
        PlanningRun run = PlanningRun.begin("test", problem, OPTIONS, () -> new WorldCache(world));
        return DiscQuery.of(
                        run,
                        RouteTiming.of(run.query()),
                        List.of(run.query().scene().toLocal(to)),
                        radius)
                .orElseThrow();
    }
}
