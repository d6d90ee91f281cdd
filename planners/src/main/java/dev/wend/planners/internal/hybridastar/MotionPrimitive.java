package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Pose;
import dev.wend.model.internal.math.Numbers;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.ArcLimits;
import dev.wend.planners.internal.steering.CostEstimate;
import java.util.ArrayList;
import java.util.List;

/**
 * An arc of a search tree with what is worth computing once.
 *
 * @param ahead with {@code aside}, {@code cos} and {@code sin}, where the arc ends in the frame of its beginning
 * @param distance the signed distance that the robot drives
 * @param cost at a steady speed
 * @param control the turning control, as {@link CostEstimate#control} has it
 */
record MotionPrimitive(
        Arc arc, double ahead, double aside, double cos, double sin, double distance, double cost, double control) {
    private static final double WIDEST_ANGLE = Math.PI / 6; // of one move, so that no cell of heading is out of reach
    private static final double SPIN_SHARE = 0.8; // of that: a turn on the spot just leaves its cell of heading

    /** Takes the arc as the tree grows; a tree from the goal grows backwards in time. */
    static MotionPrimitive of(Arc arc, CostEstimate estimate, boolean backwards) {
        Pose end = arc.motion().apply(new Pose(0, 0, 0));
        Arc driven = backwards ? arc.undone() : arc;
        double cost = estimate.steady(driven.distance(), driven.angle());
        // The gear segment is not known yet, so it is taken to be a few moves long.
        double control = estimate.control(driven.distance(), driven.angle(), 4 * driven.distance());
        return new MotionPrimitive(
                arc, end.x(), end.y(), Math.cos(arc.angle()), Math.sin(arc.angle()), driven.distance(), cost, control);
    }

    /** Returns the motion primitives of one length: straight and to each side in each gear, and turns on the spot. */
    static List<MotionPrimitive> all(CostEstimate estimate, double length, boolean backwards) {
        ArcLimits limits = estimate.limits();
        List<Arc> arcs = new ArrayList<>();
        for (int gear = 1; gear >= -1; gear -= 2) {
            if (limits.speed(gear) > 0) {
                arcs.add(new Arc(gear * length, 0));
                for (int side = 1; side >= -1; side -= 2) {
                    double fast = limits.radius(side, gear * limits.speed(gear));
                    addTurn(arcs, gear * length, side, fast);
                    if (!limits.hasTurningCircle() && limits.slowest() > 0 && limits.slowest() < limits.speed(gear)) {
                        addTurn(arcs, gear * length, side, limits.radius(side, gear * limits.slowest()));
                    }
                }
            }
            if (limits.canSpin() && limits.turnLimit(gear) > 0) {
                arcs.add(new Arc(0, gear * WIDEST_ANGLE * SPIN_SHARE));
            }
        }
        List<MotionPrimitive> moves = new ArrayList<>();
        arcs.forEach(arc -> moves.add(of(backwards ? arc.undone() : arc, estimate, backwards)));
        return moves;
    }

    private static void addTurn(List<Arc> arcs, double distance, int side, double radius) {
        if (Double.isFinite(radius)) {
            arcs.add(new Arc(distance, side * Numbers.clamp(distance / radius, -WIDEST_ANGLE, WIDEST_ANGLE)));
        }
    }
}
