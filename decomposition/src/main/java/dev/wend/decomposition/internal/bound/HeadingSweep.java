package dev.wend.decomposition.internal.bound;

import dev.wend.model.internal.math.Angles;
import java.util.List;

/**
 * The paths of a leg whose headings sweep much the same range, and what is proved of them.
 *
 * @param turns the whole turns that are added to the headings at the leg's end
 * @param lowest no path's heading falls below this
 * @param low every path's heading falls to this, unless it is infinite
 * @param high every path's heading rises to this, likewise
 * @param highest and none rises above this. A range of a whole turn or more stands for any.
 * @param bound no path costs less
 * @param priceX with {@code priceY}, the multiplier that proves it
 */
record HeadingSweep(
        int turns, double lowest, double low, double high, double highest, double bound, double priceX, double priceY) {
    /** Returns all paths that make so many whole turns. */
    static HeadingSweep any(PoseInterval from, PoseInterval to, int turns, PathCosts costs) {
        double first = to.low() + turns * Angles.FULL_TURN;
        double last = to.high() + turns * Angles.FULL_TURN;
        double turning = Math.max(0, first - from.high()) * costs.left().reducedCost(0)
                + Math.max(0, from.low() - last) * costs.right().reducedCost(0);
        return new HeadingSweep(
                turns,
                Math.min(from.low(), first) - Angles.FULL_TURN,
                Double.POSITIVE_INFINITY,
                Double.NEGATIVE_INFINITY,
                Math.max(from.high(), last) + Angles.FULL_TURN,
                turning,
                0,
                0);
    }

    HeadingSweep proved(double newBound, double newPriceX, double newPriceY) {
        return new HeadingSweep(turns, lowest, low, high, highest, Math.max(bound, newBound), newPriceX, newPriceY);
    }

    /** Returns the paths that stay short of a heading, above the ends' or else below, and those that reach it. */
    List<HeadingSweep> split(double heading, boolean above) {
        return above
                ? List.of(with(lowest, low, high, heading), with(lowest, low, heading, highest))
                : List.of(with(heading, low, high, highest), with(lowest, heading, high, highest));
    }

    private HeadingSweep with(double newLowest, double newLow, double newHigh, double newHighest) {
        return new HeadingSweep(turns, newLowest, newLow, newHigh, newHighest, bound, priceX, priceY);
    }
}
