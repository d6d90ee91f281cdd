package dev.wend.planners.internal.pipeline;

import dev.wend.model.Deadline;
import dev.wend.model.PlanOptions;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.Query;
import dev.wend.planners.internal.Method;
import dev.wend.planners.internal.Methods;
import dev.wend.planners.internal.Run;
import dev.wend.planners.internal.search.HybridAStar;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * Finds the routes that the program will choose from. The warm start and the connectivity tree search side by side, and
 * what each contributes depends on the work that it is allowed, never on which is quicker.
 */
final class RouteStage {
    static final String NONE = "none";
    static final String AUTO = "auto";

    /** The source of a trajectory that was refined from a branch, for want of a solution of the program. */
    static final String TREE = "tree";

    /** Entry nodes that the tree may settle: beside a warm start that succeeds, and when it is the only hope. */
    private static final long BESIDE = 60_000;

    private static final long ALONE = 30_000_000;
    private static final int OTHER_BRANCHES = 15_000;

    private final Run run;

    private final AtomicBoolean warmed = new AtomicBoolean();
    private final AtomicBoolean disconnected = new AtomicBoolean();
    private final AtomicBoolean persisting = new AtomicBoolean();
    private final TreeStage tree;
    private final List<Candidate> warm = new ArrayList<>();
    private final List<Trajectory> branches = new ArrayList<>();

    RouteStage(Run run, Aim aim) {
        this.run = run;

        tree = new TreeStage(run, aim, run.deadline().orWhen(() -> persisting.get() && warmed.get()));
    }

    /** Returns the warm start that the options name, unless it is none. */
    static Optional<Method> warmStart(PlanOptions options) {
        String name = options.warmStart();
        List<String> names = Methods.names().stream()
                .filter(known -> !known.equals(Pipeline.NAME))
                .toList();
        if (!name.equals(NONE) && !name.equals(AUTO) && !names.contains(name)) {
            throw new IllegalArgumentException(
                    "there is no warm start '" + name + "'; choose auto, none or one of " + String.join(", ", names));
        }
        return name.equals(NONE)
                ? Optional.empty()
                : Optional.of(name.equals(AUTO) ? new HybridAStar() : Methods.named(name));
    }

    /** Searches; {@code first} gets the warm start's trajectory as soon as there is one. */
    void search(Consumer<Candidate> first) {
        Optional<Method> method = warmStart(run.options());
        if (method.isEmpty()) {
            growTree(4 * OTHER_BRANCHES);
        } else {
            Parallel.both(() -> warmUp(method.get(), first), () -> growTree(OTHER_BRANCHES));
        }
        tree.drawCells();
    }

    private void warmUp(Method method, Consumer<Candidate> first) {
        Query query = run.query();
        Optional<String> refusal = method.refusal(query);
        if (refusal.isPresent()) {
            run.note("planned without a warm start: " + refusal.get());
            return;
        }
        Deadline until =
                run.deadline().within(0.8 * run.deadline().remainingSeconds()).orWhen(disconnected::get);
        Run helper = run.helper(method.name(), until, true);
        method.search(helper);
        helper.best().ifPresent(found -> {
            warmed.set(true);
            run.draw("warm start", () -> List.of(Marks.line(found)));
            warm.add(Candidate.of(query, found, method.name()));
            first.accept(warm.get(0));
        });
    }

    private void growTree(int otherBranches) {
        if (!tree.search(BESIDE)) {
            persisting.set(true);
            if (tree.isCramped()) {
                tree.searchWithDisc(10 * BESIDE);
            }
            tree.search(ALONE);
        }
        disconnected.set(tree.isDisconnected());
        branches.addAll(tree.branches(otherBranches));
    }

    /** Returns the warm start's first trajectory, if it found one. */
    Optional<Candidate> warm() {
        return warm.stream().findFirst();
    }

    /** Returns drivable trajectories along the tree's branches, the lightest first. */
    List<Candidate> branches() {
        return persisting.get() && warmed.get()
                ? List.of()
                : branches.stream()
                        .map(branch -> Candidate.of(run.query(), branch, TREE))
                        .toList();
    }

    /** Tells the run why there is no route. */
    void explain() {
        tree.explain();
    }
}
