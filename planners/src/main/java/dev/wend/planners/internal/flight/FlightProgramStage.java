package dev.wend.planners.internal.flight;

import dev.wend.decomposition.internal.flight.FlightCorridor;
import dev.wend.formulation.internal.flight.FlightProgram;
import dev.wend.model.Deadline;
import dev.wend.model.ProgramOptions;
import dev.wend.model.ProgramReport;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.FlightTrajectory;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.math.Numbers;
import dev.wend.planners.internal.run.FlightPlanningRun;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solver;
import dev.wend.solvers.Solvers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes a flight's program, has it solved and reports the answer. */
record FlightProgramStage(FlightPlanningRun run, Vector3 goal, List<FlightCorridor> corridors) {
    private static final int STEPS_PER_BOX = 2; // each box needs one, and a second leaves a choice of timing
    private static final int FEWEST_STEPS = 24; // fewer are too coarse a guess for refinement
    private static final int MOST_STEPS = 400; // more make each node of the search too slow
    private static final int MOST_STEPS_OF_GIVEN_DT = 10_000; // bounds the memory if the user's dt is tiny
    private static final int WORK = 3000; // nodes times steps: a fixed amount, so that runs repeat
    private static final int FEWEST_NODES = 40; // so that a long program can still reach a solution

    /** The program's time as multiples of the best flight's, tried in turn: its coarse steps need slack. */
    private static final double[] SLACKS = {1.15, 1.5, 2.2};

    /** Returns the discrete solution, given the duration of a known flight in seconds. */
    Optional<FlightTrajectory> solve(double duration, Deadline deadline) {
        ProgramOptions requested = run.query().problem().program();
        boolean fixed = requested.dt().isPresent() && requested.steps().isPresent();
        int boxes = corridors.get(0).boxes().size();
        for (double slack : SLACKS) {
            double horizon = slack * duration;
            int steps = requested.steps().orElse(steps(requested, horizon, STEPS_PER_BOX * slack * boxes));
            List<FlightCorridor> fitting = corridors.stream()
                    .filter(corridor -> corridor.boxes().size() <= steps)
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
                    run.query(), goal, fitting, steps, requested.dt().orElse(horizon / steps));
            List<FlightSample> states = solve(program, Math.max(FEWEST_NODES, WORK / steps), deadline);
            if (!states.isEmpty()) {
                return Optional.of(new FlightTrajectory(states));
            }
            if (fixed) {
                break;
            }
        }
        return Optional.empty();
    }

    private static int steps(ProgramOptions requested, double horizon, double wanted) {
        return requested.dt().isPresent()
                ? (int) Numbers.clamp(Math.ceil(horizon / requested.dt().getAsDouble()), 2, MOST_STEPS_OF_GIVEN_DT)
                : (int) Numbers.clamp(wanted, FEWEST_STEPS, MOST_STEPS);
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
