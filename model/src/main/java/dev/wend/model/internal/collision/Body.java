package dev.wend.model.internal.collision;

import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.polygon.Polygons;
import dev.wend.model.internal.robot.Motion;
import dev.wend.model.internal.robot.RobotModel;
import dev.wend.model.internal.robot.Towing;
import java.util.List;
import java.util.Optional;

/**
 * A robot's footprint, grown by its clearance, as convex pieces in the body frame. Immutable.
 *
 * <p>A trailer is a second body, which turns about the same origin, the hitch. Everything but {@link #trailer} and
 * {@link #wholeReach} concerns one body alone, so what is proved impossible for the car is so for the pair.
 */
public final class Body {
    /** Standing at exactly the clearance is allowed, whatever the rounding. */
    private static final double ROUNDING = 1e-9;

    private final List<ConvexPiece> pieces;
    private final double lever;
    private final double inradius;
    private final Optional<Body> trailer;

    /** Present if this body is the trailer. */
    private final Optional<Towing> towed;

    public Body(Robot robot) {
        this(robot, robot.footprint(), Optional.empty());
    }

    private Body(Robot robot, Shape footprint, Optional<Towing> towed) {
        this.towed = towed;
        trailer = robot.drive()
                .trailer()
                .filter(any -> towed.isEmpty())
                .map(it -> new Body(
                        robot, it.footprint(), RobotModel.of(robot.drive()).towing()));
        double clearance = Math.max(0, robot.clearance() - ROUNDING);
        pieces = ConvexDecomposition.of(
                footprint, new Point(towed.map(Towing::length).orElse(0.0), 0), clearance);
        SignedDistance separation = new SignedDistance();
        double furthest = 0;
        double deepest = Double.NEGATIVE_INFINITY;
        for (ConvexPiece piece : pieces) {
            deepest = Math.max(deepest, -separation.ofPoint(0, 0, piece));
            for (int i = 0; i < piece.size; i++) {
                furthest = Math.max(furthest, Numbers.norm(piece.x[i], piece.y[i]));
            }
        }
        lever = furthest;
        inradius = pieces.size() > 1 && towed.isEmpty() && footprint instanceof Shape.Polygon polygon
                ? Polygons.depth(polygon.shell(), polygon.holes()) + clearance
                : deepest;
    }

    public Optional<Body> trailer() {
        return trailer;
    }

    public boolean isTowed() {
        return towed.isPresent();
    }

    /** Returns this body's heading when the robot is at a pose. */
    public double heading(Pose pose) {
        return towed.isPresent() ? pose.heading() - pose.hitch() : pose.heading();
    }

    /** Returns an upper bound of this body's turning during a motion. */
    public double fastestTurn(Motion motion) {
        return towed.isPresent() ? towed.get().fastestSwing(motion) : motion.fastestTurn();
    }

    /** Returns what {@link Motion#bend} does, for a point that is fixed to this body. */
    public double bend(Motion motion, double reach) {
        double turn = fastestTurn(motion);
        return towed.isPresent()
                ? motion.bend(0) + reach * (towed.get().swingChange(motion) + turn * turn)
                : motion.bend(reach);
    }

    public List<ConvexPiece> pieces() {
        return pieces;
    }

    /** Returns copies of the pieces for a thread to {@link ConvexPiece#place}. */
    public ConvexPiece[] scratch() {
        return pieces.stream().map(piece -> piece.withRadius(piece.radius)).toArray(ConvexPiece[]::new);
    }

    /** Moves pieces from {@link #scratch} to a pose. */
    public void place(ConvexPiece[] scratch, double x, double y, double heading) {
        double cos = Math.cos(heading);
        double sin = Math.sin(heading);
        for (int i = 0; i < scratch.length; i++) {
            scratch[i].place(pieces.get(i), x, y, cos, sin);
        }
    }

    /** Returns the radius by which every piece is grown. */
    public double radius() {
        return pieces.get(0).radius;
    }

    /** Returns the distance of the furthest vertex from the origin: how far a radian of turning moves the body. */
    public double lever() {
        return lever;
    }

    /** Returns the radius of the disc about the origin that holds the body at any heading. */
    public double reach() {
        return lever + radius();
    }

    /** Returns the same for the body and its trailer together. */
    public double wholeReach() {
        return Math.max(reach(), trailer.map(Body::reach).orElse(0.0));
    }

    /** Returns the radius of a disc about the origin that the body holds; negative if the origin lies outside it. */
    public double inradius() {
        return inradius;
    }
}
