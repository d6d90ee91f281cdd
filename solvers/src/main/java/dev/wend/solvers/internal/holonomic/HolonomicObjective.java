package dev.wend.solvers.internal.holonomic;

import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.Encoding;
import dev.wend.formulation.internal.planning.ProgramFormulation;
import dev.wend.formulation.internal.planning.ProgramSearch;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.model.Deadline;
import dev.wend.model.PlanOptions;
import dev.wend.model.Point;
import dev.wend.solvers.Solution;
import dev.wend.solvers.SolveOptions;
import dev.wend.solvers.internal.general.BranchAndBound;

/** An objective for a holonomic robot. With so few binaries, the general branch and bound is all the search that it needs. */
abstract class HolonomicObjective implements ProgramFormulation {
    @Override
    public final ProgramSearch newSearch(
            StagedProgram program, double gap, boolean parallel, ProgramSearch.Listener listener) {
        return new Search(program, gap, listener);
    }

    private static final class Search extends ProgramSearch {
        private final double gap;
        private final Listener listener;
        private double bound;

        Search(StagedProgram program, double gap, Listener listener) {
            super(program);
            this.gap = gap;
            this.listener = listener;
        }

        @Override
        public void presolve(Deadline deadline) {
            Encoding encoding = encodePresolved(new Point(0, 0));
            SolveOptions options = SolveOptions.DEFAULT.withGap(gap).withDeadline(deadline);
            Solution solution = BranchAndBound.solve(encoding.program(), options, Long.MAX_VALUE);
            if (solution.hasValues()) {
                offer(encoding.decode(solution.values()));
            }
            bound = Math.min(objective(), Math.max(bound, solution.bound()));
            listener.reached(objective(), bound);
        }

        /** Presolve has done it all, unless its time ran out. */
        @Override
        public void search(long nodes, Deadline deadline) {
            if (!isClosedBy(bound, gap) && Double.isFinite(bound) && !deadline.hasPassed()) {
                presolve(deadline);
            }
        }

        @Override
        public double bound() {
            return bound;
        }

        @Override
        public long binaries() {
            return 0;
        }

        @Override
        public Encoding encodePresolved(Point shift) {
            return Encoding.whole(program, PlanOptions.Formulation.TIGHT, shift);
        }

        @Override
        public Assignment polish(Assignment assignment) {
            return assignment;
        }
    }
}
