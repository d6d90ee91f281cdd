package dev.wend.planners.internal.sampling.primitives;

import dev.wend.planners.internal.sampling.space.Vectors;
import java.util.List;

/**
 * A corner driven from A to C, entered and left at the same speed, under an acceleration of fixed direction.
 *
 * @param speed in m/s, above 0
 */
public record CornerMotion(Corner corner, double speed) implements Primitive {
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
    public List<Piece> pieces() {
        return Piece.changing(
                corner.entry(),
                Vectors.scale(speed, corner.in()),
                Vectors.scale(speed, Vectors.minus(corner.out(), corner.in())),
                duration(),
                corner.rampShare() * duration());
    }
}
