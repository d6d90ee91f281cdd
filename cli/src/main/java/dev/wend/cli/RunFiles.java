package dev.wend.cli;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.wend.drivers.Run;
import dev.wend.formats.internal.Words;
import dev.wend.model.Drive;
import dev.wend.model.internal.Angles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a run as JSON or CSV, with the same names for a step's values in both. */
final class RunFiles {
    private RunFiles() {}

    static String json(Run run, Drive drive, String driver, boolean dry) {
        List<String> names = names(drive);
        String steps = run.steps().stream()
                .map(RunFiles::values)
                .map(values -> IntStream.range(0, values.length)
                        .mapToObj(i -> quote(names.get(i)) + ": " + values[i])
                        .collect(Collectors.joining(", ", "\n    {", "}")))
                .collect(Collectors.joining(","));
        return String.join(
                ",\n  ",
                "{\n  \"format\": \"wend-run/1\"",
                "\"status\": " + quote(Words.of(run.status())),
                "\"cause\": " + quote(Words.of(run.cause())),
                "\"reason\": " + quote(run.reason()),
                "\"driver\": " + quote(driver),
                "\"dry_run\": " + dry,
                "\"stop_sent\": " + (run.stopSent() && !dry),
                "\"max_position_error\": " + run.maxPositionError(),
                "\"max_heading_error\": " + run.maxHeadingError(),
                "\"steps\": [" + steps + "\n  ]\n}\n");
    }

    static String csv(Run run, Drive drive) {
        StringBuilder text = new StringBuilder(String.join(",", names(drive))).append('\n');
        for (Run.Step step : run.steps()) {
            text.append(
                    Arrays.stream(values(step)).mapToObj(Double::toString).collect(Collectors.joining(",", "", "\n")));
        }
        return text.toString();
    }

    private static List<String> names(Drive drive) {
        String turn = drive instanceof Drive.Car ? "steering" : "omega";
        return List.of(
                "t", "ref_x", "ref_y", "ref_theta", "x", "y", "theta", "v", turn, "position_error", "heading_error");
    }

    private static double[] values(Run.Step step) {
        return new double[] {
            step.time(),
            step.reference().x(),
            step.reference().y(),
            step.reference().heading(),
            step.pose().x(),
            step.pose().y(),
            Angles.nearest(step.pose().heading(), step.reference().heading()),
            step.command().meanSpeed(),
            step.command().meanTurn(),
            step.positionError(),
            step.headingError()
        };
    }

    private static String quote(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
