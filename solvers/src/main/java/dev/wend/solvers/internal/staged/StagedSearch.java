package dev.wend.solvers.internal.staged;

import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.Domain;
import dev.wend.formulation.internal.planning.Pricing;
import dev.wend.formulation.internal.planning.Relaxation;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.model.Deadline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Branch and bound over the branches and modes of a planning program, on the Lagrangian {@link Relaxation}.
 *
 * <p>Nodes are taken in batches of a fixed size, and each is solved from what was known before its batch. So the search
 * takes the same course on any number of threads.
 */
public final class StagedSearch {
    private static final int BATCH = 4;
    private static final int ROOT_ROUNDS = 40;

    private static final int NODE_ROUNDS = 8;
    private static final int MOST_OPEN = 200_000;

    private final StagedProgram program;
    private final double gap;
    private final boolean parallel;
    private final Listener listener;
    private final Map<Integer, Assignment> best = new TreeMap<>();
    private final List<Domain> domains = new ArrayList<>();
    private final PriorityQueue<Node> open = new PriorityQueue<>(Comparator.comparingDouble(Node::bound));
    private final List<Node> diving = new ArrayList<>();

    /** The least bound of all parts that are closed. */
    private double closed = Double.POSITIVE_INFINITY;

    /** Hears of the objective and the bound after each batch. */
    @FunctionalInterface
    public interface Listener {
        void reached(double objective, double bound);
    }

    public StagedSearch(StagedProgram program, double gap, boolean parallel, Listener listener) {
        this.program = program;
        this.gap = gap;
        this.parallel = parallel;
        this.listener = listener;
    }

    /** Takes a course as an incumbent if the program admits it, and returns whether it does. */
    public boolean offer(Assignment course) {
        boolean admitted = program.admits(course);
        if (admitted) {
            best.merge(course.branch(), course, (known, other) -> other.cost() < known.cost() ? other : known);
        }
        return admitted;
    }

    /** Bounds each branch, looks for its best course, and eliminates the modes and branches that cannot win. */
    public void presolve(Deadline deadline) {

        List<Node> roots = new ArrayList<>();
        FixedModes fixedModes = new FixedModes(program);
        for (int branch = 0; branch < program.branches().size(); branch++) {
            boolean late = deadline.hasPassed();
            Optional<Domain> domain = Domain.of(program, branch);
            double[] multipliers = new double[2 * program.steps()];
            Assignment hint = best.get(branch);
            Optional<Assignment> polished =
                    hint == null || late ? Optional.empty() : fixedModes.attempt(branch, hint.modes());
            polished.ifPresent(this::offer);
            if (domain.isPresent()) {
                Pricing pricing = new Pricing(domain.get());
                // A hint's own multipliers are the best start if it is good, and wild if it barely fits.
                if (polished.isPresent()
                        && boundAt(pricing, domain.get(), fixedModes.multipliers())
                                > polished.get().cost() / 2) {
                    multipliers = fixedModes.multipliers();
                }
                roots.add(new Node(pricing, domain.get(), 0, new Node.Dual(multipliers, List.of())));
            }
        }
        listener.reached(objective(), 0);
        // A branch without a course looks for one whatever it costs, since refinement may still make it the quickest.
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

    private static double boundAt(Pricing pricing, Domain domain, double[] multipliers) {
        try {
            return new Relaxation(pricing, domain, multipliers).value();
        } catch (Relaxation.TooLarge e) {
            return 0;
        }
    }

    /** Goes on after {@link #presolve} until the gap is closed, or for at most this many nodes. */
    public void search(long nodes, Deadline deadline) {
        for (long done = 0; done < nodes && !isClosed() && open.size() < MOST_OPEN && !deadline.hasPassed(); ) {
            List<Node> batch = new ArrayList<>();
            while (batch.size() < BATCH && !(diving.isEmpty() && open.isEmpty())) {
                Node node = diving.isEmpty() ? open.remove() : diving.remove(0);
                if (node.bound() >= objective() * (1 - gap)) {
                    closed = Math.min(closed, node.bound());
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

    private List<NodeSolver.Outcome> solve(List<Node> batch, Function<Node, NodeSolver.Outcome> solver) {
        List<NodeSolver.Outcome> outcomes =
                (parallel ? batch.parallelStream() : batch.stream()).map(solver).toList();
        for (NodeSolver.Outcome outcome : outcomes) {
            outcome.found().ifPresent(this::offer);
            List<Node> children = outcome.children();
            if (children.isEmpty()) {
                // What is left of a node without children is either bounded well enough or empty.
                closed = Math.min(closed, outcome.bound());
            }
            // Half of each batch follows the more promising children down, to find incumbents early.
            int followed = Math.min(children.size(), diving.size() < BATCH / 2 ? 1 : 0);
            diving.addAll(children.subList(0, followed));
            open.addAll(children.subList(followed, children.size()));
        }
        return outcomes;
    }

    /** Returns what {@link #presolve} left of each branch that could hold a course as good as the incumbent. */
    public List<Domain> domains() {
        return domains;
    }

    /** Returns the best course of each branch that has one, the cheapest first. */
    public List<Assignment> courses() {
        return best.values().stream()
                .sorted(Comparator.comparingDouble(Assignment::cost))
                .toList();
    }

    public double objective() {
        return best.values().stream().mapToDouble(Assignment::cost).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns a cost that no course falls below; infinite if it is proved that there is none. */
    public double bound() {
        double bound = Math.min(closed, open.isEmpty() ? closed : open.element().bound());
        for (Node node : diving) {
            bound = Math.min(bound, node.bound());
        }
        return Math.min(objective(), bound > program.ceiling() ? Double.POSITIVE_INFINITY : Math.max(bound, 0));
    }

    /** Returns whether the gap is closed or the program is proved to have no course. */
    public boolean isClosed() {
        return bound() >= objective() * (1 - gap) - 1e-9;
    }
}
