package dev.wend.solvers.internal.staged;

import dev.wend.formulation.internal.planning.ModeDomain;
import dev.wend.model.Deadline;
import dev.wend.model.internal.math.Numbers;
import dev.wend.solvers.internal.staged.Relaxation.ModeSequence;
import java.util.List;

/** Raises the bound of one node's {@link Relaxation}, by the steps that a {@link BundleMaster} proposes. */
final class DualAscent {
    private static final double NOTABLE_GAIN = 0.1; // of the wanted gap: a round that gains less is idle
    private static final double MASTER_ACCURACY = 0.2; // of the wanted gap, so that it can be closed
    private static final double ROUGH_ACCURACY = 0.002; // of the open gap: no need for more while that is wide
    private static final double LOOSE_PROXIMITY = 0.01; // above it, a small predicted gain only means a short step
    private static final double ROOT_WORTH = 0.01; // of the gap that stays: a root's bound also eliminates modes
    private static final double CHILD_WORTH = 0.1; // a child gains more by branching
    private static final double ROOT_PROXIMITY = 0.03; // A root starts far from its best multipliers.
    private static final double CHILD_PROXIMITY = 0.005; // A child's bundle is good enough for long steps.
    private static final int MOST_IDLE = 3; // Rounds without a new cut or a gain: the ascent has stalled.
    private static final double GOOD_STEP = 0.5; // With this share of the predicted gain, steps grow fourfold.
    private static final double FAIR_STEP = 0.1; // With this share they double.
    private static final int ROUND_EVERY = 6; // Rounding costs a QP, and the weights change slowly.

    /** A root climbs on linear prices that are smoothed by each of these shares in turn, and a child by the last. */
    private static final List<Double> SMOOTHING = List.of(0.8, 0.25, 0.1);

    /** What the ascent is for. */
    interface Goal {
        /** Returns the bound at which the node needs no more search. */
        double cutoff();

        /** Returns the cost of the best assignment, or infinity. */
        double incumbent();

        /** Looks for an assignment with these modes. */
        void attempt(int[] modes);
    }

    private final StepPrices exact;
    private final ModeDomain domain;
    private final Goal goal;
    private final double fineness;
    private final Deadline deadline;
    private BundleMaster master;
    private double[] multipliers;
    private double[] lengths;
    private Relaxation best;

    DualAscent(NodeSolver.Node node, Goal goal, double gap, Deadline deadline) {
        exact = node.prices();
        domain = node.domain();
        this.goal = goal;
        this.deadline = deadline;
        // Rougher steps than these stall the ascent long before even a wide gap is reached.
        fineness = Numbers.clamp(gap, 1e-6, 3e-4);
        multipliers = node.dual().multipliers;
        lengths = node.dual().lengths;
        master = new BundleMaster(exact);
        node.dual().paths.stream().filter(path -> domain.allows(path.modes)).forEach(master::add);
        best = Relaxation.of(exact, domain, multipliers);
    }

    /** Does at most so many rounds, and returns the relaxation with the best bound. */
    Relaxation climb(int rounds, boolean root) {
        if (!exact.isLinear()) {
            ascend(exact, rounds, root);
            return best;
        }
        List<Double> shares = root ? SMOOTHING : SMOOTHING.subList(SMOOTHING.size() - 1, SMOOTHING.size());
        for (int i = 0; i < shares.size() && best.value() < goal.cutoff() && (i == 0 || !deadline.hasPassed()); i++) {
            StepPrices smoothed = exact.smoothed(lengths, shares.get(i));
            master = master.withPrices(smoothed);
            ascend(smoothed, rounds / shares.size(), root);
            lengths = master.lengths();
        }
        return best;
    }

    BundleMaster master() {
        return master;
    }

    /** Returns where the ascent of a part of the node should begin. */
    NodeSolver.Node.Dual dual(List<ModeSequence> paths) {
        return new NodeSolver.Node.Dual(multipliers, lengths, paths);
    }

    private void ascend(StepPrices prices, int rounds, boolean root) {
        Relaxation centre = prices.equals(exact) ? best : Relaxation.of(prices, domain, multipliers);
        Relaxation latest = centre;
        double proximity = root ? ROOT_PROXIMITY : CHILD_PROXIMITY;
        int idle = 0;
        double gain = 0;
        for (int round = 0; best.value() < goal.cutoff(); round++) {
            idle = master.add(latest.path()) || gain > NOTABLE_GAIN * fineness * Math.abs(centre.value())
                    ? 0
                    : idle + 1;
            double scale =
                    Math.max(Math.abs(centre.value()), Double.isFinite(goal.incumbent()) ? goal.incumbent() : 1e-3)
                            + 1e-6;
            double accuracy = MASTER_ACCURACY * fineness * scale;
            double open = Math.min(goal.cutoff() - best.value(), scale);
            master.optimise(multipliers, proximity, Math.max(accuracy, ROUGH_ACCURACY * open));
            double predicted = master.value() - centre.value();
            // The rest of the ascent is not worth making if it is small beside the gap that would stay open anyway.
            boolean overshot = predicted < -accuracy;
            boolean exhausted = !overshot
                    && proximity < LOOSE_PROXIMITY
                    && predicted < Math.max(accuracy, (root ? ROOT_WORTH : CHILD_WORTH) * (open - predicted));
            if (round == rounds || exhausted || idle > MOST_IDLE || deadline.hasPassed()) {
                return;
            }
            latest = Relaxation.of(prices, domain, master.multipliers());
            gain = latest.value() - centre.value();
            if (overshot) {
                proximity = Math.min(4 * proximity, 1);
            } else if (gain > GOOD_STEP * predicted || predicted < accuracy) {
                proximity = Math.max(proximity / 4, 1e-5);
            } else if (gain > FAIR_STEP * predicted) {
                proximity = Math.max(proximity / 2, Math.min(proximity, 2e-3));
            }
            if (gain > 0) {
                centre = latest;
                multipliers = latest.multipliers();
                Relaxation proved = prices.equals(exact) ? latest : Relaxation.of(exact, domain, multipliers);
                best = proved.value() > best.value() ? proved : best;
            }

            if (root && round % ROUND_EVERY == ROUND_EVERY - 1) {
                goal.attempt(master.rounded());
            }
        }
    }
}
