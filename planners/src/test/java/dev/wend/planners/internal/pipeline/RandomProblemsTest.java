package dev.wend.planners.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.decomposition.internal.Arrival;
import dev.wend.decomposition.internal.CellTree;
import dev.wend.decomposition.internal.ConnectivityTree;
import dev.wend.model.Deadline;
import dev.wend.model.Verdict;
import dev.wend.model.Verifier;
import dev.wend.model.internal.Costs;
import dev.wend.model.internal.Query;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RandomProblemsTest {
    @Property(tries = 8, seed = "1")
    void aSolvableProblemIsSolvedAtLeastAsWellAsItWasBuilt(@ForAll long seed) {
        RandomProblems.Known known = RandomProblems.of(seed);
        assertThat(Verifier.verify(known.problem(), known.trajectory())).isEqualTo(new Verdict.Valid());
        Costs costs = Costs.of(known.problem());
        assertThat(costs.of(Plans.solve(known.problem()))).isLessThanOrEqualTo(1.02 * costs.of(known.trajectory()));
    }

    @Property(tries = 60, seed = "2")
    void theTreeNeverRulesOutASolvableProblem(@ForAll long seed) {
        Query query = Query.of(RandomProblems.of(seed).problem());
        CellTree cells = new CellTree(query.scene(), query.body(), CellTree.Grain.AUTOMATIC);
        assertThat(Arrival.of(query)).isInstanceOf(Arrival.Free.class);
        assertThat(new ConnectivityTree(query, cells, query.start(), query.goal(), Deadline.NEVER).search(50_000))
                .isNotInstanceOf(ConnectivityTree.Disconnected.class);
    }
}
