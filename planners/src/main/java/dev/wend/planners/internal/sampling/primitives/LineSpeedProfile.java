package dev.wend.planners.internal.sampling.primitives;

import dev.wend.planners.internal.sampling.primitives.Primitive.StraightMotion;
import dev.wend.planners.internal.sampling.space.Vectors;
import java.util.List;
import java.util.function.DoublePredicate;

/** The speeds on the line between two corners: a trapezoidal profile, or an S-curve under a jerk limit. */
final class LineSpeedProfile {
    private static final double NEGLIGIBLE = 1e-9;
    private static final int BISECTIONS = 52; // one for each bit of a double

    private final double[] start;
    private final double[] direction;
    private final double length;
    private final double top;
    private final double thrust;
    private final double braking;
    private final double jerk;

    LineSpeedProfile(double[] start, double[] end, double[] direction, MotionLimits vehicle) {
        this.start = start;
        this.direction = direction;
        length = Vectors.distance(start, end);
        top = vehicle.topSpeed();
        thrust = vehicle.acceleration(direction);
        braking = vehicle.acceleration(Vectors.scale(-1, direction));
        jerk = vehicle.jerk();
    }

    /** Returns the highest entry speed from which the vehicle can slow down to {@code exit}. */
    double fastestEntry(double exit) {
        return highest(exit, speed -> distance(speed, exit) <= length);
    }

    /** Returns the highest exit speed that the vehicle can reach from {@code entry}. */
    double fastestExit(double entry) {
        return highest(entry, speed -> distance(entry, speed) <= length);
    }

    /** Appends the quickest way between two speeds that the line allows: speed up, cruise, slow down. */
    void drive(double entry, double exit, List<Primitive> into) {
        double peak = highest(Math.max(entry, exit), v -> distance(entry, v) + distance(v, exit) <= length);
        double rise = distance(entry, peak);
        double fall = distance(peak, exit);
        change(0, entry, peak, into);
        if (length - rise - fall > NEGLIGIBLE) {
            into.add(new StraightMotion(at(rise), direction, peak, peak, (length - rise - fall) / peak, 0));
        }
        change(length - fall, peak, exit, into);
    }

    private void change(double offset, double from, double to, List<Primitive> into) {
        if (time(from, to) > NEGLIGIBLE) {
            into.add(new StraightMotion(at(offset), direction, from, to, time(from, to), ramp(from, to)));
        }
    }

    private double[] at(double offset) {
        return Vectors.add(start, offset, direction);
    }

    private double distance(double from, double to) {
        return (from + to) / 2 * time(from, to);
    }

    /** A change of speed too small for the full acceleration is all ramps. */
    private double time(double from, double to) {
        double ramp = ramp(from, to);
        return ramp + Math.max(ramp, Math.abs(to - from) / (to > from ? thrust : braking));
    }

    private double ramp(double from, double to) {
        return Double.isInfinite(jerk)
                ? 0
                : Math.min((to > from ? thrust : braking) / jerk, Math.sqrt(Math.abs(to - from) / jerk));
    }

    /** Returns the highest speed from {@code least} up to the top speed that passes a monotone test. */
    private double highest(double least, DoublePredicate fits) {
        if (fits.test(top)) {
            return top;
        }
        double low = least;
        double high = top;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            if (fits.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
