package dev.wend.model;

import dev.wend.model.internal.math.Numbers;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * The discretisation of the mixed-integer program. What is empty is chosen from the robot and the world.
 *
 * @param dt the length of a step, in seconds
 * @param steps the number of steps
 * @param modes the number of heading intervals in the piecewise linear kinematics
 * @param headingRange the headings that the program may use, in radians; if empty, headings wrap
 * @param slice the heading width of a cell, in radians
 * @param resolution the side of the smallest cell, in metres; smaller ones are made only where no route is found
 * @param branches the most branches of the connectivity tree
 */
public record ProgramOptions(
        OptionalDouble dt,
        OptionalInt steps,
        OptionalInt modes,
        Optional<Range> headingRange,
        OptionalDouble slice,
        OptionalDouble resolution,
        OptionalInt branches) {
    /** Leaves every choice to the planner. */
    public static final ProgramOptions AUTOMATIC = new ProgramOptions(
            OptionalDouble.empty(),
            OptionalInt.empty(),
            OptionalInt.empty(),
            Optional.empty(),
            OptionalDouble.empty(),
            OptionalDouble.empty(),
            OptionalInt.empty());

    public ProgramOptions {
        dt.ifPresent(value -> Numbers.requireSize("dt", value));
        steps.ifPresent(value -> requireCount("steps", value, 10_000));
        modes.ifPresent(value -> requireCount("modes", value, 720));
        headingRange.ifPresent(range -> Numbers.requirePositive("the heading range's width", range.width()));
        slice.ifPresent(value -> Numbers.requireSize("slice", value));
        resolution.ifPresent(value -> Numbers.requireSize("resolution", value));
        branches.ifPresent(value -> requireCount("branches", value, 64));
    }

    private static void requireCount(String what, int value, int most) {
        if (value < 1 || value > most) {
            throw new IllegalArgumentException(what + " is " + value + "; give a number from 1 to " + most);
        }
    }
}
