package dev.wend.formats.internal.map;

import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.document.Fields;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Shape;
import dev.wend.model.Zone;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Reads a mask of Nav2's costmap filters, which is a ROS map whose cells hold a value from 0 to 100. */
public final class FilterMask {
    /** More rectangles than this are a photograph, and no mask. */
    private static final int MOST_RECTANGLES = 20_000;

    /** Cells of one value: the columns from {@code left} up to {@code right}. */
    private record Run(int left, int right, int value) {}

    private final DocumentNode place;
    private final Map<Integer, List<Shape>> shapes = new TreeMap<>();
    private int count;

    private FilterMask(DocumentNode place) {
        this.place = place;
    }

    /** Returns the cells that the keepout filter blocks: those that are fully occupied. */
    public static List<Shape> keepout(DocumentNode file, ReadContext reading) {
        return read(file, value -> value == 100, reading).getOrDefault(100, List.of());
    }

    /**
     * Returns the zones of the speed filter. A cell's limit is base + multiplier × value, in m/s or in percent of the robot's top
     * speed. The value 0, an unknown cell and a limit that is out of range mean none.
     */
    public static List<Zone> speeds(DocumentNode node, double topSpeed, ReadContext reading) {
        Fields fields = node.fields("map", "type", "base", "multiplier");
        boolean percent =
                fields.get("type").choice(List.of("percent", "absolute")).equals("percent");
        double base = fields.number("base", 0);
        double multiplier = fields.number("multiplier", 1);
        IntToDoubleFunction limit = value -> (base + multiplier * value) * (percent ? topSpeed / 100 : 1);
        List<Zone> zones = new ArrayList<>();
        read(
                        fields.get("map"),
                        value -> value > 0 && limit.applyAsDouble(value) > 0 && limit.applyAsDouble(value) < topSpeed,
                        reading)
                .forEach((value, shapes) ->
                        shapes.forEach(shape -> zones.add(new Zone(shape, limit.applyAsDouble(value)))));
        return zones;
    }

    private static Map<Integer, List<Shape>> read(DocumentNode file, IntPredicate wanted, ReadContext reading) {
        FilterMask mask = new FilterMask(file);
        RosMap.readValues(
                DocumentNode.read(file.file(), reading),
                reading,
                (rows, corner, resolution) -> mask.cover(rows, wanted, corner, resolution));
        return mask.shapes;
    }

    /** Joins each run of a row to the same run of the row before. Like Nav2's filters, it takes no notice of the origin's yaw. */
    private void cover(RosMap.ValueRows rows, IntPredicate wanted, Pose corner, double side) throws IOException {
        Map<Run, Integer> open = new LinkedHashMap<>();
        for (int row = 0; row <= rows.height(); row++) {
            Map<Run, Integer> next = new LinkedHashMap<>();
            int[] values = row < rows.height() ? rows.next() : new int[0];
            for (int left = 0, right = 0; left < values.length; left = right) {
                while (right < values.length && values[right] == values[left]) {
                    right++;
                }
                if (wanted.test(values[left])) {
                    Run run = new Run(left, right, values[left]);
                    next.put(run, Objects.requireNonNullElse(open.remove(run), row));
                }
            }
            for (Map.Entry<Run, Integer> ended : open.entrySet()) {
                Run run = ended.getKey();
                double top = corner.y() + side * (rows.height() - ended.getValue());
                add(
                        run.value,
                        corner.x() + side * run.left,
                        corner.y() + side * (rows.height() - row),
                        corner.x() + side * run.right,
                        top);
            }
            open = next;
        }
    }

    private void add(int value, double left, double bottom, double right, double top) {
        if (++count > MOST_RECTANGLES) {
            throw place.fault("the mask breaks into over " + MOST_RECTANGLES
                    + " rectangles; paint its zones in even tones, without blur");
        }
        shapes.computeIfAbsent(value, key -> new ArrayList<>())
                .add(Shape.polygon(List.of(
                        new Point(left, bottom),
                        new Point(right, bottom),
                        new Point(right, top),
                        new Point(left, top))));
    }
}
