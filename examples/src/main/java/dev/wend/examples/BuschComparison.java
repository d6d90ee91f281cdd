package dev.wend.examples;

import dev.wend.drivers.Reserve;
import dev.wend.drivers.Tracker;
import dev.wend.formats.ProblemFiles;
import dev.wend.model.PlanOptions;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.planners.Wend;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Reruns the comparison of Busch's section 4.2 on the problem files given, and prints a table: the cost of tracking each
 * planner's result with his controller and his gains, as a mean over three seeds.
 */
public final class BuschComparison {
    private static final int SEEDS = 3;
    private static final List<String> PLANNERS = List.of("rrt-star", "l-rrt-star", "lc-rrt-star", "c-rrt-star", "miqp");

    private BuschComparison() {}

    /** Runs the example. */
    public static void main(String[] args) {
        System.out.println("scene,planner,reference,seconds,position_cost,effort_cost,total_cost");
        for (String file : args) {
            Problem problem = ProblemFiles.read(Path.of(file));
            Problem modest = Reserve.DEFAULT.apply(problem);
            for (String name : PLANNERS) {
                List<Trajectory> plans = IntStream.range(0, SEEDS)
                        .mapToObj(seed -> Wend.planner(name)
                                .plan(modest, PlanOptions.defaults().withSeed(seed))
                                .trajectory())
                        .toList();
                String row = Path.of(file).getFileName() + "," + name;
                if (name.equals("rrt-star") || name.equals("l-rrt-star")) {
                    double speed = modest.robot().speed().max();
                    print(
                            row + ",lines",
                            problem.robot(),
                            plans.stream().map(plan -> lines(plan, speed)).toList());
                }
                print(row + ",plan", problem.robot(), plans);
            }
        }
    }

    /** Returns a path as Busch hands it to the tracker: at constant speed, with no time to turn at the corners. */
    static Trajectory lines(Trajectory plan, double speed) {
        List<Sample> samples = new ArrayList<>();
        Pose from = plan.samples().get(0).pose();
        double time = 0;
        for (Sample sample : plan.samples()) {
            Pose to = sample.pose();
            if (to.distanceTo(from) > 1e-6) {
                double heading = Math.atan2(to.y() - from.y(), to.x() - from.x());
                samples.add(new Sample(time, new Pose(from.x(), from.y(), heading), speed, 0, 0, 0));
                time += to.distanceTo(from) / speed;
                from = new Pose(to.x(), to.y(), heading);
            }
        }
        samples.add(new Sample(time, from, 0, 0, 0, 0));
        return new Trajectory(plan.drive(), samples);
    }

    private static void print(String row, Robot robot, List<Trajectory> references) {
        double seconds = 0;
        double position = 0;
        double effort = 0;
        for (Trajectory reference : references) {
            Tracker.Busch.Cost cost = Tracker.Busch.THESIS.cost(robot, reference);
            seconds += reference.duration() / SEEDS;
            position += cost.position() / SEEDS;
            effort += cost.effort() / SEEDS;
        }
        System.out.printf(Locale.ROOT, "%s,%.1f,%.3f,%.1f,%.1f%n", row, seconds, position, effort, position + effort);
    }
}
