package dev.wend.model.internal.collision;

import dev.wend.model.Point;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.internal.math.Numbers;
import dev.wend.model.internal.polygon.Polygons;
import java.util.List;

/** A robot's footprint, grown by its clearance, as convex pieces in the body frame. Immutable. */
public final class Body {
    /** Standing at exactly the clearance is allowed, whatever the rounding. */
    private static final double ROUNDING = 1e-9;

    private final List<ConvexPiece> pieces;
    private final double lever;
    private final double inradius;

    public Body(Robot robot) {
        double clearance = Math.max(0, robot.clearance() - ROUNDING);
        pieces = ConvexDecomposition.of(robot.footprint(), new Point(0, 0), clearance);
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
        inradius = pieces.size() > 1 && robot.footprint() instanceof Shape.Polygon polygon
                ? Polygons.depth(polygon.shell(), polygon.holes()) + clearance
                : deepest;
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

    /** Returns the radius of a disc about the origin that the body holds; negative if the origin lies outside it. */
    public double inradius() {
        return inradius;
    }
}
