package dev.wend.model.flight;

import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.checks.Positions3d;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.math.Numbers;

/** A position in metres and an attitude in radians: a roll about x, then a pitch about y, then a yaw about z. */
public record Placement(Vector3 position, double roll, double pitch, double yaw) {
    public Placement {
        Positions3d.require("a placement", position);
        Numbers.requireFinite("an attitude", roll, pitch, yaw);
    }

    /** Returns a direction of the body's frame in the world's. */
    public Vector3 turn(Vector3 body) {
        double y = Math.cos(roll) * body.y() - Math.sin(roll) * body.z();
        double z = Math.sin(roll) * body.y() + Math.cos(roll) * body.z();
        double x = Math.cos(pitch) * body.x() + Math.sin(pitch) * z;
        return new Vector3(
                Math.cos(yaw) * x - Math.sin(yaw) * y,
                Math.sin(yaw) * x + Math.cos(yaw) * y,
                Math.cos(pitch) * z - Math.sin(pitch) * body.x());
    }

    /** Returns the placement a share of the way to another: along a line, each angle turning evenly the short way. */
    public Placement towards(Placement other, double share) {
        return new Placement(
                Geometry3d.between(position, other.position, share),
                roll + share * Angles.wrap(other.roll - roll),
                pitch + share * Angles.wrap(other.pitch - pitch),
                yaw + share * Angles.wrap(other.yaw - yaw));
    }
}
