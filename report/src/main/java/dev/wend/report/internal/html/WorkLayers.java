package dev.wend.report.internal.html;

import dev.wend.model.Layer;
import dev.wend.report.internal.drawing.Palette;
import dev.wend.report.internal.html.Page.Ink;
import java.util.ArrayList;
import java.util.List;

/** Adds a planner's layers to a scene. They are flat, so only the view from above has them. */
final class WorkLayers {
    private WorkLayers() {}

    static void add(SceneBuilder scene, List<Layer> layers) {
        for (Layer layer : Palette.stacked(layers)) {
            boolean many = layer.marks().size() > Palette.FEW_MARKS;
            boolean regions = layer.marks().get(0) instanceof Layer.Region;
            scene.add(
                    layer.name(),
                    Ink.area(Palette.of(layer, layers), many ? 0.7 : regions ? 1 : 1.6, 0.13),
                    plane -> plane.isFromAbove() ? marks(layer, plane, many ? 1.5 : 3) : List.of());
        }
    }

    private static List<Mark> marks(Layer layer, Plane plane, double dotRadius) {
        List<List<Double>> cells = new ArrayList<>();
        List<List<Double>> lines = new ArrayList<>();
        List<Double> dots = new ArrayList<>();
        for (Layer.Mark mark : layer.marks()) {
            if (mark instanceof Layer.Region region) {
                List<Double> cell = new ArrayList<>(plane.box(region.bounds()));
                cell.add(region.headings().min());
                cell.add(region.headings().max());
                cells.add(cell);
            } else if (mark instanceof Layer.Line line) {
                lines.add(plane.pairs(line.points()));
            } else if (mark instanceof Layer.Dot dot) {
                dots.addAll(plane.pair(dot.point()));
            }
        }
        if (layer.name().equals(Palette.DISCRETE_SOLUTION)) {
            lines.forEach(dots::addAll);
        }
        List<Mark> marks = new ArrayList<>();
        if (!cells.isEmpty()) {
            marks.add(new Mark.Cells(cells));
        }
        if (!lines.isEmpty()) {
            marks.add(new Mark.Lines(lines));
        }
        if (!dots.isEmpty()) {
            marks.add(new Mark.Dots(dots, dotRadius));
        }
        return marks;
    }
}
