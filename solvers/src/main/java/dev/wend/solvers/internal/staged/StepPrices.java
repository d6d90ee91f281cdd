package dev.wend.solvers.internal.staged;

import dev.wend.decomposition.internal.PoseBox;
import dev.wend.formulation.internal.planning.Assignment;
import dev.wend.formulation.internal.planning.ModeDomain;
import dev.wend.formulation.internal.planning.StagedProgram;
import dev.wend.formulation.internal.planning.Step;
import dev.wend.formulation.internal.planning.StepLimits;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.internal.math.Numbers;
import dev.wend.solvers.internal.staged.Relaxation.ModeSequence;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The separable terms of a {@link Relaxation} on one branch: what steps and positions cost at multipliers λ of the position
 * equations, which are x and y for each step in turn. Immutable.
 *
 * <p>Under a linear cost a step's best length jumps from one limit to the other, which gives an ascent nothing to follow. So it
 * climbs on {@linkplain #smoothed smoothed} prices, which add (s − s̄)² / σ about expected lengths s̄, as in the proximal
 * point method (Rockafellar, 1976). Only the exact prices give a bound.
 */
final class StepPrices {
    private static final double FIRM = 0.2; // Of the range of lengths: more than one update usually moves.

    private final int first;
    private final double[] cos;
    private final double[] sin;
    private final double[] shortest;
    private final double[] longest;
    private final Range[] angles;
    private final StepCost[] costs;
    private final PoseBox[] cells;
    private final double constant;
    private final boolean linear;

    /** The metres that a car must drive ahead for a radian to the left and to the right; 0 if it can turn without. */
    private final double leftRadius;

    private final double rightRadius;
    private final int[] gears;

    /** The cost has (s − s̄)² / σ for these s̄ and this σ, which is infinite for exact linear prices. */
    private final double[] expected;

    private final double softness;

    /** Serves the domain and every part of it. */
    StepPrices(ModeDomain domain) {
        StagedProgram program = domain.program();
        StagedFormulation formulation = StagedFormulation.of(program);
        int steps = program.steps();
        first = IntStream.range(0, steps).map(domain::firstMode).min().orElseThrow();
        int count = IntStream.range(0, steps).map(domain::lastMode).max().orElseThrow() - first + 1;
        cos = new double[count];
        sin = new double[count];
        Arrays.setAll(cos, i -> Math.cos(program.modes().direction(first + i)));
        Arrays.setAll(sin, i -> Math.sin(program.modes().direction(first + i)));
        StepLimits limits = program.limits();
        shortest = new double[steps];
        longest = new double[steps];
        angles = new Range[steps];
        costs = new StepCost[steps];
        gears = new int[steps];
        for (int k = 0; k < steps; k++) {
            Range distance = program.distance(domain.branch(), k).orElseThrow();
            shortest[k] = distance.min();
            longest[k] = distance.max();
            gears[k] = limits.curvature().isPresent()
                    ? program.branches().get(domain.branch()).gears().get(k)
                    : 0;
            angles[k] = gears[k] == 0 ? limits.angle() : limits.angleFor(gears[k] > 0 ? longest[k] : shortest[k]);
            costs[k] = formulation.step(program, domain.branch(), k);
        }
        leftRadius = limits.curvature().map(range -> 1 / range.max()).orElse(0.0);
        rightRadius = limits.curvature().map(range -> 1 / (0 - range.min())).orElse(0.0);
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
        constant = formulation.constant(program, domain.branch());
        linear = formulation.isLinear();
        expected = new double[steps];
        softness = linear ? Double.POSITIVE_INFINITY : 1;
    }

    private StepPrices(StepPrices exact, double[] expected, double softness) {
        first = exact.first;
        cos = exact.cos;
        sin = exact.sin;
        shortest = exact.shortest;
        longest = exact.longest;
        angles = exact.angles;
        costs = exact.costs;
        cells = exact.cells;
        constant = exact.constant;
        linear = exact.linear;
        leftRadius = exact.leftRadius;
        rightRadius = exact.rightRadius;
        gears = exact.gears;
        this.expected = expected;
        this.softness = softness;
    }

    /** Returns prices at which a step goes from nothing to its longest as its pull changes by a share of what a metre costs. */
    StepPrices smoothed(double[] lengths, double share) {
        double sum = 0;
        for (int k = 0; k < steps(); k++) {
            sum += Math.max(longest[k], -shortest[k]) / Math.min(costs[k].forward(), costs[k].reverse());
        }
        return new StepPrices(this, lengths, 2 * sum / steps() / share);
    }

    boolean isLinear() {
        return linear;
    }

    /** Returns whether a step's length and its angle can be priced apart, as squares. */
    boolean isSeparable() {
        return !linear && leftRadius == 0;
    }

    /** Returns twice the metres by which a free step's length follows its pull. */
    double softness() {
        return softness;
    }

    int steps() {
        return shortest.length;
    }

    /** Returns the positions of state k, relative to the start. */
    PoseBox cell(int k) {
        return cells[k];
    }

    /** Returns the angles that step k can turn by. */
    Range angles(int k) {
        return angles[k];
    }

    double cos(int mode) {
        return cos[mode - first];
    }

    double sin(int mode) {
        return sin[mode - first];
    }

    /** Returns what the multipliers pay for a metre of a step in a mode. */
    double pull(int step, int mode, double[] multipliers) {
        return multipliers[2 * step] * cos[mode - first] + multipliers[2 * step + 1] * sin[mode - first];
    }

    /** Returns multipliers that just pay for each step of an assignment. */
    double[] payingFor(Assignment assignment) {
        double[] multipliers = new double[2 * steps()];
        for (int k = 0; k < steps(); k++) {
            Step step = assignment.steps().get(k);
            double pull = step.distance() < 0 ? -costs[k].reverse() : costs[k].forward();
            int mode = Math.max(first, Math.min(step.mode(), first + cos.length - 1));
            multipliers[2 * k] = pull * cos(mode);
            multipliers[2 * k + 1] = pull * sin(mode);
        }
        return multipliers;
    }

    /** Returns the cheapest signed length of a path's step. */
    double length(ModeSequence path, int k, double[] multipliers) {
        return limited(k, wanted(k, pull(k, path.modes[k], multipliers), path.angles[k]), path.angles[k]);
    }

    /** Returns whether that length stays where it is under any small change of the multipliers. */
    boolean isSaturated(ModeSequence path, int k, double[] multipliers) {
        double pull = pull(k, path.modes[k], multipliers);
        double angle = path.angles[k];
        double nudge = 2 * FIRM * (longest[k] - shortest[k]) / softness;
        return limited(k, wanted(k, pull - nudge, angle), angle) == limited(k, wanted(k, pull + nudge, angle), angle);
    }

    /** Returns the cheapest length if there were no limits. */
    private double wanted(int k, double pull, double angle) {
        if (!linear) {
            return pull / 2;
        }
        double whole = pull + 2 * expected[k] / softness;
        double gear = whole > 0 ? 1 : -1;
        return gear * costs[k].cheapest(gear, angle, gear * whole, softness);
    }

    private double limited(int k, double length, double angle) {
        int gear = gears[k];
        double arc = angle == 0 ? 0 : Math.abs(angle) * (angle * gear > 0 ? leftRadius : rightRadius);
        double turned = gear * length < arc && gear != 0 ? gear * arc : length;
        return Numbers.clamp(turned, shortest[k], longest[k]);
    }

    /** Returns the least that a step costs, less its pay, if it turns by an angle. */
    double price(int k, double pull, double angle) {
        double length = limited(k, wanted(k, pull, angle), angle);
        double off = linear ? length - expected[k] : 0;
        return costs[k].of(length, angle) + off * off / softness - pull * length;
    }

    /** Returns the cost of a path without that of the {@link #corners}. */
    double price(ModeSequence path, double[] multipliers) {
        double price = path.rest;
        for (int k = 0; k < shortest.length; k++) {
            price += price(k, pull(k, path.modes[k], multipliers), path.angles[k]);
        }
        return price;
    }

    /** Returns the branch's own cost and that of the positions, each at the cheapest corner of its cell. */
    double corners(double[] multipliers) {
        double cost = constant;
        for (int i = 0; i < multipliers.length; i++) {
            double jump = multipliers[i] - (i + 2 < multipliers.length ? multipliers[i + 2] : 0);
            PoseBox cell = cells[i / 2 + 1];
            cost += jump * (jump > 0 ? cell.min(i % 2) : cell.max(i % 2));
        }
        return cost;
    }
}
