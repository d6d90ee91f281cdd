package dev.wend.planners.internal.sampling.primitives;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.planners.internal.sampling.space.Vectors;
import java.util.ArrayList;
import java.util.List;

/** Checks of pieces against a vehicle's limits, by sampling. */
final class Motions {
    static final double NONE = Double.POSITIVE_INFINITY;
    private static final double SLACK = 1 + 1e-6;

    private Motions() {}

    /** Pulls harder upwards than down, like a quadrotor. */
    record Lopsided(double topSpeed, double jerk) implements MotionLimits {
        @Override
        public double acceleration(double[] direction) {
            return 2 + direction[direction.length - 1];
        }
    }

    static List<MotionLimits> vehicles() {
        return List.of(
                new MotionLimits.Isotropic(3, 1, NONE, NONE, NONE),
                new MotionLimits.Isotropic(3, 1, 0.7, NONE, NONE),
                new MotionLimits.Isotropic(3, NONE, NONE, 0.5, NONE),
                new MotionLimits.Isotropic(3, 1, NONE, 0.5, 0.3),
                new Lopsided(4, NONE),
                new Lopsided(4, 5));
    }

    static List<double[]> positions(List<ConstantJerkPiece> pieces) {
        List<double[]> positions = new ArrayList<>();
        for (ConstantJerkPiece piece : pieces) {
            for (int i = 0; i <= 20; i++) {
                positions.add(piece.position(piece.duration() * i / 20));
            }
        }
        return positions;
    }

    static void assertWithinLimits(List<ConstantJerkPiece> pieces, MotionLimits vehicle) {
        double worst = 0;
        for (ConstantJerkPiece piece : pieces) {
            worst = Math.max(worst, Vectors.norm(piece.jerk()) / vehicle.jerk());
            double step = piece.duration() / 16;
            for (int i = 0; i <= 16; i++) {
                double[] acceleration = piece.acceleration(i * step);
                worst = Math.max(worst, Vectors.norm(piece.velocity(i * step)) / vehicle.topSpeed());
                worst = Math.max(worst, Vectors.norm(acceleration) / vehicle.acceleration(Vectors.unit(acceleration)));
                worst = Math.max(worst, turnRate(piece, i * step) / vehicle.turnRate());
                double change = i == 0 ? 0 : turnRate(piece, i * step) - turnRate(piece, (i - 1) * step);
                worst = Math.max(worst, Math.abs(change) / step / vehicle.turnAcceleration());
            }
        }
        assertThat(worst).isLessThan(SLACK);
    }

    static void assertContinuous(List<ConstantJerkPiece> pieces, MotionLimits vehicle) {
        double jump = 0;
        for (int i = 1; i < pieces.size(); i++) {
            ConstantJerkPiece before = pieces.get(i - 1);
            ConstantJerkPiece after = pieces.get(i);
            double end = before.duration();
            jump = Math.max(jump, Vectors.distance(after.position(0), before.position(end)));
            if (Double.isFinite(vehicle.acceleration(Vectors.unit(after.position(0))))) {
                jump = Math.max(jump, Vectors.distance(after.velocity(0), before.velocity(end)));
            }
            if (Double.isFinite(vehicle.jerk())) {
                jump = Math.max(jump, Vectors.distance(after.acceleration(0), before.acceleration(end)));
            }
        }
        assertThat(jump).isLessThan(1e-7);
    }

    private static double turnRate(ConstantJerkPiece piece, double t) {
        double[] velocity = piece.velocity(t);
        double[] along = Vectors.unit(velocity);
        double[] acceleration = piece.acceleration(t);
        double across = Vectors.norm(Vectors.add(acceleration, -Vectors.dot(acceleration, along), along));
        return Vectors.norm(velocity) < 1e-6 ? 0 : across / Vectors.norm(velocity);
    }
}
