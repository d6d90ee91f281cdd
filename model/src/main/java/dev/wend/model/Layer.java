package dev.wend.model;

import java.util.List;

/** A named set of marks that shows a planner's work, in world coordinates. */
public record Layer(String name, List<Mark> marks) {
    public Layer {
        marks = List.copyOf(marks);
    }

    /** Something to draw. */
    public sealed interface Mark {}

    /** A rectangle of positions with an interval of headings, in radians. */
    public record Region(Bounds bounds, Range headings) implements Mark {}

    /** A polyline. */
    public record Line(List<Point> points) implements Mark {
        public Line {
            points = List.copyOf(points);
        }
    }

    /** A point. */
    public record Dot(Point point) implements Mark {}
}
