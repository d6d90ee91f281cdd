package dev.wend.bench.internal.stages;

import dev.wend.formats.ProblemFiles;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Problem;
import dev.wend.planners.Wend;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Prints what the warm start and refinement reach alone, what the program reaches alone, and what both do. */
public final class StageComparison {
    /** The sources of trajectories that owe something to the program or to the bound. */
    private static final Set<String> LATER = Set.of("miqp", "tree", "bound");

    private StageComparison() {}

    /** Takes problem files, and prints for each stage the mean of duration over the bound, and the median time to reach it. */
    public static void main(String[] files) {
        List<Problem> problems = Arrays.stream(files)
                .map(file -> ProblemFiles.read(Path.of(file)))
                .toList();
        problems.forEach(Wend::plan);
        Map<String, List<Plan.Solved>> stages = new LinkedHashMap<>();
        List<Double> bounds = new ArrayList<>();
        for (Problem problem : problems) {
            List<Plan.Solved> both = new ArrayList<>();
            List<Plan.Solved> program = new ArrayList<>();
            Plan plan = Wend.planner(Wend.DEFAULT_PLANNER)
                    .plan(problem, PlanOptions.defaults().withListener(both::add));
            Wend.planner(Wend.DEFAULT_PLANNER)
                    .plan(problem, PlanOptions.defaults().withWarmStart("none").withListener(program::add));
            bounds.add(plan.report().durationBound().orElseThrow());
            addLast(
                    stages,
                    "warm start and refinement",
                    both.stream()
                            .takeWhile(step -> !LATER.contains(step.source()))
                            .toList());
            addLast(stages, "program and refinement", program);
            addLast(stages, "both", both);
        }
        System.out.println("stages\tduration/bound\tseconds");
        stages.forEach((name, plans) -> System.out.printf(
                Locale.ROOT,
                "%s\t%.4f\t%.3f%n",
                name,
                Math.exp(IntStream.range(0, plans.size())
                        .mapToDouble(i -> Math.log(plans.get(i).trajectory().duration() / bounds.get(i)))
                        .average()
                        .orElseThrow()),
                plans.stream()
                        .mapToDouble(plan -> plan.report().seconds())
                        .sorted()
                        .toArray()[plans.size() / 2]));
    }

    private static void addLast(Map<String, List<Plan.Solved>> stages, String name, List<Plan.Solved> heard) {
        if (heard.isEmpty()) {
            throw new IllegalArgumentException(name + " did not solve one of the problems; leave it out");
        }
        stages.computeIfAbsent(name, key -> new ArrayList<>()).add(heard.get(heard.size() - 1));
    }
}
