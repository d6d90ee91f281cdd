package dev.wend.planners.internal.sampling;

import dev.wend.model.Deadline;
import dev.wend.model.Layer;
import dev.wend.planners.internal.run.PlanningMethod;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.sampling.graph.ConfigurationTree;
import dev.wend.planners.internal.sampling.graph.SamplingProblem;
import dev.wend.planners.internal.sampling.graph.TreeSearch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A planner that grows trees, and hands their paths to a {@link PathPostProcessor}.
 *
 * @param optimal whether the search goes on after its first path, and needs the exact costs of its edges
 */
record TreeMethod(
        String name,
        boolean optimal,
        Function<SamplingProblem, TreeSearch> searches,
        Function<SamplingContext, PathPostProcessor> finishes)
        implements PlanningMethod {
    /** Without a time limit, in the units of {@link PlanarSpace#work}: for improving a path, and for finding one. */
    private static final long IMPROVING_WORK = 600_000;

    private static final long FINDING_WORK = 2_000_000;
    private static final int SAMPLE_WORK = 10; // drawing a sample and finding its neighbours
    private static final int MOST_NODES = 400_000; // bounds the memory under a long time limit
    private static final int MOST_DRAWN = 20_000; // more would only swell the picture
    private static final int MOST_SEARCHES = 20; // begun anew, if their paths cannot be timed
    private static final double WORTH_OFFERING = 0.98; // of the last cost: a smaller gain is not worth verifying
    private static final int STEPS_ACROSS = 8; // the world's diagonal in steps: long, as blocked ones are cut short
    private static final double QUICK_SHARE = 0.9; // of the time left goes to the tree, and the rest to its last path
    private static final double CURVES_SHARE = 0.5; // the same, if curves are still to be solved

    @Override
    public void search(PlanningRun run) {
        SamplingContext.of(run, optimal, Optional.empty()).ifPresent(this::search);
    }

    private void search(SamplingContext context) {
        PlanningRun run = context.run();
        PathPostProcessor finish = finishes.apply(context);
        double reach = Math.max(context.space().axes().diagonal() / STEPS_ACROSS, 2 * context.size());
        TreeSearch search = searches.apply(context.problem(reach));
        grow(context, search, finish);
        // A path that cannot be timed is rare, and the next search will find another.
        for (int i = 1; i < MOST_SEARCHES && search.isFinished() && run.best().isEmpty() && !run.isOver(); i++) {
            search = searches.apply(context.problem(reach));
            grow(context, search, finish);
        }
        finish.close();
        List<ConfigurationTree> trees = search.trees();
        run.draw("tree", () -> marks(trees));
        context.giveUp(name, !search.path().isEmpty());
    }

    private void grow(SamplingContext context, TreeSearch search, PathPostProcessor finish) {
        PlanningRun run = context.run();
        boolean limited = run.options().timeLimit().isPresent();
        Deadline improving = run.deadline()
                .within(run.deadline().remainingSeconds() * (finish.isQuick() ? QUICK_SHARE : CURVES_SHARE));
        double offered = Double.POSITIVE_INFINITY;
        boolean solved = false;
        for (long samples = 0; !search.isFinished() && !run.isOver(); samples++) {
            long work = context.space().work() + SAMPLE_WORK * samples;
            if ((!limited && work > (solved ? IMPROVING_WORK : FINDING_WORK))
                    || (solved && improving.hasPassed())
                    || nodes(search) > MOST_NODES) {
                break;
            }
            search.grow();
            if (optimal && (!solved || finish.isQuick()) && search.cost() < WORTH_OFFERING * offered) {
                offered = search.cost();
                finish.offer(search.path());
                solved = run.best().isPresent();
            }
        }
        if (search.cost() < offered && !(solved && run.isOver())) {
            finish.offer(search.path());
        }
    }

    private static int nodes(TreeSearch search) {
        int nodes = 0;
        for (ConfigurationTree tree : search.trees()) {
            nodes += tree.size();
        }
        return nodes;
    }

    private static List<Layer.Mark> marks(List<ConfigurationTree> trees) {
        List<Layer.Mark> marks = new ArrayList<>();
        for (ConfigurationTree tree : trees) {
            for (int node = 0; node < Math.min(tree.size(), MOST_DRAWN); node++) {
                if (tree.parent(node) >= 0) {
                    marks.add(SamplingContext.line(tree.get(tree.parent(node)), tree.get(node)));
                }
            }
        }
        return marks;
    }
}
