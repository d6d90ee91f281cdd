package dev.wend.planners.internal.miqp;

import dev.wend.planners.internal.hybridastar.AlternativeRoutes;
import dev.wend.planners.internal.miqp.program.ProgramEndpoints;
import dev.wend.planners.internal.run.Parallel;
import dev.wend.planners.internal.run.PlanningRun;
import dev.wend.planners.internal.steering.Route;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Finds the routes that the program will choose from. The warm start and the connectivity tree search side by side, and
 * what each contributes depends on the work that it is allowed, never on which is quicker.
 */
final class RouteStage {
    /** The source of a trajectory that was refined from a branch, for want of a solution of the program. */
    static final String TREE = "tree";

    /** Entry nodes that the tree may settle: beside a warm start that succeeds, and when it is the only hope. */
    private static final long BESIDE = 20_000;

    private static final long ALONE = 30_000_000;
    private static final int OTHER_BRANCHES = 6000;

    private final PlanningRun run;

    private final AtomicBoolean warmed = new AtomicBoolean();
    private final AtomicBoolean disconnected = new AtomicBoolean();
    private final AtomicBoolean persisting = new AtomicBoolean();
    private final TreeStage tree;
    private final WarmStart warm;
    private final Gate gate = new Gate();
    private List<Route> routes = List.of();
    private List<Candidate> branches = List.of();

    RouteStage(PlanningRun run, ProgramEndpoints aim, WarmStart warm) {
        this.run = run;
        this.warm = warm;
        tree = new TreeStage(run, aim, run.deadline().orWhen(() -> persisting.get() && warmed.get()));
    }

    void search() {
        warmed.set(warm.goOn());
        if (warm.isWanted()) {
            Parallel.both(this::warmUp, () -> {
                gate.await();
                growTree(OTHER_BRANCHES);
            });
        } else {
            growTree(10 * OTHER_BRANCHES);
        }
        if (!warmed.get()) {
            branches = Candidate.distinct(
                    candidates(tree.optimised(routes)), run.query().body().reach());
        } else if (!persisting.get()) {
            branches = candidates(routes);
        }
        tree.drawCells();
    }

    private void warmUp() {
        try {
            if (warm.findFirst(Pipeline.share(run, 0.8).orWhen(disconnected::get))) {
                warmed.set(true);
                gate.hold();
                run.stage("refining the warm start's routes");
                warm.improve();
            }
        } finally {
            gate.open();
        }
        warm.widen(AlternativeRoutes.Round.GEARS);
    }

    private void growTree(int otherBranches) {
        if (!tree.search(BESIDE)) {
            persisting.set(true);
            if (tree.isCramped()) {
                tree.searchWithDisc(30 * BESIDE);
            }
            tree.search(ALONE);
        }
        disconnected.set(tree.isDisconnected());
        routes = tree.branches(otherBranches);
    }

    /** Returns drivable trajectories along the tree's branches, the lightest first. */
    List<Candidate> branches() {
        return branches;
    }

    private List<Candidate> candidates(List<Route> driven) {
        return tree.timed(driven).stream()
                .map(branch -> Candidate.of(run.query(), branch, TREE))
                .toList();
    }

    /** Tells the run why there is no route. */
    void explain() {
        tree.explain();
    }
}
