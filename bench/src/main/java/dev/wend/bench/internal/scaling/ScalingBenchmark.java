package dev.wend.bench.internal.scaling;

import dev.wend.model.Plan;
import dev.wend.model.PlanListener;
import dev.wend.model.PlanOptions;
import dev.wend.model.Problem;
import dev.wend.planners.Wend;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.Locale;

/** Prints the time and the memory of default plans at two sizes of each {@link ProblemFamily}, and on a huge map. */
public final class ScalingBenchmark {

    /** The least of several times leaves out the machine's noise. */
    private static final int RUNS = 3;

    private static final int FACTOR = 10;
    private static final int HUGE_CELLS = 10_000;
    private static final MemoryMXBean MEMORY = ManagementFactory.getMemoryMXBean();

    private ScalingBenchmark() {}

    private record Cost(double first, double seconds, double megabytes) {}

    public static void main(String[] arguments) {
        for (ProblemFamily family : ProblemFamily.values()) {
            measure(family.at(1));
        }
        System.out.println("case\tfirst_ms\tseconds\tlive_mb");
        for (ProblemFamily family : ProblemFamily.values()) {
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
        print("10000 x 10000 cells, 450 m", measure(ProblemFamily.onMap(HUGE_CELLS, 450)));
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
}
