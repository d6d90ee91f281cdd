package dev.wend.formats.internal.problem;

import dev.wend.formats.internal.InputLimits;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.document.CsvRows;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.document.Fields;
import dev.wend.model.Goal;
import dev.wend.model.Via;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Reads the places to visit: a list in a problem, or a CSV file. */
public final class ViaReader {
    private static final List<String> COLUMNS = List.of("x", "y", "heading", "within", "wait", "earliest", "latest");

    private ViaReader() {}

    /** Reads a problem's {@code via}, which is a list or the name of a file. */
    static List<Via> read(DocumentNode node, ReadContext reading) {
        return node.isScalar()
                ? table(node.file(), reading)
                : node.items().stream().map(item -> via(item, reading)).toList();
    }

    private static Via via(DocumentNode node, ReadContext reading) {

        Fields fields = node.fields("at", "within", "wait", "window");
        Via via = withStay(at(StartGoalReader.goal(fields.get("at"), reading)), fields);
        return fields.find("window")
                .map(window -> {
                    double[] times = window.numbers(2, "[earliest, latest]");
                    return window.check(() -> via.withWindow(times[0], times[1]));
                })
                .orElse(via);
    }

    /** Returns the place that a position and perhaps a heading give. */
    public static Via at(Goal place) {
        return new Via(place.x(), place.y(), place.heading(), OptionalDouble.empty(), 0, Optional.empty());
    }

    private static Via withStay(Via place, Fields fields) {
        Via near = fields.find("within")
                .map(node -> node.check(() -> place.withRadius(node.number())))
                .orElse(place);
        return fields.find("wait")
                .map(node -> node.check(() -> near.withDwell(node.number())))
                .orElse(near);
    }

    /** Reads a CSV file with a row for each place. */
    public static List<Via> table(Path file, ReadContext reading) {
        return CsvRows.read(file, COLUMNS, 2, reading).stream()
                .map(ViaReader::row)
                .toList();
    }

    private static Via row(Fields row) {
        Via via = withStay(
                at(new Goal(
                        row.get("x").number(), row.get("y").number(), row.optional("heading", DocumentNode::angle))),
                row);
        return row.has("earliest") || row.has("latest")
                ? row.placeOf("latest")
                        .check(() ->
                                via.withWindow(row.number("earliest", 0), row.number("latest", InputLimits.MAGNITUDE)))
                : via;
    }
}
