package dev.wend.model;

import dev.wend.model.internal.math.Numbers;

/**
 * What a planner minimises, in seconds or in metres, and what it prefers besides.
 *
 * @param reversePenalty a metre in reverse costs this many forward metres (at full speed) extra
 * @param smoothness the weight on the squared turn rate and on the change of the controls; at 1, a second of turning as hard as the
 *     robot can costs a second extra, and so does a second of changing a control as fast as it can
 * @param preferredClearance the distance from obstacles that is kept where there is room, in metres
 * @param aim where in the goal's tolerance the trajectory ends
 */
public record Objective(Kind kind, double reversePenalty, double smoothness, double preferredClearance, Aim aim) {
    /** The least time. */
    public static final Objective TIME = new Objective(Kind.TIME, 0, 0);

    /** The least distance, and among equally short trajectories the fastest. */
    public static final Objective DISTANCE = new Objective(Kind.DISTANCE, 0, 0);

    /** The main quantity. */
    public enum Kind {
        TIME,
        DISTANCE
    }

    /** What the goal's tolerance is for. */
    public enum Aim {
        /** The trajectory ends wherever in the tolerance that costs least. */
        QUICKEST,
        /** It ends on the goal, and uses the tolerance only if that cannot be done. */
        NEAREST
    }

    public Objective {
        Numbers.requireNotNegative("the reverse penalty", reversePenalty);
        Numbers.requireNotNegative("the smoothness", smoothness);
        Numbers.requireNotNegative("the preferred clearance", preferredClearance);
    }

    /** Makes an objective that prefers no clearance, and may use all of the goal's tolerance. */
    public Objective(Kind kind, double reversePenalty, double smoothness) {
        this(kind, reversePenalty, smoothness, 0, Aim.QUICKEST);
    }

    /** Returns a copy that keeps this distance from obstacles where there is room, in metres. */
    public Objective withPreferredClearance(double preferredClearance) {
        return new Objective(kind, reversePenalty, smoothness, preferredClearance, aim);
    }

    /** Returns a copy with another use for the goal's tolerance. */
    public Objective withAim(Aim aim) {
        return new Objective(kind, reversePenalty, smoothness, preferredClearance, aim);
    }
}
