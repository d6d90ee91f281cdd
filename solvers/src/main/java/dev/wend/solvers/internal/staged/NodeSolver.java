package dev.wend.solvers.internal.staged;

import dev.wend.formulation.internal.planning.Course;
import dev.wend.formulation.internal.planning.Domain;
import dev.wend.formulation.internal.planning.ModePath;
import dev.wend.formulation.internal.planning.Relaxation;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.model.Deadline;
import dev.wend.model.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works on one node: raises its bound, looks for courses in it, eliminates modes and chooses how to divide it. */
final class NodeSolver {
    private final Node node;
    private final StagedProgram program;
    private final double gap;
    private final Deadline deadline;
    private final Mixture mixture;
    private final FixedModes fixedModes;
    private final List<int[]> tried = new ArrayList<>();

    private Domain domain;
    private double bound;
    private double incumbent;
    private Optional<Course> found = Optional.empty();
    private double[] multipliers;

    /**
     * What became of a node.
     *
     * @param bound holds for all of the node that could beat the incumbent
     * @param rest the domain after elimination, if anything is left of it
     * @param children the rest in two parts, the more promising first; none if it needs no more search
     */
    record Outcome(double bound, Optional<Course> found, Optional<Domain> rest, List<Node> children) {}

    NodeSolver(Node node, double incumbent, double gap, Deadline deadline) {
        this.node = node;
        this.incumbent = incumbent;
        this.gap = gap;
        this.deadline = deadline;
        domain = node.domain();
        program = domain.program();
        bound = node.bound();
        multipliers = node.dual().multipliers;
        mixture = new Mixture(node.pricing());
        fixedModes = new FixedModes(program);
    }

    /** Does at most {@code rounds} rounds of ascent. A root looks harder for courses, even ones that cannot win. */
    Outcome solve(int rounds, boolean root) {
        if (domain.size() == program.steps()) {
            return leaf();
        }
        node.dual().paths.stream().filter(path -> domain.allows(path.modes())).forEach(mixture::add);
        Relaxation best = ascend(rounds, root);
        if (Double.isFinite(bound) && (root || bound < cutoff())) {
            attempt(mixture.heaviest().modes());
            attempt(mixture.rounded());
            if (root) {
                mixture.paths().stream().limit(8).forEach(path -> attempt(path.modes()));
                attempt(best.path().modes());
            }
        }
        Optional<Domain> rest = bound > limit() ? Optional.empty() : best.eliminate(limit());
        if (rest.isEmpty()) {
            return new Outcome(Math.max(bound, limit()), found, rest, List.of());
        }
        domain = rest.get();
        return new Outcome(bound, found, rest, bound >= cutoff() ? List.of() : divide());
    }

    /** Returns the cost from which a part needs no more search. */
    private double cutoff() {
        return Math.min(incumbent * (1 - gap) - 1e-10, limit());
    }

    /** Returns the cost above which a part surely holds nothing as good as the incumbent, or nothing at all. */
    private double limit() {
        return Math.min(incumbent, program.ceiling()) * (1 + 1e-5) + 1e-8;
    }

    private Outcome leaf() {
        int[] modes = IntStream.range(0, program.steps()).map(domain::firstMode).toArray();
        Course course = fixedModes.cheapest(domain.branch(), modes);
        boolean feasible = program.admits(course);
        double floor = Math.max(bound, fixedModes.floor(course));
        if (!feasible && fixedModes.isImpossible(domain.branch(), modes)) {
            floor = Double.POSITIVE_INFINITY;
        }
        return new Outcome(floor, feasible ? Optional.of(course) : found, Optional.of(domain), List.of());
    }

    private Relaxation ascend(int rounds, boolean root) {
        Relaxation best = new Relaxation(node.pricing(), domain, multipliers);
        Relaxation latest = best;
        double hold = 0.02;
        for (int round = 0; ; round++) {
            bound = Math.max(bound, best.value());
            if (!Double.isFinite(bound)) {
                return best;
            }
            mixture.add(latest.path());
            double scale = Math.max(Math.abs(best.value()), Double.isFinite(incumbent) ? incumbent : 1e-3) + 1e-6;
            double accuracy = 0.1 * Math.max(gap, 1e-6) * scale;
            if (round == rounds || deadline.hasPassed() || (bound >= cutoff() && (round > 0 || !root))) {
                if (round == 0) {
                    mixture.optimise(multipliers, hold, accuracy);
                }
                return best;
            }
            mixture.optimise(multipliers, hold, accuracy);
            double hope = mixture.value() - best.value();
            double open = Math.min(cutoff() - mixture.value(), scale);
            // Stop once the rest of the ascent is small beside the gap that it could not close anyway.
            if (hope < Math.max(accuracy, (root && found.isEmpty() ? 0 : root ? 0.01 : 0.05) * open) && hold < 0.01) {
                return best;
            }
            latest = new Relaxation(node.pricing(), domain, mixture.multipliers());
            if (latest.value() > best.value() + 0.1 * hope || hope < accuracy) {
                hold = Math.max(hold / 4, 1e-5);
            }
            if (latest.value() > best.value()) {
                best = latest;
                multipliers = latest.multipliers();
            }
            if (root && round % 8 == 7 && Double.isFinite(best.value())) {
                attempt(mixture.heaviest().modes());
            }
        }
    }

    /** Solves for the best course with these modes, unless their own bound already rules it out. */
    private void attempt(int[] modes) {
        if (tried.stream().anyMatch(known -> Arrays.equals(known, modes))
                || (deadline.hasPassed() && !tried.isEmpty())) {
            return;
        }
        tried.add(modes);
        Course course = fixedModes.cheapest(domain.branch(), modes);
        if (program.admits(course)
                && found.map(known -> course.cost() < known.cost()).orElse(true)) {
            found = Optional.of(course);
            incumbent = Math.min(incumbent, course.cost());
        }
    }

    /** Divides the modes of the step on which the mixture is most at odds. */
    private List<Node> divide() {
        List<ModePath> paths = new ArrayList<>(List.of(mixture.heaviest()));
        IntStream.range(0, mixture.paths().size())
                .filter(i -> mixture.weight(i) > 1e-3)
                .forEach(i -> paths.add(mixture.paths().get(i)));
        Node.Dual dual = new Node.Dual(multipliers, paths);
        int steps = program.steps();
        double[] spread = new double[steps];
        double[] mean = new double[steps];
        for (int k = 0; k < steps; k++) {
            for (int i = 0; i < mixture.paths().size(); i++) {
                int mode = mixture.paths().get(i).modes()[k];
                mean[k] += mixture.weight(i) * mode;
                spread[k] += mixture.weight(i) * mode * mode;
            }
            spread[k] = Math.max(0, spread[k] - mean[k] * mean[k]);
        }
        int step = -1;
        double highest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < steps; k++) {
            // Neighbours count too, so that a long disagreement is cut in its middle.
            double score = 1e-9 * domain.count(k);
            for (int near = Math.max(0, k - 6); near <= Math.min(steps - 1, k + 6); near++) {
                score += Math.min(spread[near], spread[k]) / (1 + Math.abs(near - k));
            }
            if (domain.count(k) > 1 && score > highest) {
                highest = score;
                step = k;
            }
        }
        if (step < 0) {
            return List.of(new Node(node.pricing(), domain, bound, dual));
        }
        int at = step;
        int below = (int) Numbers.clamp(Math.floor(mean[at] + 1e-9), domain.firstMode(at), domain.lastMode(at) - 1);
        boolean lowFirst = paths.get(0).modes()[at] <= below;
        return Stream.of(lowFirst, !lowFirst)
                .flatMap(low -> domain.keeping((k, mode) -> k != at || (mode <= below) == low).stream())
                .map(part -> new Node(node.pricing(), part, bound, dual))
                .toList();
    }
}
