package dev.wend.planners.internal.sampling.primitives;

import dev.wend.planners.internal.sampling.space.Vectors;
import java.util.List;

/** A piece of motion with constant jerk, given by its state at the beginning. Metres and seconds; immutable. */
public final class ConstantJerkPiece {
    private final double duration;
    private final double[] position;
    private final double[] velocity;
    private final double[] acceleration;
    private final double[] jerk;

    private ConstantJerkPiece(
            double duration, double[] position, double[] velocity, double[] acceleration, double[] jerk) {
        this.duration = duration;
        this.position = position;
        this.velocity = velocity;
        this.acceleration = acceleration;
        this.jerk = jerk;
    }

    /**
     * Returns the motion that changes a velocity by {@code change} in {@code duration} seconds: the acceleration rises
     * from 0 for {@code ramp} seconds, holds, and falls again for as long (Chen's regions A, B and C).
     */
    static List<ConstantJerkPiece> changing(
            double[] position, double[] velocity, double[] change, double duration, double ramp) {
        double[] none = new double[position.length];
        double[] peak = Vectors.scale(1 / (duration - ramp), change);
        if (ramp == 0) {
            return List.of(new ConstantJerkPiece(duration, position, velocity, peak, none));
        }
        ConstantJerkPiece rise = new ConstantJerkPiece(ramp, position, velocity, none, Vectors.scale(1 / ramp, peak));
        ConstantJerkPiece hold = rise.then(Math.max(0, duration - 2 * ramp), peak, none);
        ConstantJerkPiece fall = hold.then(ramp, peak, Vectors.scale(-1 / ramp, peak));
        return hold.duration > 1e-9 * duration ? List.of(rise, hold, fall) : List.of(rise, fall);
    }

    private ConstantJerkPiece then(double span, double[] nextAcceleration, double[] nextJerk) {
        return new ConstantJerkPiece(span, position(duration), velocity(duration), nextAcceleration, nextJerk);
    }

    public double duration() {
        return duration;
    }

    /** Returns the position {@code t} seconds into the piece. */
    public double[] position(double t) {
        return Vectors.add(position, t, Vectors.add(velocity, t / 2, Vectors.add(acceleration, t / 3, jerk)));
    }

    public double[] velocity(double t) {
        return Vectors.add(velocity, t, Vectors.add(acceleration, t / 2, jerk));
    }

    public double[] acceleration(double t) {
        return Vectors.add(acceleration, t, jerk);
    }

    public double[] jerk() {
        return jerk.clone();
    }
}
