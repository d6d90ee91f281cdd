package dev.wend.model.internal.math;

import java.util.function.DoubleUnaryOperator;

/** Where a function of a fraction from 0 to 1 is greatest, and a value that it does not exceed. */
public record Peak(double fraction, double value) {
    private static final int MOST_HALVINGS = 30;

    /**
     * Finds the peak of |f| by branch and bound. Over a share h, f strays from its chord by at most h²/8 of its second
     * derivative, so a part that cannot exceed the best so far needs no closer look.
     *
     * @param bend a bound on |f″|
     * @param floor a value below which it does not matter where the peak is; the result is at least this
     * @param accuracy by how much the result may lie above the peak
     */
    public static Peak of(DoubleUnaryOperator f, double bend, double floor, double accuracy) {
        Search search = new Search(f, bend, floor, accuracy);
        Peak first = search.at(0);
        Peak last = search.at(1);
        Peak best = search.between(first, last, first.value >= last.value ? first : last, MOST_HALVINGS);
        return new Peak(best.fraction, Math.max(best.value + accuracy, floor));
    }

    private record Search(DoubleUnaryOperator f, double bend, double floor, double accuracy) {
        Peak at(double fraction) {
            return new Peak(fraction, Math.abs(f.applyAsDouble(fraction)));
        }

        Peak between(Peak from, Peak to, Peak known, int halvings) {
            double span = to.fraction - from.fraction;
            double highest = Math.max(from.value, to.value) + bend * span * span / 8;
            if (halvings == 0 || highest <= Math.max(floor, known.value + accuracy)) {
                return known;
            }
            Peak middle = at(from.fraction + span / 2);
            Peak best = between(from, middle, middle.value > known.value ? middle : known, halvings - 1);
            return between(middle, to, best, halvings - 1);
        }
    }
}
