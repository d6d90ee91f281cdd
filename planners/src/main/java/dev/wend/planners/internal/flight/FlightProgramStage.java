package dev.wend.planners.internal.flight;

import dev.wend.planners.internal.run.FlightPlanningRun;
import dev.wend.decomposition.internal.flight.FlightCorridor;
import dev.wend.formulation.internal.flight.FlightProgram;
import dev.wend.model.Deadline;
import dev.wend.model.ProgramOptions;
import dev.wend.model.ProgramReport;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.math.Numbers;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solver;
import dev.wend.solvers.Solvers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes a flight's program, has it solved and reports the answer. */
final class FlightProgramStage {
    /** The program's time as multiples of the best flight's, tried in turn: its coarse steps need slack. */
    private static final double[] SLACKS = {1.15, 1.5, 2.2};

    private static final int FEWEST_STEPS = 24;
    private static final int MOST_STEPS = 400;

    /** The nodes that the search may take, times the steps. */
    private static final int WORK = 3000;

    private final FlightPlanningRun run;
    private final Vector3 goal;
    private final List<FlightCorridor> tunnels;
    private final ProgramOptions wishes;

    FlightProgramStage(FlightPlanningRun run, Vector3 goal, List<FlightCorridor> tunnels) {
        this.run = run;
        this.goal = goal;
        this.tunnels = tunnels;
        wishes = run.query().problem().program();
    }

    /** Returns the discrete solution, given the duration of a known flight in seconds. */
    Optional<FlightTrajectory> solve(double duration, Deadline deadline) {
        boolean fixed = wishes.dt().isPresent() && wishes.steps().isPresent();
        int boxes = tunnels.get(0).boxes().size();
        for (double slack : SLACKS) {
            double horizon = slack * duration;
            int steps = wishes.steps()
                    .orElse(
                            wishes.dt().isPresent()
                                    ? (int) Numbers.clamp(
                                            Math.ceil(horizon / wishes.dt().getAsDouble()), 2, 10_000)
                                    : (int) Numbers.clamp(2 * slack * boxes, FEWEST_STEPS, MOST_STEPS));
            List<FlightCorridor> fitting = tunnels.stream()
                    .filter(tunnel -> tunnel.boxes().size() <= steps)
                    .toList();
            if (fitting.isEmpty()) {
                run.note("no program was solved: every branch has more boxes than the " + steps + " steps");
                break;
            }
            if (deadline.hasPassed()) {
                run.note("the time for the program ran out");
                break;
            }
            run.stage("solving a program of " + steps + " steps");
            FlightProgram program = new FlightProgram(
                    run.query(), goal, fitting, steps, wishes.dt().orElse(horizon / steps));
            List<FlightSample> states = solve(program, Math.max(40, WORK / steps), deadline);
            if (!states.isEmpty()) {
                return Optional.of(new FlightTrajectory(states));
            }
            if (fixed) {
                break;
            }
        }
        return Optional.empty();
    }

    private List<FlightSample> solve(FlightProgram flight, int nodes, Deadline deadline) {
        List<ProgramReport.Progress> progress = new ArrayList<>();
        SolveOptions options = SolveOptions.DEFAULT
                .withDeadline(deadline)
                .withGap(Math.min(1, run.options().gap()))
                .withListener((objective, bound) -> {
                    synchronized (progress) {
                        progress.add(new ProgramReport.Progress(run.seconds(), objective, bound));
                    }
                });
        // Wend's own search does a fixed amount of work. A backend that the user names goes on from its solution.
        boolean automatic = run.options().solver().equals("auto");
        Solver solver = Solvers.named("wend");
        Solution solution = solver.solve(flight.program(), options.withNodeLimit(nodes));
        if (!automatic) {
            progress.clear();
            solver = Solvers.named(run.options().solver());
            solution = solver.solve(
                    flight.program(), solution.hasValues() ? options.withHint(solution.values()) : options);
        }
        List<FlightSample> states = solution.hasValues() ? flight.states(solution.values()) : List.of();
        if (!automatic && (solution.backendFailed() || solution.status() != Solution.Status.OPTIMAL)) {
            run.note(solver.name() + ": " + solution.message());
        }
        run.report(
                new ProgramReport(
                        solution.backendFailed() ? "wend" : solver.name(),
                        flight.model(),
                        status(solution),
                        solution.objective(),
                        solution.bound(),
                        flight.dt(),
                        List.of(),
                        List.of(),
                        progress),
                states);
        return states;
    }

    private static ProgramReport.Status status(Solution solution) {
        if (solution.hasValues()) {
            return SolveOptions.DEFAULT.isClosed(solution.objective(), solution.bound())
                    ? ProgramReport.Status.OPTIMAL
                    : ProgramReport.Status.FEASIBLE;
        }
        return solution.status() == Solution.Status.INFEASIBLE
                ? ProgramReport.Status.INFEASIBLE
                : ProgramReport.Status.UNKNOWN;
    }
}
