package dev.wend.model;

import dev.wend.model.internal.math.Numbers;

/** An axis-aligned rectangle of positive area, in metres. */
public record Bounds(double minX, double minY, double maxX, double maxY) {
    public Bounds {
        Numbers.requireFinite("the bounds", minX, minY, maxX, maxY);
        if (minX >= maxX || minY >= maxY) {
            throw new IllegalArgumentException("the bounds from " + Numbers.place(minX, minY) + " to "
                    + Numbers.place(maxX, maxY) + " enclose nothing; write xmin, ymin, xmax, ymax");
        }
    }

    /** Returns the extent along x, in metres. */
    public double width() {
        return maxX - minX;
    }

    /** Returns the extent along y, in metres. */
    public double height() {
        return maxY - minY;
    }
}
