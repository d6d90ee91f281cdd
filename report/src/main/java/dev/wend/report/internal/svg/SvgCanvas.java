package dev.wend.report.internal.svg;

import dev.wend.model.Bounds;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Shape;
import dev.wend.model.internal.math.Numbers;
import dev.wend.report.internal.drawing.TrajectorySampling;
import java.util.List;
import java.util.stream.Collectors;

/**
 * An SVG in the making, with a view of the world. Coordinates are written in pixels, because renderers work in single
 * precision and would lose survey coordinates.
 */
final class SvgCanvas {
    /** Pixels along the view's longer side. */
    static final int SIDE = 1000;

    private final StringBuilder svg = new StringBuilder();
    private final Bounds view;
    private final double scale;

    SvgCanvas(Bounds view) {
        this.view = view;
        scale = SIDE / Math.max(view.width(), view.height());
    }

    /** Returns pixels per metre. */
    double scale() {
        return scale;
    }

    double width() {
        return view.width() * scale;
    }

    double height() {
        return view.height() * scale;
    }

    double x(double worldX) {
        return (worldX - view.minX()) * scale;
    }

    double y(double worldY) {
        return (view.maxY() - worldY) * scale;
    }

    /** Adds a line of markup, in which each {@code {}} takes a value. Text is escaped. */
    void add(String markup, Object... values) {
        int from = 0;
        for (Object value : values) {
            int at = markup.indexOf("{}", from);
            svg.append(markup, from, at)
                    .append(value instanceof Double number ? number(number) : escape(value.toString()));
            from = at + 2;
        }
        svg.append(markup, from, markup.length()).append('\n');
    }

    /** Adds what another canvas holds. */
    void include(SvgCanvas other) {
        svg.append(other.svg);
    }

    /**
     * Returns this as a whole document of this size, on white and within a margin.
     *
     * @param frame markup that opens the document and a group, and takes the size twice, the title and the margin twice
     */
    String document(String frame, String title, double width, double height, double margin) {
        SvgCanvas page = new SvgCanvas(view);
        double wide = width + 2 * margin;
        double high = height + 2 * margin;
        page.add(frame, wide, high, wide, high, title, margin, margin);
        page.include(this);
        page.add("</g></svg>");
        return page.toString();
    }

    /** Returns path data for a polyline. */
    String line(List<Point> points) {
        StringBuilder path = new StringBuilder();
        for (Point point : points) {
            path.append(path.isEmpty() ? 'M' : ' ')
                    .append(number(x(point.x())))
                    .append(',')
                    .append(number(y(point.y())));
        }
        return path.toString();
    }

    /** Returns path data for a rectangle. */
    String rectangle(Bounds box) {
        String left = number(x(box.minX()));
        return "M" + left + "," + number(y(box.maxY())) + "H" + number(x(box.maxX())) + "V" + number(y(box.minY()))
                + "H" + left + "z";
    }

    /** Returns path data for a shape whose own frame is at the pose, to be filled by the even-odd rule. */
    String shape(Shape shape, Pose frame) {
        if (shape instanceof Shape.Circle circle) {
            Point center = TrajectorySampling.placed(circle.center(), frame);
            String radius = number(circle.radius() * scale);
            String half = "a" + radius + "," + radius + " 0 1 0 ";
            double across = 2 * Double.parseDouble(radius);
            return line(List.of(new Point(center.x() - circle.radius(), center.y()))) + half + number(across) + ",0"
                    + half + number(-across) + ",0z";
        }
        return TrajectorySampling.rings((Shape.Polygon) shape, frame)
                .map(ring -> line(ring) + "z")
                .collect(Collectors.joining());
    }

    private static String number(double pixels) {
        long hundredths = Math.round(Numbers.clamp(pixels, -1e6, 1e6) * 100);
        return hundredths % 100 == 0 ? Long.toString(hundredths / 100) : Double.toString(hundredths / 100.0);
    }

    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            if (c == '&' || c == '<' || c == '>' || c == '"' || c == '\'') {
                escaped.append("&#").append(c).append(';');
            } else {
                boolean legal = c >= ' ' && c != 0xFFFE && c != 0xFFFF && Character.getType(c) != Character.SURROGATE;
                escaped.appendCodePoint(legal ? c : ' ');
            }
        });
        return escaped.toString();
    }

    @Override
    public String toString() {
        return svg.toString();
    }
}
