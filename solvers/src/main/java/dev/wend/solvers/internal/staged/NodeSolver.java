package dev.wend.solvers.internal.staged;

import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.ModeDomain;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.model.Deadline;
import dev.wend.model.internal.math.Numbers;
import dev.wend.solvers.internal.staged.Relaxation.ModeSequence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works on one node: raises its bound, looks for assignments in it, eliminates modes and chooses how to divide it. */
final class NodeSolver implements DualAscent.Goal {
    private static final int NEIGHBOURS = 6; // Steps further away add little to a step's branching score.
    private static final double INHERITED_WEIGHT = 1e-3; // A lighter cut is not worth handing down.

    private final Node node;
    private final StagedProgram program;
    private final double gap;
    private final Deadline deadline;
    private final double ceiling;
    private final FixedModeQp fixedModeQp;
    private final List<int[]> tried = new ArrayList<>();

    private ModeDomain domain;
    private double bound;
    private double incumbent;
    private Optional<Assignment> found = Optional.empty();
    private double @Nullable [] untried;

    /**
     * What became of a node.
     *
     * @param bound holds for all of the node that could beat the incumbent
     * @param rest the domain after elimination, if anything is left of it
     * @param children the rest in two parts, the more promising first; none if it needs no more search
     */
    record Outcome(double bound, Optional<Assignment> found, Optional<ModeDomain> rest, List<Node> children) {}

    NodeSolver(Node node, double incumbent, double gap, Deadline deadline) {
        this.node = node;
        this.incumbent = incumbent;
        this.gap = gap;
        this.deadline = deadline;
        domain = node.domain();
        program = domain.program();
        bound = node.bound();
        ceiling = StagedFormulation.of(program).ceiling(program);
        fixedModeQp = new FixedModeQp(program);
    }

    /**
     * Does at most {@code rounds} rounds of ascent. A root looks harder for assignments. A node that is too large for that
     * keeps the bound that it has, and is searched no further.
     */
    Outcome solve(int rounds, boolean root) {
        try {
            return work(rounds, root);
        } catch (Relaxation.TooLarge e) {
            return new Outcome(bound, found, Optional.of(domain), List.of());
        }
    }

    private Outcome work(int rounds, boolean root) {
        if (domain.size() == program.steps()) {
            return leaf();
        }
        DualAscent ascent = new DualAscent(node, this, gap, deadline);
        Relaxation best = ascent.climb(rounds, root);
        BundleMaster master = ascent.master();
        bound = Math.max(bound, best.value());
        if (Double.isFinite(bound) && bound < cutoff()) {
            attempt(master.rounded());
            if (root) {
                attempt(master.heaviest().modes);
                attempt(best.path().modes);
            }
            best = fromIncumbent(best);
        }
        Optional<ModeDomain> rest = bound > limit() ? Optional.empty() : best.eliminate(limit());
        if (rest.isEmpty()) {
            return new Outcome(Math.max(bound, limit()), found, rest, List.of());
        }
        domain = rest.get();
        return new Outcome(bound, found, rest, bound >= cutoff() ? List.of() : divide(ascent));
    }

    @Override
    public double incumbent() {
        return incumbent;
    }

    @Override
    public double cutoff() {
        return Math.min(incumbent * (1 - gap) - 1e-10, limit());
    }

    /** Returns the cost above which a part surely holds nothing as good as the incumbent, or nothing at all. */
    private double limit() {
        return Math.min(incumbent, ceiling) * (1 + 1e-5) + 1e-8;
    }

    private Outcome leaf() {
        int[] modes = IntStream.range(0, program.steps()).map(domain::firstMode).toArray();
        Assignment assignment = fixedModeQp.cheapest(domain.branch(), modes);
        boolean feasible = program.admits(assignment);
        double floor = Math.max(bound, fixedModeQp.floor(assignment));
        if (!feasible && fixedModeQp.isImpossible(domain.branch(), modes)) {
            floor = Double.POSITIVE_INFINITY;
        }
        return new Outcome(floor, feasible ? Optional.of(assignment) : found, Optional.of(domain), List.of());
    }

    /** Tries the multipliers of each new best assignment: where there is no duality gap, they prove it optimal. */
    private Relaxation fromIncumbent(Relaxation known) {
        Relaxation best = known;
        while (untried != null && bound < cutoff()) {
            Relaxation own = Relaxation.of(node.prices(), domain, untried);
            untried = null;
            if (own.value() > best.value()) {
                best = own;
                bound = Math.max(bound, own.value());
                attempt(own.path().modes);
            }
        }
        return best;
    }

    /** Solves for the best assignment with these modes, once. */
    @Override
    public void attempt(int[] modes) {
        if (tried.stream().anyMatch(known -> Arrays.equals(known, modes))
                || (deadline.hasPassed() && !tried.isEmpty())) {
            return;
        }
        tried.add(modes);
        fixedModeQp
                .attempt(domain.branch(), modes)
                .filter(assignment -> found.isEmpty() || program.cost(assignment) < program.cost(found.get()))
                .ifPresent(assignment -> {
                    found = Optional.of(assignment);
                    untried = fixedModeQp.multipliers();
                    incumbent = Math.min(incumbent, program.cost(assignment));
                });
    }

    /** Divides the modes of the step on which the combined sequences disagree most. */
    private List<Node> divide(DualAscent ascent) {
        BundleMaster master = ascent.master();
        List<ModeSequence> paths = new ArrayList<>(List.of(master.heaviest()));
        IntStream.range(0, master.paths().size())
                .filter(i -> master.weight(i) > INHERITED_WEIGHT)
                .forEach(i -> paths.add(master.paths().get(i)));
        Node.Dual dual = ascent.dual(paths);
        int steps = program.steps();
        double[] spread = new double[steps];
        double[] mean = new double[steps];
        for (int k = 0; k < steps; k++) {
            for (int i = 0; i < master.paths().size(); i++) {
                int mode = master.paths().get(i).modes[k];
                mean[k] += master.weight(i) * mode;
                spread[k] += master.weight(i) * mode * mode;
            }
            spread[k] = Math.max(0, spread[k] - mean[k] * mean[k]);
        }
        int step = -1;
        double highest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < steps; k++) {
            // Neighbours count too, so that a long disagreement is cut in its middle.
            double score = 1e-9 * domain.count(k);
            for (int near = Math.max(0, k - NEIGHBOURS); near <= Math.min(steps - 1, k + NEIGHBOURS); near++) {
                score += Math.min(spread[near], spread[k]) / (1 + Math.abs(near - k));
            }
            if (domain.count(k) > 1 && score > highest) {
                highest = score;
                step = k;
            }
        }
        if (step < 0) {
            return List.of(new Node(node.prices(), domain, bound, dual));
        }
        int at = step;
        int below = (int) Numbers.clamp(Math.floor(mean[at] + 1e-9), domain.firstMode(at), domain.lastMode(at) - 1);
        boolean lowFirst = paths.get(0).modes[at] <= below;
        return Stream.of(lowFirst, !lowFirst)
                .flatMap(low -> domain.keeping((k, mode) -> k != at || (mode <= below) == low).stream())
                .map(part -> new Node(node.prices(), part, bound, dual))
                .toList();
    }

    /**
     * A part of a branch that the search has yet to rule out.
     *
     * @param bound no assignment in the domain costs less
     * @param dual where the dual's ascent begins
     */
    record Node(StepPrices prices, ModeDomain domain, double bound, Dual dual) {
        /** Multipliers and the lengths that smoothing expects, which are never changed, and the sequences that were combined. */
        static final class Dual {
            final double[] multipliers;
            final double[] lengths;
            final List<ModeSequence> paths;

            Dual(double[] multipliers, double[] lengths, List<ModeSequence> paths) {
                this.lengths = lengths;
                this.multipliers = multipliers;
                this.paths = paths;
            }
        }
    }
}
