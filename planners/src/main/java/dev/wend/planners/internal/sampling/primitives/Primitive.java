package dev.wend.planners.internal.sampling.primitives;

import java.util.List;

/** A timed motion of positive duration: along a line, or round a corner. */
public sealed interface Primitive permits StraightMotion, CornerMotion {
    /** Returns the duration in seconds. */
    double duration();

    /** Returns the position at the end. */
    double[] end();

    /** Returns the speed at the end, in m/s. */
    double endSpeed();

    /** Returns the motion as up to three pieces of constant jerk. */
    List<Piece> pieces();
}
