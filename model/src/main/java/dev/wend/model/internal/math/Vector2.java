package dev.wend.model.internal.math;

/** A vector in the plane. */
public record Vector2(double x, double y) {
    public static final Vector2 ZERO = new Vector2(0, 0);

    /** Returns the vector of a signed length in a direction. */
    public static Vector2 polar(double length, double direction) {
        return new Vector2(length * Math.cos(direction), length * Math.sin(direction));
    }

    public double norm() {
        return Numbers.norm(x, y);
    }

    /** Returns its angle from +x; 0 for the zero vector. */
    public double direction() {
        return Arctangent.of(y, x);
    }

    public Vector2 plus(Vector2 other) {
        return new Vector2(x + other.x, y + other.y);
    }

    public Vector2 minus(Vector2 other) {
        return new Vector2(x - other.x, y - other.y);
    }

    public Vector2 times(double factor) {
        return new Vector2(x * factor, y * factor);
    }

    public Vector2 over(double divisor) {
        return new Vector2(x / divisor, y / divisor);
    }

    /** Returns it turned anticlockwise. */
    public Vector2 rotated(double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return new Vector2(cos * x - sin * y, sin * x + cos * y);
    }

    /** Returns it shortened to a length, if it is longer. */
    public Vector2 capped(double length) {
        return norm() > length ? times(length / norm()) : this;
    }
}
