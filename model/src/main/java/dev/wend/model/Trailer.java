package dev.wend.model;

import dev.wend.model.internal.math.Numbers;

/**
 * A trailer that is hitched at a car's origin. Its heading ψ follows the car's θ by ψ′ = v sin(θ − ψ) / length.
 *
 * @param length from the hitch back to the trailer's axle, in metres
 * @param footprint in the trailer's own frame: +x towards the hitch, origin on its axle
 * @param maxAngle the limit on the size of the hitch angle θ − ψ, in radians
 */
public record Trailer(double length, Shape footprint, double maxAngle) {
    public Trailer {
        Numbers.requireSize("the trailer's length", length);
        Numbers.requireSize("the trailer's greatest angle", maxAngle);
        if (maxAngle >= Math.PI) {
            throw new IllegalArgumentException(
                    "the trailer's greatest angle is " + Numbers.text(maxAngle) + "; give it in radians, below 3.14");
        }
    }

    /** Returns where the trailer's axle is, and its heading, when the car is at a pose. */
    public Pose behind(Pose car) {
        double heading = car.heading() - car.hitch();
        return new Pose(car.x() - length * Math.cos(heading), car.y() - length * Math.sin(heading), heading);
    }
}
