package dev.wend.formulation.internal.planning;

import dev.wend.decomposition.internal.PoseBox;
import dev.wend.model.Range;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The modes that each step may still take on one branch, and the headings that this leaves each state, kept consistent
 * by constraint propagation along the steps. Immutable.
 */
public final class ModeDomain {
    private static final double ROUNDING = 1e-9;

    private final StagedProgram program;
    private final int branch;
    private final int first;
    private final int span;
    private final BitSet allowed;
    private final double[] low;
    private final double[] high;

    /** Says whether a step may keep a mode. */
    @FunctionalInterface
    public interface Filter {
        boolean keeps(int step, int mode);
    }

    private ModeDomain(ModeDomain shape, BitSet allowed) {
        program = shape.program;
        branch = shape.branch;
        first = shape.first;
        span = shape.span;
        low = shape.low.clone();
        high = shape.high.clone();
        this.allowed = allowed;
    }

    private ModeDomain(StagedProgram program, int branch, double[] low, double[] high) {
        this.program = program;
        this.branch = branch;
        this.low = low;
        this.high = high;
        first = program.modes().firstAt(Arrays.stream(low).min().orElseThrow());
        span = Math.max(1, program.modes().lastAt(Arrays.stream(high).max().orElseThrow()) - first + 1);
        allowed = new BitSet();
        allowed.set(0, span * program.steps());
    }

    /** Returns the modes that the cells, the turn rate and the ends leave a branch, if any assignment is left. */
    public static Optional<ModeDomain> of(StagedProgram program, int branch) {
        double[] low = new double[program.steps() + 1];
        double[] high = new double[low.length];
        for (int k = 0; k < low.length; k++) {
            PoseBox box = program.state(branch, k);
            if (Math.min(box.width(0), box.width(1)) < -ROUNDING
                    || (k > 0 && program.distance(branch, k - 1).isEmpty())) {
                return Optional.empty();
            }
            low[k] = box.minHeading();
            high[k] = box.maxHeading();
        }
        return reach(program.limits().angle(), low, high)
                ? new ModeDomain(program, branch, low, high).settled()
                : Optional.empty();
    }

    /** Returns the domain of each branch that has one. */
    public static List<ModeDomain> all(StagedProgram program) {
        return IntStream.range(0, program.branches().size())
                .mapToObj(branch -> of(program, branch))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Returns what is left after a filter; empty if no assignment is. */
    public Optional<ModeDomain> keeping(Filter filter) {
        BitSet kept = new BitSet();
        allowed.stream()
                .filter(bit -> filter.keeps(bit / span, first + bit % span))
                .forEach(kept::set);
        return new ModeDomain(this, kept).settled();
    }

    /** Narrows the headings to the modes and the modes to the headings, until neither changes. */
    private Optional<ModeDomain> settled() {
        Modes modes = program.modes();
        for (int before = -1; before != allowed.cardinality(); ) {
            before = allowed.cardinality();
            for (int k = 0; k < program.steps(); k++) {
                int lowest = Math.min(span, Math.max(0, modes.firstAt(low[k]) - first));
                int highest = Math.max(-1, Math.min(span - 1, modes.lastAt(high[k]) - first));
                allowed.clear(k * span, k * span + lowest);
                allowed.clear(k * span + highest + 1, (k + 1) * span);
                if (count(k) == 0) {
                    return Optional.empty();
                }
                low[k] = Math.max(low[k], modes.low(firstMode(k)));
                high[k] = Math.min(high[k], modes.high(lastMode(k)));
            }
            if (!reach(program.limits().angle(), low, high)) {
                return Optional.empty();
            }
        }
        return Optional.of(this);
    }

    private static boolean reach(Range angle, double[] low, double[] high) {
        for (int k = 1; k < low.length; k++) {
            low[k] = Math.max(low[k], low[k - 1] + angle.min());
            high[k] = Math.min(high[k], high[k - 1] + angle.max());
        }
        for (int k = low.length - 2; k >= 0; k--) {
            low[k] = Math.max(low[k], low[k + 1] - angle.max());
            high[k] = Math.min(high[k], high[k + 1] - angle.min());
        }
        return IntStream.range(0, low.length).allMatch(k -> low[k] <= high[k] + ROUNDING);
    }

    public StagedProgram program() {
        return program;
    }

    public int branch() {
        return branch;
    }

    public boolean allows(int step, int mode) {
        return mode >= first && mode < first + span && allowed.get(step * span + mode - first);
    }

    /** Returns whether every step may take its mode. */
    public boolean allows(int[] modes) {
        return IntStream.range(0, modes.length).allMatch(k -> allows(k, modes[k]));
    }

    public int firstMode(int step) {
        return first + allowed.nextSetBit(step * span) - step * span;
    }

    public int lastMode(int step) {
        return first + allowed.previousSetBit((step + 1) * span - 1) - step * span;
    }

    /** Returns the number of modes that a step may take. */
    public int count(int step) {
        int count = 0;
        for (int bit = allowed.nextSetBit(step * span);
                bit >= 0 && bit < (step + 1) * span;
                bit = allowed.nextSetBit(bit + 1)) {
            count++;
        }
        return count;
    }

    /** Returns the number of pairs of a step and a mode. */
    public int size() {
        return allowed.cardinality();
    }

    /** Returns the lowest heading of state k. */
    public double lowHeading(int k) {
        return Math.min(low[k], high[k]);
    }

    public double highHeading(int k) {
        return Math.max(low[k], high[k]);
    }
}
