package dev.wend.model.flight;

import dev.wend.model.internal.flight.checks.Positions3d;
import dev.wend.model.internal.math.Numbers;

/** An obstacle in the air. Its surface belongs to it. */
public sealed interface Solid {
    /** A box with its edges along the axes, between two corners. It may be flat. */
    record Box(Vector3 min, Vector3 max) implements Solid {
        public Box {
            Positions3d.require("a box's corner", min);
            Positions3d.require("a box's corner", max);
            if (min.x() > max.x() || min.y() > max.y() || min.z() > max.z()) {
                throw new IllegalArgumentException(
                        "the box from " + min + " to " + max + " is reversed; give the lower corner first");
            }
        }

        /** Returns the box with this centre and these side lengths. */
        public static Box centered(Vector3 center, Vector3 size) {
            return new Box(center.plus(-0.5, size), center.plus(0.5, size));
        }

        public Vector3 center() {
            return min.plus(0.5, size());
        }

        public Vector3 size() {
            return max.minus(min);
        }
    }

    /** A ball. */
    record Sphere(Vector3 center, double radius) implements Solid {
        public Sphere {
            Positions3d.require("a sphere's centre", center);
            Numbers.requireSize("a sphere's radius", radius);
        }
    }
}
