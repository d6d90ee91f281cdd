package dev.wend.drivers;

import dev.wend.drivers.internal.tracking.BuschController.ReferenceCost;
import dev.wend.model.Robot;
import dev.wend.model.Trajectory;
import dev.wend.model.internal.math.Numbers;
import java.util.SplittableRandom;

/** A control law. Whichever it is, its commands are then held to the robot's limits. */
public sealed interface Tracker {
    /**
     * The default: the plan's own controls, corrected by a time-varying linear-quadratic regulator, on a Kalman filter
     * that learns the robot's slip and lag. It serves every robot: reversing, turns on the spot and rate limits too. The others serve no omni robot and no trailer.
     */
    record Lqr() implements Tracker {}

    /**
     * The Stanley law in Chen's form, heading error plus atan(gain · cross-track error / speed), added to the plan's
     * own turn.
     *
     * @param gain per second; Chen's is 1
     */
    record Stanley(double gain) implements Tracker {
        public Stanley {
            Numbers.requireSize("the Stanley gain", gain);
        }
    }

    /**
     * Busch's controller, after Cheein and Scaglia. Each gain, from 0 to 1, is the share of an error that is meant to
     * be left after 0.1 s.
     */
    record Busch(double kx, double ky, double kHeading) implements Tracker {
        /** The gains that Busch's search found. */
        public static final Busch THESIS = new Busch(0.98, 0.98, 0.92);

        public Busch {
            for (double gain : new double[] {kx, ky, kHeading}) {
                if (!(gain >= 0 && gain <= 1)) {
                    throw new IllegalArgumentException(
                            "a gain of Busch's controller is " + Numbers.text(gain) + "; give one from 0 to 1");
                }
            }
        }

        /**
         * Busch's cost, summed over steps of 0.1 s.
         *
         * @param position the squared distances from the reference
         * @param effort the squared speeds and turn rates
         */
        public record Cost(double position, double effort) {
            public double total() {
                return position + effort;
            }
        }

        /** Returns the cost of following any reference, drivable or not, with exact kinematics and no obstacles. */
        public Cost cost(Robot robot, Trajectory reference) {
            return cost(new ReferenceCost(robot, reference), Double.POSITIVE_INFINITY);
        }

        private Cost cost(ReferenceCost cost, double enough) {
            double[] sums = cost.of(kx, ky, kHeading, enough);
            return new Cost(sums[0], sums[1]);
        }

        /** Returns the gains of least {@link #cost} among {@link #THESIS} and uniform random draws; Busch drew 5000. */
        public static Busch search(Robot robot, Trajectory reference, int draws, long seed) {
            Numbers.requirePositive("the number of draws", draws);
            ReferenceCost costs = new ReferenceCost(robot, reference);
            SplittableRandom random = new SplittableRandom(seed);
            Busch best = THESIS;
            double least = best.cost(costs, Double.POSITIVE_INFINITY).total();
            for (int i = 0; i < draws; i++) {
                Busch gains = new Busch(random.nextDouble(), random.nextDouble(), random.nextDouble());
                double cost = gains.cost(costs, least).total();
                if (cost < least) {
                    least = cost;
                    best = gains;
                }
            }
            return best;
        }
    }
}
