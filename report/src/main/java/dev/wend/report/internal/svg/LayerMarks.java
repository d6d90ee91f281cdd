package dev.wend.report.internal.svg;

import dev.wend.model.Layer;
import dev.wend.report.internal.drawing.Palette;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Draws a planner's layers, each in a colour of its own. */
final class LayerMarks {
    /** Paths are cut at this many marks, since XML parsers limit the length of an attribute. */
    private static final int BATCH = 2000;

    private LayerMarks() {}

    static void draw(SvgCanvas canvas, List<Layer> layers, Legend legend) {
        Palette.stacked(layers).forEach(layer -> draw(canvas, layer, Palette.of(layer, layers), legend));
    }

    private static void draw(SvgCanvas canvas, Layer layer, String colour, Legend legend) {
        // Regions that differ only in heading, and marks that fall on the same pixels, are drawn once.
        Set<String> regions = new LinkedHashSet<>();
        Set<String> lines = new LinkedHashSet<>();
        Set<String> dots = new LinkedHashSet<>();
        for (Layer.Mark mark : layer.marks()) {
            if (mark instanceof Layer.Region region) {
                regions.add(canvas.rectangle(region.bounds()));
            } else if (mark instanceof Layer.Line line) {
                lines.add(canvas.line(line.points()));
            } else if (mark instanceof Layer.Dot dot) {
                dots.add(canvas.line(List.of(dot.point())) + "h.01");
            }
        }
        canvas.add(
                "<g stroke='{}' fill='none' fill-rule='nonzero' stroke-linecap='round'><title>{}</title>",
                colour,
                layer.name());
        paths(
                canvas,
                regions,
                "fill='" + colour + "' fill-opacity='.24' opacity='.55'",
                regions.size() > Palette.FEW_MARKS ? 0.5 : 1.2);
        paths(canvas, lines, "", lines.size() > Palette.FEW_MARKS ? 0.6 : 1.8);
        paths(canvas, dots, "", dots.size() > Palette.FEW_MARKS ? 3 : 6);
        canvas.add("</g>");
        legend.add(
                layer.name(),
                colour,
                !regions.isEmpty() ? Legend.Swatch.AREA : lines.isEmpty() ? Legend.Swatch.DOT : Legend.Swatch.LINE);
    }

    private static void paths(SvgCanvas canvas, Set<String> marks, String style, double width) {
        List<String> all = List.copyOf(marks);
        for (int from = 0; from < all.size(); from += BATCH) {
            canvas.add(
                    "<path " + style + " stroke-width='{}' d='{}'/>",
                    width,
                    String.join("", all.subList(from, Math.min(all.size(), from + BATCH))));
        }
    }
}
