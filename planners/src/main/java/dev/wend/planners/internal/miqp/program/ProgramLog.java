package dev.wend.planners.internal.miqp.program;

import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.model.ProgramReport;
import dev.wend.planners.internal.run.PlanningRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Follows a program's objective and bound over time, and writes the run's {@link ProgramReport}. Thread-safe. */
public final class ProgramLog {
    /** A smaller share of the objective is no progress, which keeps the log short. */
    private static final double NOTICEABLE = 1e-5;

    /** The solvers' default gap: a report says optimal only within it, whatever gap was asked for. */
    private static final double OPTIMAL_GAP = 1e-4;

    private final PlanningRun run;
    private final StagedProgram program;
    private final String model;
    private final List<ProgramReport.Progress> progress = new ArrayList<>();
    private double objective = Double.POSITIVE_INFINITY;
    private double bound = Double.NEGATIVE_INFINITY;

    public ProgramLog(PlanningRun run, StagedProgram program, String model) {
        this.run = run;
        this.program = program;
        this.model = model;
        mark();
    }

    /** Says in words which model a program is. */
    public static String describe(HintedProgram formulated, ProgramEndpoints endpoints) {
        StagedProgram program = formulated.program();
        int branches = program.branches().size();
        long cells = program.branches().stream()
                .flatMap(branch -> branch.regions().stream())
                .distinct()
                .count();
        return program.formulation().describe(program) + ", "
                + (endpoints.isOpen()
                        ? "without cells"
                        : "in " + cells + (cells == 1 ? " cell" : " cells") + " on " + branches
                                + (branches == 1 ? " branch" : " branches"))
                + (formulated.mixedCells() > 0
                        ? "; in tight places " + formulated.mixedCells() + " of the cells may overlap an obstacle"
                        : "")
                + (endpoints.query().model().towing().isPresent()
                        ? "; the trailer is not linear, and is left out"
                        : "");
    }

    public synchronized void reached(double newObjective, double newBound) {
        double least = Double.isFinite(newObjective) ? NOTICEABLE * Math.abs(newObjective) : 0;
        if (newObjective < objective - least || newBound > bound + least) {
            objective = Math.min(objective, newObjective);
            bound = Math.min(objective, Math.max(bound, newBound));
            mark();
        }
    }

    private void mark() {
        progress.add(new ProgramReport.Progress(run.seconds(), objective, bound));
    }

    /** Reports an assignment with its cost, and a bound that is infinite if there provably is none. */
    public synchronized void report(String solver, Optional<Assignment> assignment, double cost, double proved) {
        ProgramReport.Status status;
        if (assignment.isPresent()) {
            status = cost - proved <= OPTIMAL_GAP * Math.abs(cost) + 1e-9
                    ? ProgramReport.Status.OPTIMAL
                    : ProgramReport.Status.FEASIBLE;
        } else {
            status =
                    proved == Double.POSITIVE_INFINITY ? ProgramReport.Status.INFEASIBLE : ProgramReport.Status.UNKNOWN;
        }
        objective = cost;
        bound = proved;
        mark();

        run.report(new ProgramReport(
                solver,
                model,
                status,
                cost,
                proved,
                program.dt(),
                assignment.map(program::states).orElse(List.of()).stream()
                        .map(run.query().scene()::toWorld)
                        .toList(),
                assignment.map(this::controls).orElse(List.of()),
                progress));
    }

    private List<ProgramReport.Control> controls(Assignment assignment) {
        return assignment.steps().stream()
                .map(step -> new ProgramReport.Control(
                        (program.isHolonomic() ? step.length() : step.distance()) / program.dt(),
                        step.angle() / program.dt()))
                .toList();
    }
}
