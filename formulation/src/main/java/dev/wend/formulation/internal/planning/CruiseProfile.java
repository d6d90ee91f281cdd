package dev.wend.formulation.internal.planning;

import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.internal.limits.CoupledLimits;
import dev.wend.model.internal.limits.SpeedChange;
import dev.wend.model.internal.math.Trapezoid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * What an acceleration limit does to the time of a branch. A stretch of L metres from rest to rest, driven at a cruising speed
 * V, takes L / V + V / a. Each stretch gets the V that is best for the length that it is expected to have, so the time is
 * exact at that length, linear in it, and can be driven at any other.
 *
 * @param speeds V for each step, in m/s; empty if the speed may jump
 * @param ramps the seconds that do not depend on the lengths
 */
public record CruiseProfile(List<Double> speeds, double ramps) {
    /** For a robot whose speed may jump. */
    public static final CruiseProfile NONE = new CruiseProfile(List.of(), 0);

    public CruiseProfile {
        speeds = List.copyOf(speeds);
    }

    /** Returns the cruise of steps that are expected to have these lengths. A stretch is a run of steps with one gear. */
    public static CruiseProfile of(Robot robot, double firstSpeed, List<Integer> gears, IntToDoubleFunction length) {
        if (Double.isInfinite(robot.acceleration())) {
            return NONE;
        }
        List<Double> speeds = new ArrayList<>();
        double ramps = 0;
        Range range = CoupledLimits.of(robot).narrow(robot.speed());
        SpeedChange change = SpeedChange.of(robot);
        while (speeds.size() < gears.size()) {
            int first = speeds.size();
            int gear = gears.get(first);
            int end = first;
            double stretch = 0;
            while (end < gears.size() && gears.get(end) == gear) {
                stretch += length.applyAsDouble(end++);
            }
            double inGear = gear > 0 ? range.max() : -range.min();
            double top = gear != 0 && inGear > 0 ? inGear : range.magnitude();
            Trapezoid profile = new Trapezoid(
                    top, change.rising(), change.falling(), first == 0 ? Math.min(top, Math.abs(firstSpeed)) : 0);
            double peak = profile.peak(stretch);
            ramps += profile.seconds(stretch) - Math.max(stretch, profile.braking()) / peak;
            speeds.addAll(Collections.nCopies(end - first, peak));
        }
        return new CruiseProfile(speeds, ramps);
    }

    /** Returns the speed of step k; infinite if only the robot's own limit counts. */
    public double speed(int k) {
        return speeds.isEmpty() ? Double.POSITIVE_INFINITY : speeds.get(k);
    }

    /** Returns the part for some of the steps, which leaves the ramps to the rest. */
    CruiseProfile between(int from, int to) {
        return speeds.isEmpty() ? this : new CruiseProfile(speeds.subList(from, to), 0);
    }

    /** Returns the cruise with more seconds that do not depend on the lengths, such as those lost in zones. */
    public CruiseProfile delayed(double seconds) {
        return new CruiseProfile(speeds, ramps + seconds);
    }
}
