package dev.wend.drivers.internal.board;

import dev.wend.drivers.Wheels;
import dev.wend.model.Pose;
import dev.wend.model.internal.robot.Motion;

/** Two wheels that lag, on a robot whose true pose is known. The left counter overflows soon after the start. */
final class Chassis {
    static final Wheels WHEELS = Wheels.differential(0.05, 0.3, 1500);
    static final double TICK = 2 * Math.PI * 0.05 / 1500;

    final double[] target = new double[2];
    Pose pose;
    boolean leftEncoderDead;
    private final double[] speed = new double[2];
    private final double[] counted = new double[2];

    Chassis(Pose start) {
        pose = start;
    }

    void advance(double seconds) {
        for (int step = 0; step < 10; step++) {
            double dt = seconds / 10;
            for (int side = 0; side < 2; side++) {
                speed[side] += (target[side] - speed[side]) * dt / 0.06;
                counted[side] += side == 0 && leftEncoderDead ? 0 : speed[side] * dt;
            }
            pose = Motion.arc((speed[0] + speed[1]) / 2 * dt, (speed[1] - speed[0]) / 0.3 * dt)
                    .apply(pose);
        }
    }

    int count(int side) {
        return (side == 0 ? Integer.MAX_VALUE - 1000 : -7) + (int) Math.floor(counted[side] / TICK);
    }
}
