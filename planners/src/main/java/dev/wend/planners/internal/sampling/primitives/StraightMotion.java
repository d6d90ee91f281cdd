package dev.wend.planners.internal.sampling.primitives;

import dev.wend.planners.internal.sampling.space.Vectors;
import java.util.List;

/** A motion along a line that speeds up, slows down or keeps its speed. Immutable. */
public final class StraightMotion implements Primitive {
    private final double[] start;
    private final double[] direction;
    private final double startSpeed;
    private final double endSpeed;
    private final double duration;
    private final double ramp;

    StraightMotion(
            double[] start, double[] direction, double startSpeed, double endSpeed, double duration, double ramp) {
        this.start = start;
        this.direction = direction;
        this.startSpeed = startSpeed;
        this.endSpeed = endSpeed;
        this.duration = duration;
        this.ramp = ramp;
    }

    /** Returns the unit vector of travel. */
    public double[] direction() {
        return direction.clone();
    }

    /** Returns the speed at the beginning, in m/s. */
    public double startSpeed() {
        return startSpeed;
    }

    @Override
    public double endSpeed() {
        return endSpeed;
    }

    @Override
    public double duration() {
        return duration;
    }

    @Override
    public double[] end() {
        return Vectors.add(start, (startSpeed + endSpeed) / 2 * duration, direction);
    }

    @Override
    public List<Piece> pieces() {
        return Piece.changing(
                start,
                Vectors.scale(startSpeed, direction),
                Vectors.scale(endSpeed - startSpeed, direction),
                duration,
                ramp);
    }

    /** Returns the first {@code seconds} of the motion, or all of it if it has ramps, which cannot be broken off. */
    StraightMotion until(double seconds) {
        double speed = startSpeed + (endSpeed - startSpeed) * seconds / duration;
        return ramp > 0 ? this : new StraightMotion(start, direction, startSpeed, speed, seconds, 0);
    }
}
