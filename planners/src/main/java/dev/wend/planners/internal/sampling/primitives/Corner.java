package dev.wend.planners.internal.sampling.primitives;

import dev.wend.planners.internal.sampling.space.Vectors;

/**
 * An isosceles triangle ABC whose apex B is a vertex of the path, and the highest speed at which a vehicle can take it.
 * The corner's curve is the same at every speed, and lies in the triangle. A corner without legs is a stop. Immutable.
 *
 * <p>With legs d, a turn φ, the speed v at A and C, and ramps that each take a share ρ of the time 2d/v, the motion
 * needs the acceleration v²·sin(φ/2) / (d·(1 − ρ)) and the turn rate v·tan(φ/2) / (d·(1 − ρ)).
 */
public final class Corner {
    private static final int RAMP_SAMPLES = 24; // at which the peak of the turn acceleration is sought
    private static final double SAMPLING_MARGIN = 1.01; // covers a peak between two of those
    private static final int SEARCH_STEPS = 36; // of the section search, each of which leaves 55% of the range

    private final double[] apex;
    private final double[] in;
    private final double[] out;
    private final double leg;
    private final double sin;
    private final double cos;
    private final double rampShare;
    private final double speedBound;

    /** Makes the corner between two unit vectors, with legs of {@code leg} metres. */
    public Corner(double[] apex, double[] in, double[] out, double leg, MotionLimits vehicle) {
        this.apex = apex;
        this.in = in;
        this.out = out;
        this.leg = leg;
        sin = Vectors.distance(out, in) / 2;
        cos = Vectors.norm(Vectors.add(out, 1, in)) / 2;
        if (leg == 0 || sin == 0) {
            rampShare = 0;
            speedBound = leg == 0 ? 0 : vehicle.topSpeed();
            return;
        }
        double acceleration = vehicle.cornerAcceleration(Vectors.unit(Vectors.minus(out, in)), angle());
        boolean ramps = Double.isFinite(vehicle.jerk()) || Double.isFinite(vehicle.turnAcceleration());
        rampShare = ramps ? bestShare(vehicle, acceleration) : 0;
        speedBound = Math.min(vehicle.topSpeed(), speed(rampShare, vehicle, acceleration));
    }

    /** Returns A. */
    public double[] entry() {
        return Vectors.add(apex, -leg, in);
    }

    /** Returns B. */
    public double[] apex() {
        return apex.clone();
    }

    /** Returns C. */
    public double[] exit() {
        return Vectors.add(apex, leg, out);
    }

    /** Returns the unit vector from A to B. */
    public double[] in() {
        return in.clone();
    }

    /** Returns the unit vector from B to C. */
    public double[] out() {
        return out.clone();
    }

    /** Returns the length of AB and of BC, in metres. */
    public double leg() {
        return leg;
    }

    /** Returns the angle by which the path turns, from 0 to π. */
    public double angle() {
        return 2 * Math.atan2(sin, cos);
    }

    /** Returns the share of the corner's time, up to a half, that each of the two ramps of acceleration takes. */
    public double rampShare() {
        return rampShare;
    }

    /** Returns the highest speed at A and C, in m/s (Chen's V_c). */
    public double speedBound() {
        return speedBound;
    }

    /** Long ramps need more acceleration and short ones more jerk, so the speed has one peak between. */
    private double bestShare(MotionLimits vehicle, double acceleration) {
        double low = 0;
        double high = 0.5;
        for (int i = 0; i < SEARCH_STEPS; i++) {
            double left = low + 0.45 * (high - low);
            double right = low + 0.55 * (high - low);
            if (speed(left, vehicle, acceleration) < speed(right, vehicle, acceleration)) {
                low = left;
            } else {
                high = right;
            }
        }
        return high;
    }

    private double speed(double share, MotionLimits vehicle, double acceleration) {
        double span = leg * (1 - share);
        double speed = Math.sqrt(acceleration * span / sin);
        if (Double.isFinite(vehicle.jerk())) {
            speed = Math.min(speed, Math.cbrt(2 * vehicle.jerk() * leg * share * span / sin));
        }
        if (Double.isFinite(vehicle.turnRate())) {
            speed = Math.min(speed, vehicle.turnRate() * span * cos / sin);
        }
        if (Double.isFinite(vehicle.turnAcceleration())) {
            speed = Math.min(
                    speed, cos == 0 ? 0 : 2 * leg * Math.sqrt(vehicle.turnAcceleration() / turnAcceleration(share)));
        }
        return speed;
    }

    /**
     * Returns the peak turn acceleration if the corner took one second. The direction of travel is atan(w·tan(φ/2)),
     * where w runs from −1 to 1.
     */
    private double turnAcceleration(double share) {
        double tan = sin / cos;
        double rate = 2 / (1 - share);
        double rampEnd = rate * share / 2 - 1;
        // While the acceleration holds, the peak lies where w·tan(φ/2) = −1/√3, or at the ramp's end if that is later.
        double peak = turnAcceleration(tan, Math.max(rampEnd, -1 / (Math.sqrt(3) * tan)), rate, 0);
        for (int i = 0; i <= RAMP_SAMPLES; i++) {
            double part = (double) i / RAMP_SAMPLES;
            peak = Math.max(peak, turnAcceleration(tan, (rampEnd + 1) * part * part - 1, rate * part, rate / share));
        }
        return SAMPLING_MARGIN * peak;
    }

    private static double turnAcceleration(double tan, double w, double slope, double bend) {
        double secantSquared = 1 + tan * tan * w * w;
        return tan * (bend - 2 * tan * tan * w * slope * slope / secantSquared) / secantSquared;
    }
}
