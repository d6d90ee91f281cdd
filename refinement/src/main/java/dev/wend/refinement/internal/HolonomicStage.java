package dev.wend.refinement.internal;

import dev.wend.model.Pose;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.internal.math.Arctangent;
import dev.wend.model.internal.math.Vector2;
import dev.wend.model.internal.query.CostWeights;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.WorldFrame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The stage of a holonomic robot. Its velocity is along the world's axes, so its position does not depend on its heading. */
final class HolonomicStage extends StageModel {
    /**
     * The corners of the polygon that stands for a disc, in radians to either side of the present direction. They crowd about
     * it, so that steps converge to the disc's own optimum, and since the polygon is inside the disc no step leaves that.
     */
    private static final double[] CORNERS = {0, 0.004, 0.015, 0.05, 0.15, 0.4, 0.9, 1.6, 2.4, Math.PI};

    HolonomicStage(Robot robot, boolean timed) {
        super(robot, timed);
    }

    @Override
    Motion motion(double[] z) {
        Vector2 first = pace(z, 0).rotated(-z[HEADING]);
        Vector2 last = pace(z, 1).rotated(-z[HEADING]);
        return new Motion(
                first.x(), last.x(), first.y(), last.y(), amount(z, turn, steer, 0), amount(z, turn, steer, 1), model);
    }

    @Override
    void jacobian(double[] z, Motion motion, double fraction, double[][] rows) {
        for (int axis = X; axis <= HEADING; axis++) {
            Arrays.fill(rows[axis], 0);
            rows[axis][axis] = 1;
        }
        addPaceGradient(z, fraction / 2, fraction, 0, rows[X]);
        addPaceGradient(z, fraction / 2, 0, fraction, rows[Y]);
        addTurningGradient(z, motion, fraction / 2, fraction, rows[HEADING]);
    }

    @Override
    List<Facet> facets(double along, double across) {
        return disc(along, across);
    }

    /** Returns the sides of a polygon within the unit disc, which touches it in the direction of a vector. */
    static List<Facet> disc(double along, double across) {
        double direction = Arctangent.of(across, along);
        List<Facet> facets = new ArrayList<>();
        for (int i = 1; i < CORNERS.length; i++) {
            for (int side = -1; side <= 1; side += 2) {
                Vector2 normal = Vector2.polar(1, direction + side * (CORNERS[i - 1] + CORNERS[i]) / 2);
                facets.add(new Facet(normal.x(), normal.y(), Math.cos((CORNERS[i] - CORNERS[i - 1]) / 2)));
            }
        }
        return facets;
    }

    @Override
    CostTerm travelCost(CostWeights weights) {
        return new HolonomicTravelCost(weights, this);
    }

    @Override
    Vector2 velocity(Sample sample, double seconds) {
        return WorldFrame.velocity(sample).plus(WorldFrame.acceleration(sample).times(seconds));
    }

    @Override
    Vector2 withinLimits(Vector2 velocity) {
        return velocity.capped(topSpeed);
    }

    @Override
    Vector2 acceleration(Vector2 from, Vector2 to, double seconds) {
        return to.minus(from).over(seconds).capped(limits.acceleration());
    }

    @Override
    Sample sample(double time, Pose pose, Vector2 velocity, double turn, Vector2 acceleration, double turnChange) {
        return WorldFrame.sample(time, pose, velocity, turn, acceleration, turnChange);
    }
}
