package dev.wend.model;

import dev.wend.model.internal.math.Numbers;

/** A position in metres. */
public record Point(double x, double y) {
    public Point {
        Numbers.requireFinite("a point", x, y);
    }
}
