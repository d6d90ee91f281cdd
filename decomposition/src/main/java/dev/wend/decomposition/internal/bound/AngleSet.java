package dev.wend.decomposition.internal.bound;

import dev.wend.model.Range;
import dev.wend.model.internal.math.Angles;
import java.util.ArrayList;
import java.util.List;

/** What is left of an interval of angles, less than two whole turns wide, once others have been taken out of it. */
final class AngleSet {
    private List<Range> parts = new ArrayList<>();

    AngleSet(double low, double high) {
        parts.add(new Range(low, high));
    }

    /** Returns closed intervals in rising order. */
    List<Range> parts() {
        return parts;
    }

    /** Takes out an open interval, and its copies at whole turns from it. */
    void remove(double low, double high) {
        if (parts.isEmpty() || !(high > low)) {
            return;
        }
        double shift = Angles.FULL_TURN * Math.ceil((parts.get(0).min() - high) / Angles.FULL_TURN);
        for (; !parts.isEmpty() && low + shift < parts.get(parts.size() - 1).max(); shift += Angles.FULL_TURN) {
            List<Range> left = new ArrayList<>(parts.size() + 1);
            for (Range part : parts) {
                if (part.max() <= low + shift || part.min() >= high + shift) {
                    left.add(part);
                    continue;
                }
                if (part.min() <= low + shift) {
                    left.add(new Range(part.min(), low + shift));
                }
                if (part.max() >= high + shift) {
                    left.add(new Range(high + shift, part.max()));
                }
            }
            parts = left;
        }
    }

    /** Returns whether an angle is left, give or take whole turns and a slack. */
    boolean holds(double angle, double slack) {
        for (Range part : parts) {
            double nearest = Angles.nearest(angle, (part.min() + part.max()) / 2);
            if (nearest >= part.min() - slack && nearest <= part.max() + slack) {
                return true;
            }
        }
        return false;
    }
}
