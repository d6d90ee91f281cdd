package dev.wend.solvers.internal.staged;

import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.Encoding;
import dev.wend.formulation.internal.planning.ProgramSearch;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.formulation.internal.planning.Step;
import dev.wend.model.Deadline;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One planning program on its way to an answer: presolve, then the staged search or a general backend. */
public final class PlanningSolve {
    /** A general backend gets a program with more binaries than this in windows first. */
    private static final int MANY_BINARIES = 250;

    /** No backend could even load a larger program within a time limit. */
    private static final int MOST_BINARIES = 200_000;

    private static final int WINDOW = 12; // Steps: few enough for a general backend to search.
    private static final int WINDOW_NODES = 300; // A window need only improve, not be proved.
    private static final Point UNSHIFTED = new Point(0, 0);

    private final StagedProgram program;
    private final PlanOptions.Formulation form;
    private final double gap;
    private final ProgramSearch.Listener listener;
    private final ProgramSearch search;
    private boolean presolved;
    private double backendBound = Double.NEGATIVE_INFINITY;
    private boolean answered;
    private @Nullable String failure;

    public PlanningSolve(
            StagedProgram program, PlanOptions.Formulation form, double gap, ProgramSearch.Listener listener) {
        this.program = program;
        this.form = form;
        this.gap = gap;
        this.listener = listener;
        search = program.formulation()
                .newSearch(
                        program,
                        gap,
                        true,
                        (objective, bound) -> listener.reached(objective, Math.max(bound, backendBound)));
    }

    /** Takes the hints as incumbents, and presolves unless the form is the printed one. */
    public void begin(List<Assignment> hints, Deadline deadline) {
        hints.forEach(search::offer);
        presolved = form == PlanOptions.Formulation.TIGHT;
        if (presolved) {
            search.presolve(deadline);
        }
    }

    /** Runs the staged branch and bound, which needs the tight form. */
    public void search(long nodes, Deadline deadline) {
        search.search(nodes, deadline);
    }

    /**
     * Hands what presolve has left to a backend, with the incumbent as its hint. A long program is first improved window
     * by window; under a node limit that is all.
     *
     * @return the backend's last answer
     */
    public Solution solveWith(Solver backend, SolveOptions options) {
        if (presolved
                && binaries() > MANY_BINARIES
                && program.steps() > 2 * WINDOW
                && !assignments().isEmpty()) {
            boolean whole = options.nodeLimit().isEmpty();
            Deadline until = options.deadline().within(options.deadline().remainingSeconds() / (whole ? 2 : 1));
            Solution last = improveInWindows(
                    backend,
                    options.withDeadline(until)
                            .withNodeLimit(
                                    Math.min(WINDOW_NODES, options.nodeLimit().orElse(WINDOW_NODES))));
            if (!whole) {
                return last;
            }
        }
        if (binaries() > MOST_BINARIES) {
            return Solution.unknown(
                    Double.NEGATIVE_INFINITY,
                    "the program has over " + MOST_BINARIES + " binaries; give it fewer steps or modes");
        }
        Encoding encoding = presolved ? search.encodePresolved(UNSHIFTED) : Encoding.whole(program, form, UNSHIFTED);
        SolveOptions hinted = hinted(options, encoding, assignments());
        double known = bound();
        Solution solution = backend.solve(
                encoding.program(),
                hinted.withGap(gap)
                        .withListener((objective, bound) -> listener.reached(objective, Math.max(bound, known))));
        answered |= !solution.backendFailed();
        failure = solution.backendFailed() ? solution.message() : failure;
        if (solution.hasValues()) {
            take(encoding.decode(solution.values()));
        }
        // A claim that contradicts an assignment which the program admits is not believed.
        if (solution.bound() <= objective() * (1 + 1e-5) + 1e-7) {
            backendBound = Math.max(backendBound, solution.bound());
        }
        listener.reached(objective(), bound());
        return solution;
    }

    /** Returns the options with the first of the assignments as their hint, if the encoding has values for it. */
    public static SolveOptions hinted(SolveOptions options, Encoding encoding, List<Assignment> assignments) {
        return assignments.stream()
                .findFirst()
                .flatMap(encoding::values)
                .map(options::withHint)
                .orElse(options);
    }

    /** Returns whether a backend has given an answer that was believed, for the whole program or for a window. */
    public boolean hasBackendAnswered() {
        return answered;
    }

    /** Says how a backend has failed, if it has even once. */
    public Optional<String> backendFailure() {
        return Optional.ofNullable(failure);
    }

    private long binaries() {
        return presolved
                ? search.binaries()
                : (long) program.steps() * program.modes().count();
    }

    /** Takes a backend's assignment with its tolerances polished away, or else as it is, if the program admits it. */
    private void take(Assignment assignment) {
        if (!search.offer(search.polish(assignment))) {
            search.offer(assignment);
        }
    }

    private Solution improveInWindows(Solver backend, SolveOptions options) {
        Solution last = Solution.unknown(Double.NEGATIVE_INFINITY, "time ran out before the first window");
        for (int from = 0;
                from + WINDOW / 2 < program.steps() && !options.deadline().hasPassed();
                from += WINDOW * 2 / 3) {
            Assignment assignment = assignments().get(0);
            int to = Math.min(from + WINDOW, program.steps());
            StagedProgram window = program.window(assignment, from, to);
            PlanningSolve part = new PlanningSolve(window, form, gap, (objective, bound) -> {});
            part.begin(List.of(new Assignment(0, assignment.steps().subList(from, to))), options.deadline());
            last = part.solveWith(backend, options);
            answered |= part.answered;
            // A window that the clock cuts off is no fault of the backend's.
            failure = part.failure == null || options.deadline().hasPassed() ? failure : part.failure;
            if (!part.assignments().isEmpty()) {
                List<Step> steps = new ArrayList<>(assignment.steps().subList(0, from));
                steps.addAll(part.assignments().get(0).steps());
                steps.addAll(assignment.steps().subList(to, program.steps()));
                take(new Assignment(assignment.branch(), steps));
                listener.reached(objective(), bound());
            }
        }
        return last;
    }

    /** Returns the best assignment of each branch that has one, the cheapest first. */
    public List<Assignment> assignments() {
        return search.assignments();
    }

    public double objective() {
        return search.objective();
    }

    /** Returns a cost that no assignment of the whole program falls below; infinite if there is no assignment. */
    public double bound() {
        return Math.min(objective(), Math.max(backendBound, presolved ? search.bound() : 0));
    }

    public boolean isClosed() {
        return search.isClosedBy(bound(), gap);
    }
}
