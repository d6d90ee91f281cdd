package dev.wend.report.internal.svg;

import java.util.ArrayList;
import java.util.List;

/** The names and colours of what is drawn, in rows under the picture. */
final class Legend {
    private static final double ROW = 22;

    /** The mean width of a letter in pixels, by which text is laid out without its font. */
    static final double LETTER = 7.5;

    /** How an entry is shown. */
    enum Swatch {
        AREA,
        LINE,
        DOT
    }

    private record Entry(String name, String colour, Swatch swatch) {}

    private final List<Entry> entries = new ArrayList<>();

    void add(String name, String colour, Swatch swatch) {
        entries.add(new Entry(name, colour, swatch));
    }

    /** Draws the entries from {@code top} down, and returns where they end, in pixels. */
    double draw(SvgCanvas canvas, double top, double width) {
        double x = 0;
        double y = top + ROW / 2;
        for (Entry entry : entries) {
            double span = 40 + LETTER * entry.name.length();
            if (x > 0 && x + span > width) {
                x = 0;
                y += ROW;
            }
            double height = entry.swatch == Swatch.LINE ? 3 : 12;
            canvas.add(
                    "<rect x='{}' y='{}' width='{}' height='{}' rx='{}' fill='{}'/>",
                    x + (entry.swatch == Swatch.DOT ? 6 : 0),
                    y - height / 2,
                    entry.swatch == Swatch.DOT ? 12 : 18,
                    height,
                    entry.swatch == Swatch.DOT ? 6 : 0,
                    entry.colour);
            canvas.add("<text x='{}' y='{}'>{}</text>", x + 24, y + 5, entry.name);
            x += span;
        }
        return y + ROW / 2;
    }
}
