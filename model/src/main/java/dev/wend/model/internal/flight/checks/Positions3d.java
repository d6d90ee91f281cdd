package dev.wend.model.internal.flight.checks;

import dev.wend.model.flight.Vector3;

/** The range of coordinates in the air. */
public final class Positions3d {
    private static final double FURTHEST = 1e8; // m; up to here a double resolves far less than the verifier's 1 µm

    private Positions3d() {}

    /** Throws {@link IllegalArgumentException} unless this can be a position. */
    public static void require(String what, Vector3 place) {
        if (!(Math.abs(place.x()) <= FURTHEST && Math.abs(place.y()) <= FURTHEST && Math.abs(place.z()) <= FURTHEST)) {
            throw new IllegalArgumentException(what + " is at " + place + "; give coordinates within ±1e8 m");
        }
    }
}
