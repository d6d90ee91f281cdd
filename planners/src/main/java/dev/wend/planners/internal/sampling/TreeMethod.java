package dev.wend.planners.internal.sampling;

import dev.wend.model.Deadline;
import dev.wend.model.Layer;
import dev.wend.planners.internal.run.PlanningMethod;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.sampling.graph.Growth;
import dev.wend.planners.internal.sampling.graph.Tree;
import dev.wend.planners.internal.sampling.graph.TreeSearch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A planner that grows trees, and hands their paths to a {@link Finish}.
 *
 * @param optimal whether the search goes on after its first path, and needs the exact costs of its edges
 */
record TreeMethod(String name, boolean optimal, Function<Growth, TreeSearch> searches, Function<Arena, Finish> finishes)
        implements PlanningMethod {
    /** Without a time limit, in the units of {@link PlanarSpace#work}: for improving a path, and for finding one. */
    private static final long IMPROVING_WORK = 600_000;

    private static final long FINDING_WORK = 2_000_000;
    private static final int SAMPLE_WORK = 10;
    private static final int MOST_NODES = 400_000;
    private static final int MOST_DRAWN = 20_000;
    private static final int MOST_SEARCHES = 20;
    private static final double WORTH_OFFERING = 0.98;

    @Override
    public void search(PlanningRun run) {
        Arena.of(run, optimal, Optional.empty()).ifPresent(this::search);
    }

    private void search(Arena arena) {
        PlanningRun run = arena.run();
        Finish finish = finishes.apply(arena);
        double reach = Math.max(arena.space().axes().diagonal() / 8, 2 * arena.size());
        TreeSearch search = searches.apply(arena.growth(reach));
        grow(arena, search, finish);
        // A path that cannot be timed is rare, and the next search will find another.
        for (int i = 1; i < MOST_SEARCHES && search.isFinished() && run.best().isEmpty() && !run.isOver(); i++) {
            search = searches.apply(arena.growth(reach));
            grow(arena, search, finish);
        }
        finish.close();
        List<Tree> trees = search.trees();
        run.draw("tree", () -> marks(trees));
        arena.giveUp(name, !search.path().isEmpty());
    }

    private void grow(Arena arena, TreeSearch search, Finish finish) {
        PlanningRun run = arena.run();
        boolean limited = run.options().timeLimit().isPresent();
        Deadline improving = run.deadline().within(run.deadline().remainingSeconds() * (finish.isQuick() ? 0.9 : 0.5));
        double offered = Double.POSITIVE_INFINITY;
        boolean solved = false;
        for (long samples = 0; !search.isFinished() && !run.isOver(); samples++) {
            long work = arena.space().work() + SAMPLE_WORK * samples;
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
        for (Tree tree : search.trees()) {
            nodes += tree.size();
        }
        return nodes;
    }

    private static List<Layer.Mark> marks(List<Tree> trees) {
        List<Layer.Mark> marks = new ArrayList<>();
        for (Tree tree : trees) {
            for (int node = 0; node < Math.min(tree.size(), MOST_DRAWN); node++) {
                if (tree.parent(node) >= 0) {
                    marks.add(Arena.line(tree.get(tree.parent(node)), tree.get(node)));
                }
            }
        }
        return marks;
    }
}
