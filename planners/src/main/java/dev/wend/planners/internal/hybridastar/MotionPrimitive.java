package dev.wend.planners.internal.hybridastar;

import dev.wend.model.Pose;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.robot.Towing;
import dev.wend.planners.internal.steering.Arc;
import dev.wend.planners.internal.steering.ArcLimits;
import dev.wend.planners.internal.steering.CostEstimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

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

    private static final double HITCH_SHARE = 0.7; // of a trailer's greatest angle, which one move should not use up
    private static final int BEARINGS = 8; // of a holonomic robot's lines; shortcuts find the directions between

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

    /** Returns the motion primitives of one length. */
    static List<MotionPrimitive> all(CostEstimate estimate, double length, boolean backwards) {
        ArcLimits limits = estimate.limits();
        List<Arc> arcs = limits.model().isHolonomic() ? lines(limits, length) : arcs(limits, length);
        return arcs.stream()
                .map(arc -> of(backwards ? arc.undone() : arc, estimate, backwards))
                .toList();
    }

    /** Returns lines in all directions, and turns on the spot. */
    private static List<Arc> lines(ArcLimits limits, double length) {
        List<Arc> arcs = new ArrayList<>();
        for (int i = 0; i < BEARINGS; i++) {
            arcs.add(limits.line(length, 0, Angles.FULL_TURN * i / BEARINGS));
        }
        addSpin(arcs, limits, 1);
        addSpin(arcs, limits, -1);
        return arcs;
    }

    /** Returns arcs straight ahead and to each side in each gear, and turns on the spot. */
    private static List<Arc> arcs(ArcLimits limits, double length) {
        List<Arc> arcs = new ArrayList<>();
        for (int gear = 1; gear >= -1; gear -= 2) {
            if (limits.speed(gear) > 0) {
                arcs.add(limits.arc(gear * length, 0));
                for (int side = 1; side >= -1; side -= 2) {
                    addTurn(arcs, limits, gear * length, side, limits.radius(side, gear * limits.speed(gear)));
                    if (!limits.hasTurningCircle() && limits.slowest() > 0 && limits.slowest() < limits.speed(gear)) {
                        addTurn(arcs, limits, gear * length, side, limits.radius(side, gear * limits.slowest()));
                    }
                }
            }
            addSpin(arcs, limits, gear);
        }
        return arcs;
    }

    private static void addSpin(List<Arc> arcs, ArcLimits limits, int side) {
        if (limits.canSpin() && limits.turnLimit(side) > 0) {
            arcs.add(limits.arc(0, side * WIDEST_ANGLE * SPIN_SHARE));
        }
    }

    /** A trailer needs a gentle turn too, to hold its angle. */
    private static void addTurn(List<Arc> arcs, ArcLimits limits, double distance, int side, double radius) {
        Optional<Towing> towing = limits.model().towing();
        double widest = Math.min(
                WIDEST_ANGLE, towing.map(it -> HITCH_SHARE * it.maxAngle()).orElse(WIDEST_ANGLE));
        if (Double.isFinite(radius)) {
            double angle = side * Numbers.clamp(distance / radius, -widest, widest);
            arcs.add(limits.arc(distance, angle));
            towing.ifPresent(any -> arcs.add(limits.arc(distance, angle / 2)));
        }
    }
}
