package dev.wend.solvers.internal.staged;

import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.Encoding;
import dev.wend.formulation.internal.planning.ModeDomain;
import dev.wend.formulation.internal.planning.ProgramSearch;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.model.Deadline;
import dev.wend.model.Point;
import dev.wend.solvers.internal.OpenNodes;
import dev.wend.solvers.internal.staged.NodeSolver.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Branch and bound over the branches and modes of a planning program, on their {@link Relaxation}.
 *
 * <p>Nodes are taken in batches of a fixed size, and each is solved from what was known before its batch. So the search
 * goes the same way on any number of threads.
 */
final class StagedSearch extends ProgramSearch {
    private static final int BATCH = 4; // More would use more threads, but prune by an older incumbent.
    private static final int ROOT_ROUNDS = 40; // A root's bound decides how many modes are eliminated.

    private static final int NODE_ROUNDS = 8; // A child starts from its parent's multipliers.

    private static final int SOLVES_PER_NODE = 2; // Local search gets a part of the work that the nodes do.
    private static final int MOST_DESCENT = 400; // Convex programs for one incumbent.

    private final double gap;
    private final double ceiling;
    private final boolean parallel;
    private final Listener listener;

    private final List<ModeDomain> domains = new ArrayList<>();
    private final OpenNodes<Node> open = new OpenNodes<>(Node::bound);
    private final List<Node> diving = new ArrayList<>();

    private double descended = Double.POSITIVE_INFINITY;

    StagedSearch(StagedProgram program, double gap, boolean parallel, Listener listener) {
        super(program);
        this.gap = gap;
        ceiling = StagedFormulation.of(program).ceiling(program);
        this.parallel = parallel;
        this.listener = listener;
    }

    @Override
    public void presolve(Deadline deadline) {

        List<Node> roots = new ArrayList<>();
        FixedModeQp fixedModeQp = new FixedModeQp(program);
        for (int branch = 0; branch < program.branches().size(); branch++) {
            boolean late = deadline.hasPassed();
            Optional<ModeDomain> domain = ModeDomain.of(program, branch);
            double[] multipliers = new double[2 * program.steps()];
            Assignment hint = best.get(branch);
            Optional<Assignment> polished =
                    hint == null || late ? Optional.empty() : fixedModeQp.attempt(branch, hint.modes());
            polished.ifPresent(this::offer);
            if (domain.isPresent()) {
                StepPrices prices = new StepPrices(domain.get());
                double[] lengths = new double[program.steps()];
                if (prices.isLinear() && hint != null) {
                    multipliers = prices.payingFor(hint);
                    Arrays.setAll(lengths, k -> hint.steps().get(k).distance());
                } else if (polished.isPresent()
                        && boundAt(prices, domain.get(), fixedModeQp.multipliers())
                                > program.cost(polished.get()) / 2) {
                    // A hint's own multipliers are the best start if it is good, and wild if it barely fits.
                    multipliers = fixedModeQp.multipliers();
                }
                roots.add(new Node(prices, domain.get(), 0, new Node.Dual(multipliers, lengths, List.of())));
            }
        }
        listener.reached(objective(), 0);
        // A branch without an assignment looks for one at any cost: refinement may still make it the quickest.
        double incumbent = objective();
        List<NodeSolver.Outcome> outcomes = solve(roots, node -> {
            boolean known = best.containsKey(node.domain().branch());
            return new NodeSolver(node, known ? incumbent : Double.POSITIVE_INFINITY, gap, deadline)
                    .solve(ROOT_ROUNDS, true);
        });
        for (NodeSolver.Outcome outcome : outcomes) {
            outcome.rest()
                    .filter(rest -> outcome.bound() <= objective() * (1 + 1e-5) + 1e-8)
                    .ifPresent(domains::add);
        }
        listener.reached(objective(), bound());
    }

    private static double boundAt(StepPrices prices, ModeDomain domain, double[] multipliers) {
        try {
            return Relaxation.of(prices, domain, multipliers).value();
        } catch (Relaxation.TooLarge e) {
            return 0;
        }
    }

    @Override
    public void search(long nodes, Deadline deadline) {
        for (long done = 0; done < nodes && !isClosedBy(bound(), gap) && !open.isFull() && !deadline.hasPassed(); ) {
            descend(nodes, deadline);
            List<Node> batch = new ArrayList<>();
            while (batch.size() < BATCH && !(diving.isEmpty() && open.isEmpty())) {
                Node node = diving.isEmpty() ? open.removeLowest() : diving.remove(0);
                if (node.bound() >= objective() * (1 - gap)) {
                    open.close(node.bound());
                } else {
                    batch.add(node);
                }
            }
            if (batch.isEmpty()) {
                return;
            }
            double incumbent = objective();
            solve(batch, node -> new NodeSolver(node, incumbent, gap, deadline).solve(NODE_ROUNDS, false));
            done += batch.size();
            listener.reached(objective(), bound());
        }
    }

    /** Improves each new incumbent by local search, where rounding the relaxation seldom gives a good one. */
    private void descend(long nodes, Deadline deadline) {
        boolean rounds = !StagedFormulation.of(program).isLinear()
                && program.limits().curvature().isEmpty();
        if (!rounds && objective() < descended) {
            int solves = (int) Math.min(MOST_DESCENT, SOLVES_PER_NODE * Math.min(nodes, MOST_DESCENT));
            offer(new ModeDescent(program).improve(assignments().get(0), solves, deadline));
            descended = objective();
        }
    }

    private List<NodeSolver.Outcome> solve(List<Node> batch, Function<Node, NodeSolver.Outcome> solver) {
        List<NodeSolver.Outcome> outcomes =
                (parallel ? batch.parallelStream() : batch.stream()).map(solver).toList();
        for (NodeSolver.Outcome outcome : outcomes) {
            outcome.found().ifPresent(this::offer);
            List<Node> children = outcome.children();
            if (children.isEmpty()) {
                // What is left of a node without children is either bounded well enough or empty.
                open.close(outcome.bound());
            }
            // Half of each batch follows the more promising children down, to find incumbents early.
            int followed = Math.min(children.size(), diving.size() < BATCH / 2 ? 1 : 0);
            diving.addAll(children.subList(0, followed));
            children.subList(followed, children.size()).forEach(open::add);
        }
        return outcomes;
    }

    @Override
    public long binaries() {
        return domains.stream().mapToLong(ModeDomain::size).sum();
    }

    @Override
    public Encoding encodePresolved(Point shift) {
        return StagedFormulation.of(program).tight(program, domains, shift);
    }

    @Override
    public Assignment polish(Assignment assignment) {
        return new FixedModeQp(program).cheapest(assignment.branch(), assignment.modes());
    }

    @Override
    public double bound() {
        double bound = open.bound();
        for (Node node : diving) {
            bound = Math.min(bound, node.bound());
        }
        return Math.min(objective(), bound > ceiling ? Double.POSITIVE_INFINITY : Math.max(bound, 0));
    }
}
