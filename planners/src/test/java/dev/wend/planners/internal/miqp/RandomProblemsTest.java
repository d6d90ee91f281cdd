package dev.wend.planners.internal.miqp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.decomposition.internal.CellTree;
import dev.wend.decomposition.internal.ConnectivityTree;
import dev.wend.decomposition.internal.GoalRegion;
import dev.wend.model.Deadline;
import dev.wend.model.Objective;
import dev.wend.model.PlanOptions;
import dev.wend.model.Verdict;
import dev.wend.model.Verifier;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.query.Query;
import dev.wend.planners.internal.hybridastar.HybridAStar;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.run.WorldCache;
import dev.wend.refinement.internal.Refiner;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RandomProblemsTest {
    @Property(tries = 12, seed = "1")
    void aSolvableProblemIsSolvedAtLeastAsWellAsItWasBuilt(@ForAll long seed) {
        RandomProblems.Known known = RandomProblems.of(seed);
        assertThat(Verifier.verify(known.problem(), known.trajectory())).isEqualTo(new Verdict.Valid());
        CostWeights costs = CostWeights.of(known.problem());
        assertThat(costs.of(Plans.solve(known.problem()))).isLessThanOrEqualTo(1.02 * costs.of(known.trajectory()));
    }

    /** A stage that drives to and fro ends where it began, and once looked free. */
    @Property(tries = 15, seed = "3")
    void aSketchIsNeverMuchDearerThanItSays(@ForAll long seed) {
        RandomProblems.Known known = RandomProblems.of(seed);
        Query query = Query.of(known.problem().withObjective(Objective.DISTANCE));
        PlanningRun run = PlanningRun.begin(
                "test",
                query.problem(),
                PlanOptions.defaults(),
                () -> new WorldCache(query.problem().world()),
                Double.POSITIVE_INFINITY);
        HybridAStar.findFirst(run, better -> {});
        run.best().ifPresent(guess -> {
            Refiner.Sketch sketch = new Refiner(query).sketch(guess, Deadline.NEVER);
            assertThat(CostWeights.ranking(query.problem()).of(sketch.trajectory()))
                    .isLessThanOrEqualTo(1.005 * sketch.cost());
        });
    }

    @Property(tries = 60, seed = "2")
    void theTreeNeverRulesOutASolvableProblem(@ForAll long seed) {
        Query query = Query.of(RandomProblems.of(seed).problem());
        CellTree cells = new CellTree(query.scene(), query.body(), CellTree.Resolution.AUTOMATIC);
        assertThat(GoalRegion.of(query)).isInstanceOf(GoalRegion.Free.class);
        assertThat(new ConnectivityTree(query, cells, query.start(), query.goal(), Deadline.NEVER).search(50_000))
                .isNotInstanceOf(ConnectivityTree.Disconnected.class);
    }
}
