package dev.wend.decomposition.internal;

import dev.wend.model.Bounds;
import dev.wend.model.Layer;
import dev.wend.model.Pose;
import dev.wend.model.Range;
import dev.wend.model.internal.math.Numbers;

/** A closed box of poses. Headings are unwrapped, and any side may be empty of width. */
public record PoseBox(double minX, double maxX, double minY, double maxY, double minHeading, double maxHeading) {
    /** The number of sides: low and high along x, y and heading, in that order. */
    public static final int SIDES = 6;

    /** Returns the smallest box that holds both poses. */
    public static PoseBox of(Pose a, Pose b) {
        return at(a).union(at(b));
    }

    public static PoseBox at(Pose pose) {
        return new PoseBox(pose.x(), pose.x(), pose.y(), pose.y(), pose.heading(), pose.heading());
    }

    /** Returns the low end along an axis: 0 for x, 1 for y, 2 for heading. */
    public double min(int axis) {
        return axis == 0 ? minX : axis == 1 ? minY : minHeading;
    }

    public double max(int axis) {
        return axis == 0 ? maxX : axis == 1 ? maxY : maxHeading;
    }

    public double width(int axis) {
        return max(axis) - min(axis);
    }

    public double middle(int axis) {
        return (min(axis) + max(axis)) / 2;
    }

    public PoseBox union(PoseBox other) {
        return new PoseBox(
                Math.min(minX, other.minX),
                Math.max(maxX, other.maxX),
                Math.min(minY, other.minY),
                Math.max(maxY, other.maxY),
                Math.min(minHeading, other.minHeading),
                Math.max(maxHeading, other.maxHeading));
    }

    /** Returns the common part, which has a negative width if there is none. */
    public PoseBox intersection(PoseBox other) {
        return new PoseBox(
                Math.max(minX, other.minX),
                Math.min(maxX, other.maxX),
                Math.max(minY, other.minY),
                Math.min(maxY, other.maxY),
                Math.max(minHeading, other.minHeading),
                Math.min(maxHeading, other.maxHeading));
    }

    /** Returns whether the other box lies inside, give or take {@code slack}. */
    public boolean holds(PoseBox other, double slack) {
        for (int axis = 0; axis < 3; axis++) {
            if (other.min(axis) < min(axis) - slack || other.max(axis) > max(axis) + slack) {
                return false;
            }
        }
        return true;
    }

    /** Returns a copy with one side moved outwards. */
    public PoseBox grown(int side, double by) {
        return new PoseBox(
                side == 0 ? minX - by : minX,
                side == 1 ? maxX + by : maxX,
                side == 2 ? minY - by : minY,
                side == 3 ? maxY + by : maxY,
                side == 4 ? minHeading - by : minHeading,
                side == 5 ? maxHeading + by : maxHeading);
    }

    public PoseBox withHeadings(double min, double max) {
        return new PoseBox(minX, maxX, minY, maxY, min, max);
    }

    /** Returns the distance of a position from the box's rectangle. */
    public double distanceTo(double x, double y) {
        return Numbers.norm(x - Numbers.clamp(x, minX, maxX), y - Numbers.clamp(y, minY, maxY));
    }

    /** Returns the box as a mark for a picture. */
    public Layer.Mark mark() {
        return new Layer.Region(
                new Bounds(minX, minY, Math.max(maxX, minX + 1e-9), Math.max(maxY, minY + 1e-9)),
                new Range(minHeading, maxHeading));
    }
}
