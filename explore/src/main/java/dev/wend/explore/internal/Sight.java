package dev.wend.explore.internal;

import dev.wend.model.internal.math.Numbers;

/** What a lidar's range allows. */
final class Sight {
    /** The most cells in the ground plan of a stage. */
    static final double MOST_CELLS = 1 << 30;

    /** The longest range, in cells, at which a first stage is within that. */
    private static final double FURTHEST = 2000;

    /** From the sight of an obstacle to the robot's answer, in seconds. */
    private static final double REACTION = 0.4;

    private Sight() {}

    /** Throws {@link IllegalArgumentException} unless the lidar sees some cells beyond the robot, and not too many. */
    static void require(double range, double reach, double cell) {
        if (range < reach + 4 * cell) {
            throw new IllegalArgumentException(
                    "a range of " + Numbers.text(range) + " m does not see beyond the robot; give at least "
                            + Numbers.text(reach + 4 * cell) + " m, or smaller cells");
        }
        if (range > FURTHEST * cell) {
            throw new IllegalArgumentException(
                    "a range of " + Numbers.text(range) + " m is over " + Numbers.text(FURTHEST) + " cells of "
                            + Numbers.text(cell) + " m; give a shorter one, or larger cells");
        }
    }

    /** Returns Chen's V_abs: the speed from which a robot reacts and brakes within a distance, in m/s. */
    static double topSpeed(double distance, double braking) {
        return 2 * distance / (REACTION + Math.sqrt(REACTION * REACTION + 2 * distance / braking));
    }
}
