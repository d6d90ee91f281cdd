package dev.wend.formulation.internal.planning;

import dev.wend.model.Deadline;
import dev.wend.model.Point;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A formulation's own presolve and search, with the best assignment that is known for each branch. */
public abstract class ProgramSearch {
    protected final StagedProgram program;
    protected final Map<Integer, Assignment> best = new TreeMap<>();

    /** Hears of the objective and the bound as they improve. */
    @FunctionalInterface
    public interface Listener {
        void reached(double objective, double bound);
    }

    protected ProgramSearch(StagedProgram program) {
        this.program = program;
    }

    /** Bounds each branch, looks for its best assignment, and eliminates the modes and branches that cannot win. */
    public abstract void presolve(Deadline deadline);

    /** Goes on after {@link #presolve} until the gap is closed, or for at most this many nodes. */
    public abstract void search(long nodes, Deadline deadline);

    /** Returns, after {@link #presolve}, a cost that no assignment falls below; infinite if there provably is none. */
    public abstract double bound();

    /** Returns the number of mode binaries that {@link #presolve} left. */
    public abstract long binaries();

    /** Builds the neutral program over what {@link #presolve} left. */
    public abstract Encoding encodePresolved(Point shift);

    /** Returns the best assignment with the same branch and modes, free of a backend's tolerances. */
    public abstract Assignment polish(Assignment assignment);

    /** Takes an assignment as an incumbent if the program admits it, and returns whether it does. */
    public boolean offer(Assignment assignment) {
        boolean admitted = program.admits(assignment);
        if (admitted) {
            best.merge(assignment.branch(), assignment, (a, b) -> program.cost(b) < program.cost(a) ? b : a);
        }
        return admitted;
    }

    /** Returns the best assignment of each branch that has one, the cheapest first. */
    public List<Assignment> assignments() {
        return best.values().stream()
                .sorted(Comparator.comparingDouble(program::cost))
                .toList();
    }

    public double objective() {
        return best.values().stream().mapToDouble(program::cost).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns whether a bound closes a relative gap, or proves that there is no assignment. */
    public boolean isClosedBy(double bound, double gap) {
        return bound >= objective() * (1 - gap) - 1e-9;
    }
}
