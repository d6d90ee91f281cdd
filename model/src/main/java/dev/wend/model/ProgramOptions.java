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
 * @param objective what the program minimises; if empty, time if the problem does and otherwise the squared steps
 */
public record ProgramOptions(
        OptionalDouble dt,
        OptionalInt steps,
        OptionalInt modes,
        Optional<Range> headingRange,
        OptionalDouble slice,
        OptionalDouble resolution,
        OptionalInt branches,
        Optional<Cost> objective) {
    /** What a program can minimise. The trajectory is always refined for the problem's own objective. */
    public enum Cost {
        /** The time that the steps take, in seconds. */
        TIME,
        /** Swingler's sum of the squares of each step's length and angle. */
        SQUARED_STEPS
    }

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

    /** Makes options that leave the objective to the problem. */
    public ProgramOptions(
            OptionalDouble dt,
            OptionalInt steps,
            OptionalInt modes,
            Optional<Range> headingRange,
            OptionalDouble slice,
            OptionalDouble resolution,
            OptionalInt branches) {
        this(dt, steps, modes, headingRange, slice, resolution, branches, Optional.empty());
    }

    /** Returns a copy with steps of this many seconds. */
    public ProgramOptions withDt(double dt) {
        return new ProgramOptions(
                OptionalDouble.of(dt), steps, modes, headingRange, slice, resolution, branches, objective);
    }

    /** Returns a copy with this many steps. */
    public ProgramOptions withSteps(int steps) {
        return new ProgramOptions(
                dt, OptionalInt.of(steps), modes, headingRange, slice, resolution, branches, objective);
    }

    /** Returns a copy with this many heading intervals. */
    public ProgramOptions withModes(int modes) {
        return new ProgramOptions(
                dt, steps, OptionalInt.of(modes), headingRange, slice, resolution, branches, objective);
    }

    /** Returns a copy with headings that stay in a range, in radians, and do not wrap. */
    public ProgramOptions withHeadingRange(Range headingRange) {
        return new ProgramOptions(dt, steps, modes, Optional.of(headingRange), slice, resolution, branches, objective);
    }

    /** Returns a copy with cells of this heading width, in radians. */
    public ProgramOptions withSlice(double slice) {
        return new ProgramOptions(
                dt, steps, modes, headingRange, OptionalDouble.of(slice), resolution, branches, objective);
    }

    /** Returns a copy with cells of this smallest side, in metres. */
    public ProgramOptions withResolution(double resolution) {
        return new ProgramOptions(
                dt, steps, modes, headingRange, slice, OptionalDouble.of(resolution), branches, objective);
    }

    /** Returns a copy with at most this many branches. */
    public ProgramOptions withBranches(int branches) {
        return new ProgramOptions(
                dt, steps, modes, headingRange, slice, resolution, OptionalInt.of(branches), objective);
    }

    /** Returns a copy with another objective for the program. */
    public ProgramOptions withObjective(Cost objective) {
        return new ProgramOptions(dt, steps, modes, headingRange, slice, resolution, branches, Optional.of(objective));
    }

    private static void requireCount(String what, int value, int most) {
        if (value < 1 || value > most) {
            throw new IllegalArgumentException(what + " is " + value + "; give a number from 1 to " + most);
        }
    }
}
