package dev.wend.model;

import dev.wend.model.internal.math.Numbers;

/**
 * What a planner minimises, in seconds or in metres.
 *
 * @param reversePenalty a metre in reverse costs this many forward metres (at full speed) extra
 * @param smoothness the weight on the integral of the squared turn rate; at 1, a second of turning as hard as the
 *     robot can costs as much again as a second at full speed
 */
public record Objective(Kind kind, double reversePenalty, double smoothness) {
    /** The least time. */
    public static final Objective TIME = new Objective(Kind.TIME, 0, 0);

    /** The least distance, and among equally short trajectories the fastest. */
    public static final Objective DISTANCE = new Objective(Kind.DISTANCE, 0, 0);

    /** The main quantity. */
    public enum Kind {
        TIME,
        DISTANCE
    }

    public Objective {
        Numbers.requireNotNegative("the reverse penalty", reversePenalty);
        Numbers.requireNotNegative("the smoothness", smoothness);
    }
}
