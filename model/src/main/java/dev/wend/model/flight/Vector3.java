package dev.wend.model.flight;

import dev.wend.model.internal.math.Numbers;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;

/** A position in metres, or one of its rates. The z axis points up. */
public record Vector3(double x, double y, double z) {
    public static final Vector3 ZERO = new Vector3(0, 0, 0);

    /** Returns the vector with these coordinates on the axes 0, 1 and 2. */
    public static Vector3 of(IntToDoubleFunction coordinate) {
        return new Vector3(coordinate.applyAsDouble(0), coordinate.applyAsDouble(1), coordinate.applyAsDouble(2));
    }

    /** Returns x, y or z for the axis 0, 1 or 2. */
    public double get(int axis) {
        return Objects.checkIndex(axis, 3) == 0 ? x : axis == 1 ? y : z;
    }

    public Vector3 plus(Vector3 other) {
        return plus(1, other);
    }

    /** Returns this + factor · other. */
    public Vector3 plus(double factor, Vector3 other) {
        return new Vector3(x + factor * other.x, y + factor * other.y, z + factor * other.z);
    }

    public Vector3 minus(Vector3 other) {
        return plus(-1, other);
    }

    public Vector3 times(double factor) {
        return new Vector3(factor * x, factor * y, factor * z);
    }

    public double dot(Vector3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public double norm() {
        return Math.sqrt(dot(this));
    }

    public double distanceTo(Vector3 other) {
        return minus(other).norm();
    }

    /** Returns "(x, y, z)", rounded for people to read. */
    @Override
    public String toString() {
        return "(" + Numbers.text(x) + ", " + Numbers.text(y) + ", " + Numbers.text(z) + ")";
    }
}
