package dev.wend.decomposition.internal.bound;

import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Arctangent;
import dev.wend.model.internal.math.Numbers;
import java.util.List;

/**
 * Bounds the cost of the paths of a {@link HeadingSweep} between two sets of poses, without obstacles. For one thread.
 *
 * <p>Pay the robot λ·Δp for its displacement Δp. At heading θ a metre ahead then earns λ·e(θ). If that never exceeds
 * what a straight metre costs, in either gear and at any heading that the sweep allows, driving straight gains nothing.
 * So every path costs at least
 *
 * <pre>g(λ) = min λ·(b − a) + ∫ r(λ·e(θ)) dθ</pre>
 *
 * over the positions a and b of its ends, where r is the {@linkplain PathCosts.Turns#reducedCost reduced cost} of turning
 * and the integral runs over the headings that it must turn through. Any such λ gives a bound; g is concave, and is
 * maximised by cutting planes. Once the swept range is known the problem is convex, and the maximum is exact.
 */
final class SweepDual {
    /** The multiplier stays within so many times the cost of a metre. Only an impossible sweep would want more. */
    private static final double MOST_PRICE = 24;

    /** The same for a robot with one gear, which may need a whole loop because it just misses a pose. */
    private static final double MOST_PRICE_IN_ONE_GEAR = 4000;

    /** A gear that earns this share of its cost at some heading may be driven straight there. */
    private static final double NEARLY_FREE = 0.9;

    private static final int MOST_STEPS = PriceRegion.MOST_CUTS / 2;

    private final PathCosts costs;
    final WorkBudget work;
    private final double mostPrice;
    private final PriceRegion region = new PriceRegion();

    /** The intervals that must be turned through: two ends each, with their sines and cosines. */
    private final double[] ends = new double[8];

    private final double[] cos = new double[8];
    private final double[] sin = new double[8];
    private final boolean[] rising = new boolean[4];
    private int count;

    /** The last multiplier, as a length and a direction, with the value and the gradient there. */
    private double price;

    private double direction;
    private double unitX;
    private double unitY;
    private double value;
    private double slopeX;
    private double slopeY;

    SweepDual(PathCosts costs, WorkBudget work) {
        this.costs = costs;
        this.work = work;
        double dearer = Math.max(costs.forward(), costs.reverse());
        mostPrice = Double.isFinite(dearer) ? MOST_PRICE * dearer : MOST_PRICE_IN_ONE_GEAR * costs.perMetre();
    }

    /** Returns the sweep with its bound, to within an accuracy unless it reaches {@code enough}. */
    HeadingSweep solve(PoseInterval from, PoseInterval to, HeadingSweep sweep, double enough, double accuracy) {
        prepare(from, to, sweep);
        region.reset(mostPrice);
        boolean cold = sweep.priceX() == 0 && sweep.priceY() == 0;
        double x = cold ? to.x() - from.x() : sweep.priceX();
        double y = cold ? to.y() - from.y() : sweep.priceY();
        double scale = cold ? costs.perMetre() / Math.max(Numbers.norm(x, y), Double.MIN_NORMAL) : 1;
        x *= scale;
        y *= scale;
        double best = Double.NEGATIVE_INFINITY;
        double bestX = 0;
        double bestY = 0;
        for (int step = 0; step < MOST_STEPS; step++) {
            work.add(1);
            admit(x, y, sweep);
            evaluate(from, to);
            if (value > best) {
                best = value;
                bestX = price * unitX;
                bestY = price * unitY;
            }
            double atOrigin = value - price * (slopeX * unitX + slopeY * unitY);
            region.keep(slopeX, slopeY, best - atOrigin);
            if (best >= enough || atOrigin + region.highest(slopeX, slopeY) < best + accuracy || !region.findCentre()) {
                break;
            }
            x = region.centreX;
            y = region.centreY;
        }
        return sweep.proved(best, bestX, bestY);
    }

    private void prepare(PoseInterval from, PoseInterval to, HeadingSweep sweep) {
        double first = to.low() + sweep.turns() * Angles.FULL_TURN;
        double last = to.high() + sweep.turns() * Angles.FULL_TURN;
        double low = Math.min(sweep.low(), Math.min(from.high(), last));
        double high = Math.max(sweep.high(), Math.max(from.low(), first));
        count = 0;
        addUnion(low, first, from.high(), high, true);
        addUnion(low, from.low(), last, high, false);
    }

    /** Adds the headings from {@code low} up to {@code below} and from {@code above} up to {@code high}, each once. */
    private void addUnion(double low, double below, double above, double high, boolean up) {
        if (above <= below) {
            add(Math.min(low, above), Math.max(below, high), up);
        } else {
            add(low, below, up);
            add(above, high, up);
        }
    }

    private void add(double low, double high, boolean up) {
        if (high > low) {
            rising[count / 2] = up;
            ends[count] = low;
            ends[count + 1] = high;
            for (int end = 0; end < 2; end++, count++) {
                cos[count] = Math.cos(ends[count]);
                sin[count] = Math.sin(ends[count]);
            }
        }
    }

    /** Takes the nearest multiplier in this direction at which no straight metre gains, and cuts off those beyond. */
    private void admit(double x, double y, HeadingSweep sweep) {
        price = Numbers.norm(x, y);
        direction = Arctangent.of(y, x);
        unitX = price > 0 ? x / price : 1;
        unitY = price > 0 ? y / price : 0;
        double most = Double.POSITIVE_INFINITY;
        double normalX = 0;
        double normalY = 0;
        for (int gear = 0; gear < 2; gear++) {
            double cost = gear == 0 ? costs.forward() : costs.reverse();
            double off = Double.isFinite(cost)
                    ? offset(direction + gear * Math.PI, sweep.lowest(), sweep.highest())
                    : Math.PI;
            if (Math.abs(off) < Math.PI / 2) {
                double along = off == 0 ? 1 : Math.cos(off);
                if (cost / along < most) {
                    double aside = Math.copySign(Math.sqrt(1 - along * along), off);
                    most = cost / along;
                    normalX = (unitX * along - unitY * aside) / cost;
                    normalY = (unitY * along + unitX * aside) / cost;
                }
            }
        }
        price = Math.min(price, most);
        region.keep(-normalX, -normalY, -1);
    }

    /** Returns the least turn that takes a heading into an interval, up to whole turns. */
    private static double offset(double heading, double low, double high) {
        double nearest = Angles.nearest(heading, (low + high) / 2);
        return Numbers.clamp(nearest, low, high) - nearest;
    }

    private void evaluate(PoseInterval from, PoseInterval to) {
        double fromEnd = Math.signum(from.halfX() * unitX + from.halfY() * unitY);
        double toEnd = Math.signum(to.halfX() * unitX + to.halfY() * unitY);
        double radius = from.radius() + to.radius();
        slopeX = to.x() - from.x() - fromEnd * from.halfX() - toEnd * to.halfX() - radius * unitX;
        slopeY = to.y() - from.y() - fromEnd * from.halfY() - toEnd * to.halfY() - radius * unitY;
        value = 0;
        for (int i = 0; i < count; i += 2) {
            turnThrough(i, rising[i / 2] ? costs.left() : costs.right());
        }
        value += price * (slopeX * unitX + slopeY * unitY);
    }

    /** Adds the cost of an interval to the value, and takes its displacement off the gradient. */
    private void turnThrough(int first, PathCosts.Turns turns) {
        PathCosts.Turn before = turns.ways().get(0);
        integrate(first, -1, before.distance(), before.cost());
        for (int i = 1; i < turns.ways().size(); i++) {
            PathCosts.Turn way = turns.ways().get(i);
            double breakEven = PathCosts.Turns.breakEven(before, way);
            double edgeCos = price > Math.abs(breakEven) ? breakEven / price : breakEven < 0 ? -1 : 1;
            if (edgeCos < 1) {
                integrate(first, edgeCos, way.distance() - before.distance(), way.cost() - before.cost());
            }
            before = way;
        }
    }

    /** Adds a distance and a cost for each radian of an interval whose angle with the multiplier has a cosine above this. */
    private void integrate(int first, double edgeCos, double distance, double cost) {
        double edge = edgeCos == -1 ? Math.PI : edgeCos == 0 ? Math.PI / 2 : Arctangent.ofCosine(edgeCos);
        double edgeSin = Math.sqrt(1 - edgeCos * edgeCos);
        double along = 0;
        double aside = 0;
        for (int i = first, sign = -1; sign <= 1; i++, sign += 2) {
            double angle = ends[i] - direction;
            double rounds = Math.rint(angle / Angles.FULL_TURN);
            double rest = angle - rounds * Angles.FULL_TURN;
            boolean within = Math.abs(rest) < edge;
            value += sign * cost * (2 * rounds * edge + (within ? rest : Math.copySign(edge, rest)));
            along += sign
                    * (2 * rounds * edgeSin
                            + (within ? sin[i] * unitX - cos[i] * unitY : Math.copySign(edgeSin, rest)));
            aside -= sign * (within ? cos[i] * unitX + sin[i] * unitY : edgeCos);
        }
        slopeX -= distance * (along * unitX - aside * unitY);
        slopeY -= distance * (along * unitY + aside * unitX);
    }

    /**
     * Returns the parts of a solved sweep whose bound owes more than the accuracy to driving straight at a heading that it
     * has not paid to reach, and otherwise nothing.
     */
    List<HeadingSweep> split(PoseInterval from, PoseInterval to, HeadingSweep sweep, double accuracy) {
        double shift = sweep.turns() * Angles.FULL_TURN;
        double low = Math.min(sweep.low(), Math.min(from.low(), to.low() + shift));
        double high = Math.max(sweep.high(), Math.max(from.high(), to.high() + shift));
        double size = Numbers.norm(sweep.priceX(), sweep.priceY());
        double bearing = Arctangent.of(sweep.priceY(), sweep.priceX());
        double mostEarned = 0;
        double mostUnpaid = accuracy;
        double paidFor = 0;
        List<HeadingSweep> parts = List.of();
        for (int gear = 0; gear < 2; gear++) {
            double share = size / (gear == 0 ? costs.forward() : costs.reverse());
            double best = bearing + gear * Math.PI;
            if (offset(best, low, high) == 0) {
                paidFor = Math.max(paidFor, share);
                continue;
            }
            for (int side = -1; side <= 1 && share > NEARLY_FREE; side += 2) {
                double edge = side > 0 ? high : low;
                double away = Angles.nearest(side * (best - edge), Math.PI);
                double reach = Math.min(away, side > 0 ? sweep.highest() - high : low - sweep.lowest());
                double earned = share * Math.cos(away - reach);
                double middle = edge + side * reach / 2;
                double unpaid = reach
                        * Math.max(
                                thereAndBack(size * Math.cos(edge - bearing)),
                                thereAndBack(size * Math.cos(middle - bearing)));
                if (earned > NEARLY_FREE && earned > share * Math.cos(away)) {
                    mostEarned = Math.max(mostEarned, earned);
                    if (unpaid > mostUnpaid) {
                        mostUnpaid = unpaid;
                        parts = sweep.split(middle, side > 0);
                    }
                }
            }
        }
        return paidFor >= mostEarned - 1e-9 ? List.of() : parts;
    }

    private double thereAndBack(double earned) {
        return costs.left().reducedCost(earned) + costs.right().reducedCost(earned);
    }
}
