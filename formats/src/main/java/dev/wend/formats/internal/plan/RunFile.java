package dev.wend.formats.internal.plan;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A closed-loop run in the format {@code wend-run/1}. It takes plain values, so that no format depends on the drivers.
 *
 * @param figures of the run as a whole, by their keys and in their order
 */
public record RunFile(
        String status,
        String cause,
        String reason,
        String driver,
        boolean dryRun,
        boolean stopSent,
        Map<String, Number> figures,
        NumberTable steps) {
    public String json() {
        List<String> fields = new ArrayList<>(List.of(
                "\"format\": \"wend-run/1\"",
                "\"status\": " + quote(status),
                "\"cause\": " + quote(cause),
                "\"reason\": " + quote(reason),
                "\"driver\": " + quote(driver),
                "\"dry_run\": " + dryRun,
                "\"stop_sent\": " + (stopSent && !dryRun)));
        figures.forEach((key, value) -> fields.add(quote(key) + ": " + value));
        fields.add(steps.rows().stream().map(this::step).collect(Collectors.joining(",", "\"steps\": [", "\n  ]")));
        return "{\n  " + String.join(",\n  ", fields) + "\n}\n";
    }

    private String step(double[] values) {
        return IntStream.range(0, values.length)
                .mapToObj(i -> quote(steps.columns().get(i)) + ": " + values[i])
                .collect(Collectors.joining(", ", "\n    {", "}"));
    }

    private static String quote(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
