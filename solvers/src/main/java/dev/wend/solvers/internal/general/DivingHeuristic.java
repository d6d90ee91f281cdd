package dev.wend.solvers.internal.general;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Fractional diving: looks for a solution by rounding the most nearly made decisions in batches, and solving again. */
final class DivingHeuristic {
    private static final double BATCH_SHARE = 0.15; // Of the open decisions: more at once often conflict.
    private static final int SPARE_ROUNDS = 60; // For batches that fail, beside two rounds a decision.

    private record Rounding(int variable, double value, double distance) {}

    private DivingHeuristic() {}

    static void run(BranchAndBound search, VariableBox start, NodeRelaxation first) {
        VariableBox box = start;
        NodeRelaxation relaxation = first;
        int budget = SPARE_ROUNDS + 2 * search.branching.members.length;
        double share = BATCH_SHARE;
        for (int round = 0; round < budget && !search.isOver(); round++) {
            List<Rounding> open = roundings(search.branching, box, relaxation.values);
            if (open.isEmpty() || search.isNearlyIntegral(relaxation.values)) {
                search.round(relaxation.values);
                return;
            }
            int batch = (int) Math.ceil(share * open.size());
            VariableBox next = fix(box, open.subList(0, batch));
            NodeRelaxation result = next.propagate() ? search.relax(next) : null;
            if ((result == null || !result.meetsRows) && batch > 1) {
                share /= 3;
                continue;
            }
            if (result == null || !result.meetsRows) {
                next = exclude(box, open.get(0), relaxation.values);
                result = next.propagate() ? search.relax(next) : null;
                if (result == null || !result.meetsRows) {
                    return;
                }
            }
            share = Math.min(BATCH_SHARE, 1.5 * share);
            box = next;
            relaxation = result;
        }
    }

    private static List<Rounding> roundings(BranchingRule branching, VariableBox box, double[] values) {
        List<Rounding> open = new ArrayList<>();
        for (int c = 0; c < branching.members.length; c++) {
            int j = branching.favourite(c, box, values);
            if (j >= 0) {
                double value = branching.members[c].length > 1 ? 1 : Math.rint(values[j]);
                open.add(new Rounding(j, value, Math.abs(value - values[j])));
            }
        }
        open.sort(Comparator.comparingDouble(Rounding::distance));
        return open;
    }

    /** Makes the roundings in turn, but for those that earlier ones rule out. */
    private static VariableBox fix(VariableBox box, List<Rounding> batch) {
        VariableBox next = new VariableBox(box);
        for (Rounding rounding : batch) {
            int j = rounding.variable();
            if (next.propagate() && next.lower[j] <= rounding.value() && rounding.value() <= next.upper[j]) {
                next.restrict(j, rounding.value(), rounding.value());
            }
        }
        return next;
    }

    private static VariableBox exclude(VariableBox box, Rounding rounding, double[] values) {
        VariableBox next = new VariableBox(box);
        int j = rounding.variable();
        double value = rounding.value();
        boolean up = value == box.lower[j] || (value < box.upper[j] && values[j] > value);
        next.restrict(j, up ? value + 1 : box.lower[j], up ? box.upper[j] : value - 1);
        return next;
    }
}
