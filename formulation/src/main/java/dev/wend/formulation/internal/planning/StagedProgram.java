package dev.wend.formulation.internal.planning;

import dev.wend.decomposition.internal.PoseBox;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Swingler's mixed-integer program (2012), by its stages. It chooses a branch, and for each step k a mode q, a signed
 * length s and an angle Δθ, with (x, y)ₖ₊₁ = (x, y)ₖ + s (cos φ, sin φ) for the mode's direction φ, θₖ₊₁ = θₖ + Δθ, θₖ
 * in the mode's interval, and both states in the step's cell.
 *
 * @param before the step before the first, against which acceleration limits hold
 * @param after the step after the last
 * @param formulation what is minimised
 */
public record StagedProgram(
        double dt,
        Modes modes,
        StepLimits limits,
        Pose start,
        Step before,
        Step after,
        List<Branch> branches,
        ProgramFormulation formulation) {
    /** How far an assignment may break a constraint, in metres or radians. */
    public static final double FEASIBILITY = 5e-6;

    public StagedProgram {
        branches = List.copyOf(branches);
    }

    public boolean isHolonomic() {
        return modes.equals(Modes.HOLONOMIC);
    }

    public int steps() {
        return branches.get(0).regions().size();
    }

    /** Returns where state k lies on a branch, for k from 0 to the number of steps. */
    public PoseBox state(int branch, int k) {
        Branch chosen = branches.get(branch);
        return k == 0 ? chosen.regions().get(0).intersection(PoseBox.at(start)) : chosen.state(k);
    }

    /** Returns the signed lengths that step k can have on a branch; empty if there are none. */
    public Optional<Range> distance(int branch, int k) {
        Range gear = limits.distanceIn(branches.get(branch).gears().get(k));
        double since = (k + 1) * limits.distanceChange();
        double until = (steps() - k) * limits.distanceChange();
        double low = Math.max(gear.min(), Math.max(before.distance() - since, after.distance() - until));
        double high = Math.min(gear.max(), Math.min(before.distance() + since, after.distance() + until));
        // Near a change of gear the robot is slow as well.
        List<Integer> gears = branches.get(branch).gears();
        for (int apart = 1;
                gears.get(k) != 0 && apart < steps() && apart * limits.distanceChange() < Math.max(high, -low);
                apart++) {
            if (gears.get(Math.max(0, k - apart)) == -gears.get(k)
                    || gears.get(Math.min(steps() - 1, k + apart)) == -gears.get(k)) {
                low = Math.max(low, -apart * limits.distanceChange());
                high = Math.min(high, apart * limits.distanceChange());
            }
        }
        return low <= high + FEASIBILITY ? Optional.of(new Range(Math.min(low, high), high)) : Optional.empty();
    }

    public double cost(Assignment assignment) {
        return formulation.cost(this, assignment);
    }

    public List<Pose> states(Assignment assignment) {
        List<Pose> states = new ArrayList<>(List.of(start));
        for (Step step : assignment.steps()) {
            states.add(step.from(states.get(states.size() - 1), modes));
        }
        return states;
    }

    /** Returns whether an assignment keeps every constraint. */
    public boolean admits(Assignment assignment) {
        Branch branch = branches.get(assignment.branch());
        List<Pose> states = states(assignment);
        Step last = before;
        for (int k = 0; k < steps(); k++) {
            Step step = assignment.steps().get(k);
            boolean kept = branch.regions().get(k).holds(PoseBox.of(states.get(k), states.get(k + 1)), FEASIBILITY)
                    && (modes.wraps() || (step.mode() >= 0 && step.mode() < modes.count()))
                    && isNear(states.get(k).heading(), new Range(modes.low(step.mode()), modes.high(step.mode())))
                    && isNear(step.distance(), limits.distanceIn(branch.gears().get(k)))
                    && isNear(step.sideways(), isHolonomic() ? limits.distance() : new Range(0, 0))
                    && isNear(step.angle(), limits.angleFor(step.distance()))
                    && follows(last, step);
            if (!kept) {
                return false;
            }
            last = step;
        }
        return follows(last, after) && branch.end().holds(PoseBox.at(states.get(steps())), FEASIBILITY);
    }

    private boolean follows(Step last, Step step) {
        return Math.abs(step.distance() - last.distance()) <= limits.distanceChange() + FEASIBILITY
                && Math.abs(step.sideways() - last.sideways()) <= limits.distanceChange() + FEASIBILITY
                && Math.abs(step.angle() - last.angle()) <= limits.angleChange() + FEASIBILITY;
    }

    private static boolean isNear(double value, Range range) {
        return Math.abs(value - range.clamp(value)) <= FEASIBILITY;
    }

    /** Returns the program of steps {@code from} up to {@code to} of an assignment, with the rest held as it is. */
    public StagedProgram window(Assignment assignment, int from, int to) {
        Branch branch = branches.get(assignment.branch());
        List<Pose> states = states(assignment);
        PoseBox held = PoseBox.at(states.get(to));
        // The assignment keeps its boxes only to a tolerance, so they are stretched to hold the window's ends exactly.
        List<PoseBox> regions = new ArrayList<>(branch.regions().subList(from, to));
        regions.set(0, regions.get(0).union(PoseBox.at(states.get(from))));
        regions.set(to - from - 1, regions.get(to - from - 1).union(held));
        return new StagedProgram(
                dt,
                modes,
                limits,
                states.get(from),
                from == 0 ? before : assignment.steps().get(from - 1),
                to == steps() ? after : assignment.steps().get(to),
                List.of(new Branch(
                        regions,
                        branch.gears().subList(from, to),
                        to == steps() ? branch.end() : held,
                        branch.cruise().between(from, to))),
                formulation);
    }

    /**
     * One way through the cells, with its steps allotted.
     *
     * @param regions for each step, the empty box that holds both its ends; so no step cuts a corner
     * @param gears for each step 1 if it goes forwards, −1 if in reverse, 0 if either; a car's are never 0
     * @param end where the last state lies
     * @param cruise how fast the steps are driven, for an objective that counts time
     */
    public record Branch(List<PoseBox> regions, List<Integer> gears, PoseBox end, CruiseProfile cruise) {
        public Branch {
            regions = List.copyOf(regions);
            gears = List.copyOf(gears);
        }

        /** Makes a branch that is driven at the robot's top speed. */
        public Branch(List<PoseBox> regions, List<Integer> gears, PoseBox end) {
            this(regions, gears, end, CruiseProfile.NONE);
        }

        /** Returns where state k lies, for k from 1 to the number of steps. */
        public PoseBox state(int k) {
            return regions.get(k - 1).intersection(k < regions.size() ? regions.get(k) : end);
        }
    }
}
