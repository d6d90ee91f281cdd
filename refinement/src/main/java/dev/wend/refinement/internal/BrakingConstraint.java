package dev.wend.refinement.internal;

import dev.wend.model.internal.limits.SpeedChange;

/**
 * Keeps the lower of two unequal limits on speeding up and on braking; {@link LimitRows} keep the higher. A stage may use the
 * higher only in its own direction and only if it stays in one gear, so one that does is kept from passing through rest.
 */
record BrakingConstraint(SpeedChange limits, StageModel robot) implements PathConstraint {
    /** From this share of the lower limit on, a stage in one gear is taken to want the higher. */
    private static final double WANTS_MORE = 0.9;

    @Override
    public void evaluate(Iterate iterate, int k) {
        double[] z = iterate.stages[k];
        iterate.violate(k, Math.min(excess(z), wrongWay(z)), 0);
    }

    /** Returns by how many m/s the stage's change of speed exceeds the lower limit. */
    private double excess(double[] z) {
        return Math.abs(z[robot.drive]) - limits.least() * z[robot.duration];
    }

    /** Returns how much of that change, in m/s, is of the kind that has the lower limit. */
    private double wrongWay(double[] z) {
        return gear(Math.signum(z[robot.drive])) * -slowEnd(z);
    }

    /** Returns the gear in which a change of this sign has the higher limit. */
    private double gear(double sign) {
        return brakesHarder() ? -sign : sign;
    }

    private boolean brakesHarder() {
        return limits.falling() > limits.rising();
    }

    /** Returns the speed at the end of the stage that is nearer to rest, if it uses the higher limit. */
    private double slowEnd(double[] z) {
        return z[robot.speed] + (brakesHarder() ? z[robot.drive] : 0);
    }

    @Override
    public void linearise(Iterate iterate, int k, ConvexModel model) {
        double[] z = iterate.stages[k];
        double lower = limits.least() * z[robot.duration];
        for (int sign = -1; sign <= 1; sign += 2) {
            double gear = gear(sign);
            double change = sign * z[robot.drive];
            double crossing = -gear * slowEnd(z);
            // Of the two ways of keeping the limit, the row is for the one that the stage is nearer to, or gains more
            // from.
            double slack = lower * (change > WANTS_MORE * lower ? 1 - WANTS_MORE : 0);
            double[] row = model.emptyRow();
            if (crossing <= change - lower + slack) {
                row[robot.speed] = -gear;
                row[robot.drive] = brakesHarder() ? -gear : 0;
                model.addConstraint(k, k, row, 1, -crossing);
            } else {
                row[robot.drive] = sign;
                row[robot.duration] = -limits.least();
                model.addConstraint(k, k, row, 1, lower - change);
            }
        }
    }
}
