package dev.wend.cli.picture;

import dev.wend.model.Layer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Draws a planner's layers, each in a colour of its own. */
final class LayerMarks {
    private static final List<String> COLOURS =
            List.of("#9db4c0", "#e9b000", "#a05fc4", "#00a6a6", "#e8710a", "#8c6d31", "#d660a8", "#6b8e23");

    /** Above this many marks a layer is drawn finely, as a texture. */
    private static final int FEW = 40;

    /** Paths are cut at this many marks, since XML parsers limit the length of an attribute. */
    private static final int BATCH = 2000;

    private LayerMarks() {}

    static void draw(Canvas canvas, List<Layer> layers, Legend legend) {
        List<Layer> ordered = new ArrayList<>(layers);
        ordered.removeIf(layer -> layer.marks().isEmpty());
        ordered.sort(Comparator.comparing(layer -> !(layer.marks().get(0) instanceof Layer.Region)));
        for (int i = 0; i < ordered.size(); i++) {
            draw(canvas, ordered.get(i), COLOURS.get(i % COLOURS.size()), legend);
        }
    }

    private static void draw(Canvas canvas, Layer layer, String colour, Legend legend) {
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
        paths(canvas, regions, "fill='" + colour + "' fill-opacity='.15'", regions.size() > FEW ? 0.5 : 1.2);
        paths(canvas, lines, "", lines.size() > FEW ? 0.6 : 1.8);
        paths(canvas, dots, "", dots.size() > FEW ? 3 : 6);
        canvas.add("</g>");
        legend.add(
                layer.name(),
                colour,
                !regions.isEmpty() ? Legend.Swatch.AREA : lines.isEmpty() ? Legend.Swatch.DOT : Legend.Swatch.LINE);
    }

    private static void paths(Canvas canvas, Set<String> marks, String style, double width) {
        List<String> all = List.copyOf(marks);
        for (int from = 0; from < all.size(); from += BATCH) {
            canvas.add(
                    "<path " + style + " stroke-width='{}' d='{}'/>",
                    width,
                    String.join("", all.subList(from, Math.min(all.size(), from + BATCH))));
        }
    }
}
