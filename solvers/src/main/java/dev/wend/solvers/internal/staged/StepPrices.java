package dev.wend.solvers.internal.staged;

import dev.wend.decomposition.internal.PoseBox;
import dev.wend.formulation.internal.planning.ModeDomain;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.internal.math.Numbers;
import dev.wend.solvers.internal.staged.LagrangianRelaxation.ModeSequence;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The separable terms of a {@link LagrangianRelaxation} on one branch: what steps and positions cost at multipliers λ
 * of the position equations, which are x and y for each step in turn. Immutable.
 */
final class StepPrices {
    private static final double FIRM = 0.2; // Of the range of lengths: more than one update usually moves.

    private final int first;
    private final double[] cos;
    private final double[] sin;
    private final double[] shortest;
    private final double[] longest;
    private final PoseBox[] cells;

    /** Serves the domain and every part of it. */
    StepPrices(ModeDomain domain) {
        StagedProgram program = domain.program();
        int steps = program.steps();
        first = IntStream.range(0, steps).map(domain::firstMode).min().orElseThrow();
        int count = IntStream.range(0, steps).map(domain::lastMode).max().orElseThrow() - first + 1;
        cos = new double[count];
        sin = new double[count];
        Arrays.setAll(cos, i -> Math.cos(program.modes().direction(first + i)));
        Arrays.setAll(sin, i -> Math.sin(program.modes().direction(first + i)));
        shortest = new double[steps];
        longest = new double[steps];
        for (int k = 0; k < steps; k++) {
            Range distance = program.distance(domain.branch(), k).orElseThrow();
            shortest[k] = distance.min();
            longest[k] = distance.max();
        }
        Pose start = program.start();
        cells = new PoseBox[steps + 1];
        Arrays.setAll(cells, k -> {
            PoseBox box = program.state(domain.branch(), k);
            return new PoseBox(
                    box.minX() - start.x(),
                    box.maxX() - start.x(),
                    box.minY() - start.y(),
                    box.maxY() - start.y(),
                    0,
                    0);
        });
    }

    int steps() {
        return shortest.length;
    }

    /** Returns the positions of state k, relative to the start. */
    PoseBox cell(int k) {
        return cells[k];
    }

    double cos(int mode) {
        return cos[mode - first];
    }

    double sin(int mode) {
        return sin[mode - first];
    }

    /** Returns the cheapest signed length of a step in a mode. */
    double length(int step, int mode, double[] multipliers) {
        return Numbers.clamp(pull(step, mode, multipliers) / 2, shortest[step], longest[step]);
    }

    /** Returns whether that length stays at a limit under any small change of the multipliers. */
    boolean isSaturated(int step, int mode, double[] multipliers) {
        double beyond = Math.abs(pull(step, mode, multipliers) / 2 - length(step, mode, multipliers));
        return beyond > FIRM * (longest[step] - shortest[step]);
    }

    double price(int step, int mode, double[] multipliers) {
        double length = length(step, mode, multipliers);
        return length * (length - pull(step, mode, multipliers));
    }

    /** Returns the cost of a path without that of the {@link #corners}. */
    double price(ModeSequence path, double[] multipliers) {
        double price = path.turning;
        for (int k = 0; k < shortest.length; k++) {
            price += price(k, path.modes[k], multipliers);
        }
        return price;
    }

    /** Returns the cost of the positions, each at the cheapest corner of its cell. */
    double corners(double[] multipliers) {
        double cost = 0;
        for (int i = 0; i < multipliers.length; i++) {
            double jump = multipliers[i] - (i + 2 < multipliers.length ? multipliers[i + 2] : 0);
            PoseBox cell = cells[i / 2 + 1];
            cost += jump * (jump > 0 ? cell.min(i % 2) : cell.max(i % 2));
        }
        return cost;
    }

    private double pull(int step, int mode, double[] multipliers) {
        return multipliers[2 * step] * cos[mode - first] + multipliers[2 * step + 1] * sin[mode - first];
    }
}
