package dev.wend.bench.internal;

import dev.wend.model.internal.math.Numbers;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What was measured in a run, in a form that can be stored and sent.
 *
 * @param cells those that are known
 * @param plan the plan's JSON if it is to be kept, or empty text
 * @param refusal the message of the {@link IllegalArgumentException} that the planner threw, or empty text
 * @param machine where it ran
 * @param ended when
 */
public record Measurement(
        Map<Column, String> cells,
        List<Improvement> improvements,
        String plan,
        String refusal,
        String machine,
        Instant ended) {
    public static final String CRASHED = "crashed";
    public static final String OVERRAN = "overran";
    public static final String UNREADABLE = "unreadable";

    /** Keeps the names of cells apart from those of a job's fields, with which they share a line of the journal. */
    private static final String CELL = "result.";

    public Measurement {
        cells = Map.copyOf(cells);
        improvements = List.copyOf(improvements);
    }

    /** Returns the measurement for a run that gave none itself. */
    public static Measurement failed(String status, String reason) {
        Map<Column, String> cells = Map.of(Column.STATUS, status, Column.REASON, reason);
        return new Measurement(cells, List.of(), "", "", Machine.describe(), Instant.now());
    }

    /** Returns a copy with a further number, unless that is not finite. */
    public Measurement with(Column column, double value) {
        Map<Column, String> more = new HashMap<>(cells);
        if (Double.isFinite(value)) {
            more.put(column, Double.toString(value));
        }
        return new Measurement(more, improvements, plan, refusal, machine, ended);
    }

    public Measurement withoutPlan() {
        return new Measurement(cells, improvements, "", refusal, machine, ended);
    }

    public String status() {
        return cells.getOrDefault(Column.STATUS, "");
    }

    /** Returns the fields of a {@link JsonLine}. */
    public Map<String, String> toFields() {
        Map<String, String> fields = new LinkedHashMap<>();
        new TreeMap<>(cells).forEach((column, value) -> fields.put(CELL + column.title(), value));
        fields.put(
                "improvements", improvements.stream().map(Improvement::toText).collect(Collectors.joining(" ")));
        fields.put("refusal", refusal);
        fields.put("machine", machine);
        fields.put("ended", ended.toString());
        fields.put("plan", plan);
        return fields;
    }

    /** Undoes {@link #toFields}, or throws {@link IllegalArgumentException}. */
    public static Measurement of(Map<String, String> fields) {
        Map<Column, String> cells = new EnumMap<>(Column.class);
        for (Column column : Column.values()) {
            String value = fields.get(CELL + column.title());
            if (value != null) {
                if (column.isNumeric()) {
                    Numbers.requireFinite(column.title(), Double.parseDouble(value));
                }
                cells.put(column, value);
            }
        }
        cells.put(Column.STATUS, JsonLine.field(fields, CELL + Column.STATUS.title()));
        List<Improvement> improvements = Arrays.stream(
                        JsonLine.field(fields, "improvements").split(" ", -1))
                .filter(text -> !text.isEmpty())
                .map(Improvement::of)
                .toList();
        try {
            return new Measurement(
                    cells,
                    improvements,
                    JsonLine.field(fields, "plan"),
                    JsonLine.field(fields, "refusal"),
                    JsonLine.field(fields, "machine"),
                    Instant.parse(JsonLine.field(fields, "ended")));
        } catch (DateTimeException fault) {
            throw new IllegalArgumentException("the line has no date", fault);
        }
    }
}
