package dev.wend.drivers.internal.board;

import dev.wend.drivers.Fix;
import dev.wend.drivers.Wheels;
import dev.wend.model.Pose;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Wheel odometry from 32-bit counters that may wrap. A dead encoder makes a speed loop run its motor flat out, so the
 * pose is not fresh while a wheel that should have rolled some way has counted nothing.
 */
final class WheelOdometry {
    /** How far a wheel may be asked to roll without a count: the larger of these metres and these ticks. */
    private static final double SILENT_METRES = 0.05;

    private static final double SILENT_TICKS = 5;

    private final Wheels wheels;
    private final int[] counts = new int[2];
    private final double[] uncounted = new double[2];
    private Pose pose;
    private @Nullable Fix fix;

    WheelOdometry(Wheels wheels, Pose start) {
        this.wheels = wheels;
        pose = start;
    }

    /** Notes the distances in metres that the wheels were asked to roll. */
    void expect(double left, double right) {
        uncounted[0] += left;
        uncounted[1] += right;
    }

    void count(double time, int left, int right) {
        double tick = wheels.metresPerTick();
        if (fix != null) {
            pose = wheels.advance(pose, (left - counts[0]) * tick, (right - counts[1]) * tick);
        }
        uncounted[0] = left == counts[0] ? uncounted[0] : 0;
        uncounted[1] = right == counts[1] ? uncounted[1] : 0;
        counts[0] = left;
        counts[1] = right;
        if (Math.max(Math.abs(uncounted[0]), Math.abs(uncounted[1])) <= Math.max(SILENT_METRES, SILENT_TICKS * tick)) {
            fix = new Fix(time, pose, false);
        }
    }

    Optional<Fix> fix() {
        return Optional.ofNullable(fix);
    }
}
