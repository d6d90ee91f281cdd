package dev.wend.planners.internal.sampling.primitives;

import dev.wend.planners.internal.sampling.space.Vectors;
import java.util.List;

/** A timed motion of positive duration: along a line, or round a corner. */
public sealed interface Primitive {
    /** Returns the duration in seconds. */
    double duration();

    /** Returns the position at the end. */
    double[] end();

    /** Returns the speed at the end, in m/s. */
    double endSpeed();

    /** Returns the motion as up to three pieces of constant jerk. */
    List<ConstantJerkPiece> pieces();

    /** A motion along a line that speeds up, slows down or keeps its speed. Immutable. */
    final class StraightMotion implements Primitive {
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
        public List<ConstantJerkPiece> pieces() {
            return ConstantJerkPiece.changing(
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

    /**
     * A corner driven from A to C, entered and left at the same speed, under an acceleration of fixed direction.
     *
     * @param speed in m/s, above 0
     */
    record CornerMotion(Corner corner, double speed) implements Primitive {
        @Override
        public double duration() {
            return 2 * corner.leg() / speed;
        }

        @Override
        public double[] end() {
            return corner.exit();
        }

        @Override
        public double endSpeed() {
            return speed;
        }

        @Override
        public List<ConstantJerkPiece> pieces() {
            return ConstantJerkPiece.changing(
                    corner.entry(),
                    Vectors.scale(speed, corner.in()),
                    Vectors.scale(speed, Vectors.minus(corner.out(), corner.in())),
                    duration(),
                    corner.rampShare() * duration());
        }
    }
}
