package dev.wend.bench.internal;

import com.sun.jna.Pointer;
import dev.wend.bench.Setup;
import dev.wend.bench.internal.worker.WorkerMain;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Planner;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** Problems for tests, and planners that behave as they are named. Its {@code main} is a worker of those. */
public final class Scripts {
    public static final String PROBLEM = """
            world: {bounds: [0, 0, 9, 9]}
            robot: {model: unicycle, footprint: {circle: {radius: 0.2}}, speed: 1, turn_rate: 1}
            start: [1, 1, 0]
            goal: [3, 1, 0]
            """;

    /** The property that names a file to which a worker adds "process planner seed" for every call. */
    public static final String CALLS = "calls";

    /** The one seed at which the planners that die or hang do so. */
    public static final long FATAL_SEED = 1;

    private static final List<byte[]> HOARD = new ArrayList<>();

    private Scripts() {}

    public static void main(String[] args) {
        WorkerMain.serve(Scripts::planner, args);
    }

    public static List<Setup> setups(String... planners) {
        return Setup.combinations(
                List.of(planners), List.of("auto"), List.of("none"), List.of(PlanOptions.Formulation.TIGHT));
    }

    public static Schedule schedule(List<Path> problems, PlanOptions options, int runs, String... planners) {
        return new Schedule(problems, setups(planners), options, runs, 0, Schedule.GRACE, warning -> {});
    }

    /**
     * Returns a planner that drives the 2 m in 4 s and then in 2 s, which it reports after 0.1 s and 0.3 s of 0.5 s. The
     * planner {@code slow} takes four times as long and never improves.
     */
    public static Planner planner(String name) {
        return new Planner() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public Plan plan(Problem problem, PlanOptions options) {
                note(ProcessHandle.current().pid() + " " + name + " " + options.seed() + "\n");
                if (options.seed() == FATAL_SEED) {
                    misbehave(name);
                }
                double pace = name.equals("slow") ? 4 : 1;
                if (name.equals("lost")) {
                    return new Plan.Unsolved(Plan.Status.NOT_FOUND, "<b>lost</b>", Optional.empty(), report(0.5));
                }
                Trajectory way = straight(problem, 0.5);
                options.listener().improved(new Plan.Solved(way, name, 0.1 * pace, report(0.1 * pace)));
                if (pace == 1) {
                    way = straight(problem, 1);
                    options.listener().improved(new Plan.Solved(way, name, 0.1, report(0.3)));
                }
                return new Plan.Solved(way, name, 0.1 * pace, report(0.5 * pace));
            }

            private Plan.Report report(double seconds) {
                return new Plan.Report(name, seconds, Optional.empty(), List.of(), List.of());
            }
        };
    }

    private static Trajectory straight(Problem problem, double speed) {
        return new Trajectory(
                problem.robot().drive(),
                List.of(
                        new Sample(0, new Pose(1, 1, 0), speed, 0, 0, 0),
                        new Sample(2 / speed, new Pose(3, 1, 0), 0, 0, 0, 0)));
    }

    private static void misbehave(String name) {
        switch (name) {
            case "throwing" -> throw new IllegalStateException("broken");
            case "noisy" -> System.out.print("no line break");
            case "hungry" -> HOARD.add(new byte[20 << 20]);
            case "segfault" -> new Pointer(8).setInt(0, 1);
            case "greedy" -> {
                for (List<byte[]> blocks = new ArrayList<>(); blocks.add(new byte[1 << 20]); ) {
                    Thread.onSpinWait();
                }
            }
            case "endless" -> {
                while (true) {
                    LockSupport.park();
                }
            }
            default -> {}
        }
    }

    private static void note(String call) {
        try {
            if (System.getProperty(CALLS) != null) {
                Files.writeString(
                        Path.of(System.getProperty(CALLS)), call, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            }
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
