package dev.wend.planners.internal.steering;

import dev.wend.model.internal.math.Vector2;
import java.util.List;

/**
 * The fastest speeds along arcs that end at rest, by a backward and a forward pass over their joints. Neighbouring
 * joints a length s apart keep |v₁² − v₀²| ≤ 2·a·s, and each arc between them gets a trapezoidal profile.
 */
final class SpeedProfile {
    private final ArcLimits limits;
    private final List<Arc> arcs;
    private final List<Double> zoneLimits;
    /** The absolute speed at each joint, in m/s. */
    private final double[] joints;

    /** Where the arc that is being driven sets off to. */
    private double direction;

    /** Takes drivable arcs, and an absolute speed from which the first can stop. */
    SpeedProfile(ArcLimits limits, ZonedArcs zoned, double entry) {
        this.limits = limits;
        arcs = zoned.arcs();
        zoneLimits = zoned.limits();
        joints = new double[arcs.size() + 1];
        joints[0] = entry;
        if (Double.isInfinite(limits.acceleration())) {
            return;
        }
        for (int i = arcs.size() - 1; i > 0; i--) {
            // A turning control that cannot jump is changed at rest, and the parts of one arc need no change.
            boolean flows = Double.isInfinite(limits.turnChange())
                    || (!zoneLimits.get(i - 1).equals(zoneLimits.get(i))
                            && arcs.get(i - 1).isContinuedBy(arcs.get(i)));
            if (flows
                    && arcs.get(i - 1).isInLineWith(arcs.get(i))
                    && arcs.get(i - 1).distance() * arcs.get(i).distance() > 0) {
                joints[i] = Math.min(
                        Math.min(top(i - 1), top(i)),
                        reached(i, joints[i + 1], limits.speedChange().falling()));
            }
        }
        for (int i = 1; i < arcs.size(); i++) {
            joints[i] = Math.min(
                    joints[i],
                    reached(i - 1, joints[i - 1], limits.speedChange().rising()));
        }
    }

    /** Appends the arcs to a trajectory. */
    void drive(TrajectoryBuilder builder) {
        for (int i = 0; i < arcs.size(); i++) {
            Arc arc = arcs.get(i);
            double length = Math.abs(arc.distance());
            direction = builder.pose().heading() + arc.bearing();

            // From here on, rates are in shares of the arc.
            double top = 1 / seconds(i);
            double turning = Double.POSITIVE_INFINITY;
            if (limits.model().steersAtRest()) {
                if (joints[i] == 0 || i == 0 || Double.isInfinite(limits.turnChange())) {
                    builder.steerTo(limits.model().turnOnArc(arc.distance(), arc.angle(), 1), 0);
                }
            } else {
                turning = limits.turnChange() / Math.abs(arc.angle());
            }
            double up = Math.min(limits.speedChange().rising() / length, turning);
            double down = Math.min(limits.speedChange().falling() / length, turning);
            if (Double.isInfinite(up)) {
                add(builder, arc, 1 / top, top, 0);
                continue;
            }
            double in = length == 0 ? 0 : joints[i] / length;
            double out = length == 0 ? 0 : joints[i + 1] / length;
            double highest = Math.sqrt((2 * up * down + down * in * in + up * out * out) / (up + down));
            double peak = Math.max(Math.max(in, out), Math.min(top, highest));
            double cruise = 1 - (peak * peak - in * in) / (2 * up) - (peak * peak - out * out) / (2 * down);
            add(builder, arc, (peak - in) / up, in, up);
            add(builder, arc, Math.max(0, cruise) / peak, peak, 0);
            add(builder, arc, (peak - out) / down, peak, -down);
        }
    }

    private void add(TrajectoryBuilder builder, Arc arc, double seconds, double rate, double change) {
        if (limits.model().isHolonomic()) {
            Vector2 line = Vector2.polar(arc.distance(), direction);
            builder.slide(seconds, line.times(rate), rate * arc.angle(), line.times(change), change * arc.angle());
            return;
        }
        boolean holds = limits.model().steersAtRest();
        double turn = holds ? builder.turn() : rate * arc.angle();
        builder.add(seconds, rate * arc.distance(), turn, change * arc.distance(), holds ? 0 : change * arc.angle());
    }

    private double top(int index) {
        return Math.abs(arcs.get(index).distance()) / seconds(index);
    }

    private double seconds(int index) {
        Arc arc = arcs.get(index);
        return Math.max(limits.seconds(arc.distance(), arc.angle()), Math.abs(arc.distance()) / zoneLimits.get(index));
    }

    private double reached(int index, double speed, double rate) {
        return Math.sqrt(speed * speed
                + 2
                        * Math.min(rate, turningRate(arcs.get(index)))
                        * Math.abs(arcs.get(index).distance()));
    }

    /** Returns how fast the speed may change on an arc if the turn rate changes with it. */
    private double turningRate(Arc arc) {
        return limits.model().steersAtRest() || arc.angle() == 0 || arc.distance() == 0
                ? Double.POSITIVE_INFINITY
                : limits.turnChange() * Math.abs(arc.distance() / arc.angle());
    }
}
