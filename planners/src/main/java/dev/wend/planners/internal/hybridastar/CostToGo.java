package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Goal;
import dev.wend.model.Pose;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.query.Goals;
import dev.wend.planners.internal.hybridastar.DiscGrid.DiscCell;
import dev.wend.planners.internal.steering.CostEstimate;

/**
 * The cost-to-go of one tree, h = max(h_holonomic, h_nonholonomic), after Dolgov and others (2010). The first is the
 * cost of the inscribed disc's path among the obstacles and of turning onto it; the second is that of the best steering
 * curve without obstacles.
 */
final class CostToGo {
    private static final int CURVE_RANGE = 8; // in turning radii or body sizes; further off, a curve is nearly a line

    private static final double TWIST_SHARE = 0.1; // of the time to turn, most of which passes while driving

    private final SearchContext context;
    private final BodyMeasures body;
    private final HolonomicHeuristic field;
    private final boolean backwards;
    private final Pose target;
    private final Goal end;
    private final double perRadian;

    /** What it costs a holonomic robot to face another way than at the end, for each radian. */
    private final double perTwist;

    /** What it costs to go on in each direction of the tree's growth (ahead, astern), beyond the metres. */
    private final double[] surcharge = new double[2];

    private final double cusp;

    CostToGo(SearchContext context, HolonomicHeuristic field, boolean backwards) {
        this.context = context;
        this.field = field;
        this.backwards = backwards;
        body = context.body();
        target = (backwards ? context.ends().departures() : context.ends().goals()).get(0);
        end = backwards || context.goal().heading().isPresent()
                ? Goal.at(target).withHitch(context.goal().hitch())
                : context.anyHeadingAt(target);
        CostEstimate estimate = context.estimate();
        perRadian = context.radius()
                * context.perMetre()
                * (context.limits().hasTurningCircle() ? 1 : estimate.costs().time());
        double turnRate = context.query().robot().topTurnRate();
        perTwist = context.model().isHolonomic() && turnRate > 0
                ? TWIST_SHARE * estimate.costs().time() / turnRate
                : 0;
        for (int i = 0; i < 2; i++) {
            int gear = (i == 0) == backwards ? -1 : 1;
            surcharge[i] = context.limits().speed(gear) > 0
                    ? estimate.steady(gear, 0) - context.perMetre()
                    : Double.POSITIVE_INFINITY;
        }
        cusp = context.cuspPenalty()
                + estimate.ramps(4 * context.step() * (context.limits().forward() > 0 ? 1 : -1));
    }

    /** Sets a new node's holonomic estimate: the disc's path, and the cost of turning onto it. */
    void holonomic(SearchNode node) {
        double x = node.x + node.cos * body.coreX() - node.sin * body.coreY();
        double y = node.y + node.sin * body.coreX() + node.cos * body.coreY();
        node.metres = field.estimate(x, y);
        DiscCell via = field.via();
        node.via = via;
        double turning = 0;
        if (via != null) {
            DiscCell ahead = field.ahead(via);
            double distance = ahead.distanceTo(x, y);
            if (field.next(ahead) != null && distance > 0) {
                double along = (node.cos * (ahead.x() - x) + node.sin * (ahead.y() - y)) / distance;
                turning = Math.min(onwards(node, 0, along), onwards(node, 1, -along));
            }
        } else if (node.parent != null
                && node.parent.metres > node.parent.pose().distanceTo(target)) {
            node.metres = node.parent.metres + Math.abs(node.move.distance());
        } else {
            node.metres = straight(node);
        }
        turning += perTwist == 0 ? 0 : perTwist * Goals.twist(end, node.heading);
        node.toGo = Math.max(node.nonholonomic, node.metres * context.perMetre() + turning);
    }

    /** Raises a node's estimate to the cost of the best obstacle-blind curve, where that can be the greater. */
    void nonholonomic(SearchNode node) {
        node.evaluated = true;
        double distance = straight(node);
        if (distance < CURVE_RANGE * Math.max(context.radius(), body.size())
                && node.metres < distance + Angles.FULL_TURN * context.radius()) {
            node.nonholonomic = backwards
                    ? context.steering().leastSteadyCost(target, Goal.at(node.pose()))
                    : context.steering().leastSteadyCost(node.pose(), end);
            node.toGo = Math.max(node.toGo, node.nonholonomic);
        }
    }

    /** Returns the straight distance to the other end. */
    double straight(SearchNode node) {
        return Numbers.norm(node.x - target.x(), node.y - target.y());
    }

    private double onwards(SearchNode node, int astern, double cos) {
        double gear = (astern == 0) == backwards ? -1 : 1;
        double off = Math.max(0, 1 - cos);
        // Close to θ − sin θ, which is what turning by θ loses against a straight line.
        double lost = off * Math.sqrt(off) * (0.47 + 0.14 * off * off);
        return lost * perRadian + (node.segment * gear < 0 ? cusp : 0) + surcharge[astern] * (node.metres + 1e-9);
    }
}
