package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Pose;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.planners.internal.hybridastar.DiscGrid.Cell;
import dev.wend.planners.internal.steering.CostEstimate;

/** The estimates of what is left from a node of one tree to the other end. */
final class Heuristics {
    private final SearchContext setting;
    private final BodyMeasures figure;
    private final HolonomicHeuristic field;
    private final boolean backwards;
    private final Pose target;
    private final double targetHeading;
    private final double perRadian;
    /** What it costs to go on in each direction of the tree's growth (ahead, astern), beyond the metres. */
    private final double[] surcharge = new double[2];

    private final double cusp;

    Heuristics(SearchContext setting, HolonomicHeuristic field, boolean backwards) {
        this.setting = setting;
        this.field = field;
        this.backwards = backwards;
        figure = setting.figure();
        target = (backwards ? setting.ends().departures() : setting.ends().goals()).get(0);
        targetHeading = backwards || setting.query().goal().heading().isPresent() ? target.heading() : Double.NaN;
        CostEstimate estimate = setting.estimate();
        perRadian = setting.radius()
                * setting.perMetre()
                * (setting.limits().hasTurningCircle() ? 1 : estimate.costs().time());
        for (int i = 0; i < 2; i++) {
            int gear = (i == 0) == backwards ? -1 : 1;
            surcharge[i] = setting.limits().speed(gear) > 0
                    ? estimate.steady(gear, 0) - setting.perMetre()
                    : Double.POSITIVE_INFINITY;
        }
        cusp = setting.cuspToll()
                + estimate.ramps(4 * setting.step() * (setting.limits().forward() > 0 ? 1 : -1));
    }

    /** Sets a new node's holonomic estimate: the disc's path, and the cost of turning onto it. */
    void holonomic(SearchNode node) {
        double x = node.x + node.cos * figure.coreX() - node.sin * figure.coreY();
        double y = node.y + node.sin * figure.coreX() + node.cos * figure.coreY();
        node.metres = field.estimate(x, y);
        Cell via = field.via();
        node.via = via;
        double turning = 0;
        if (via != null) {
            Cell ahead = field.ahead(via);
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
        node.toGo = Math.max(node.blind, node.metres * setting.perMetre() + turning);
    }

    /** Raises a node's estimate to the cost of the best obstacle-blind curve, where that can be the greater. */
    void nonholonomic(SearchNode node) {
        node.evaluated = true;
        double distance = straight(node);
        if (distance < 8 * Math.max(setting.radius(), figure.size())
                && node.metres < distance + Angles.FULL_TURN * setting.radius()) {
            node.blind = backwards
                    ? setting.steering().leastSteadyCost(target, node.x, node.y, node.heading)
                    : setting.steering().leastSteadyCost(node.pose(), target.x(), target.y(), targetHeading);
            node.toGo = Math.max(node.toGo, node.blind);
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
        return lost * perRadian + (node.stretch * gear < 0 ? cusp : 0) + surcharge[astern] * (node.metres + 1e-9);
    }
}
