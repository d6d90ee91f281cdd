package dev.wend.planners.internal.steering;

import java.util.List;

/**
 * The fastest speeds along arcs that end at rest, by a backward and a forward pass over their joints. Neighbouring
 * joints a length s apart keep |v₁² − v₀²| ≤ 2·a·s, and each arc between them gets a trapezoidal profile.
 */
final class SpeedProfile {
    private final ArcLimits limits;
    private final List<Arc> arcs;
    /** The absolute speed at each joint, in m/s. */
    private final double[] joints;

    /** Takes drivable arcs, no two neighbours alike, and an absolute speed from which the first can stop. */
    SpeedProfile(ArcLimits limits, List<Arc> arcs, double entry) {
        this.limits = limits;
        this.arcs = arcs;
        joints = new double[arcs.size() + 1];
        joints[0] = entry;
        if (Double.isFinite(limits.turnChange()) || Double.isInfinite(limits.acceleration())) {
            return;
        }
        for (int i = arcs.size() - 1; i > 0; i--) {
            if (arcs.get(i - 1).distance() * arcs.get(i).distance() > 0) {
                joints[i] = Math.min(Math.min(top(i - 1), top(i)), reached(i, joints[i + 1]));
            }
        }
        for (int i = 1; i < arcs.size(); i++) {
            joints[i] = Math.min(joints[i], reached(i - 1, joints[i - 1]));
        }
    }

    /** Appends the arcs to a trajectory. */
    void drive(TrajectoryBuilder builder) {
        for (int i = 0; i < arcs.size(); i++) {
            Arc arc = arcs.get(i);
            double length = Math.abs(arc.distance());

            // From here on, rates are in shares of the arc.
            double top = 1 / limits.seconds(arc.distance(), arc.angle());
            double change = limits.acceleration() / length;
            if (limits.model().steersAtRest()) {
                builder.steerTo(limits.model().turnOnArc(arc.distance(), arc.angle(), 1), 0);
            } else {
                change = Math.min(change, limits.turnChange() / Math.abs(arc.angle()));
            }
            if (Double.isInfinite(change)) {
                add(builder, arc, 1 / top, top, 0);
                continue;
            }
            double in = length == 0 ? 0 : joints[i] / length;
            double out = length == 0 ? 0 : joints[i + 1] / length;
            double peak = Math.max(Math.max(in, out), Math.min(top, Math.sqrt(change + (in * in + out * out) / 2)));
            double cruise = 1 - (2 * peak * peak - in * in - out * out) / (2 * change);
            add(builder, arc, (peak - in) / change, in, change);
            add(builder, arc, Math.max(0, cruise) / peak, peak, 0);
            add(builder, arc, (peak - out) / change, peak, -change);
        }
    }

    private void add(TrajectoryBuilder builder, Arc arc, double seconds, double rate, double change) {
        boolean holds = limits.model().steersAtRest();
        double turn = holds ? builder.turn() : rate * arc.angle();
        builder.add(seconds, rate * arc.distance(), turn, change * arc.distance(), holds ? 0 : change * arc.angle());
    }

    private double top(int index) {
        Arc arc = arcs.get(index);
        return Math.abs(arc.distance()) / limits.seconds(arc.distance(), arc.angle());
    }

    private double reached(int index, double speed) {
        return Math.sqrt(speed * speed
                + 2 * limits.acceleration() * Math.abs(arcs.get(index).distance()));
    }
}
