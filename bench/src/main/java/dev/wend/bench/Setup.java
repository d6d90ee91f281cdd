package dev.wend.bench;

import dev.wend.formats.internal.Wording;
import dev.wend.model.PlanOptions;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** One way to plan: a planner with a solver, a warm start and a formulation. */
public record Setup(String planner, String solver, String warmStart, PlanOptions.Formulation formulation) {
    /** Returns every combination, each once, with the planner changing slowest. */
    public static List<Setup> combinations(
            List<String> planners,
            List<String> solvers,
            List<String> warmStarts,
            List<PlanOptions.Formulation> formulations) {
        Set<Setup> setups = new LinkedHashSet<>();
        for (String planner : planners) {
            for (String solver : solvers) {
                for (String warmStart : warmStarts) {
                    formulations.forEach(form -> setups.add(new Setup(planner, solver, warmStart, form)));
                }
            }
        }
        return List.copyOf(setups);
    }

    /** Returns the options with this setup's choices. */
    public PlanOptions apply(PlanOptions options) {
        return options.withSolver(solver).withWarmStart(warmStart).withFormulation(formulation);
    }

    /** Returns {@code planner-solver}, then the warm start and the formulation if others differ in them. */
    public String nameAmong(List<Setup> all) {
        boolean warmStarts = all.stream().anyMatch(other -> !other.warmStart.equals(warmStart));
        boolean formulations = all.stream().anyMatch(other -> other.formulation != formulation);
        String name = planner + "-" + solver + (warmStarts ? "-" + warmStart : "")
                + (formulations ? "-" + Wording.option(formulation) : "");
        return name.replaceAll("[^\\w.+-]", "_");
    }
}
