package dev.wend.cli;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.wend.drivers.Run;
import dev.wend.drivers.flight.FlightRun;
import dev.wend.formats.internal.Wording;
import dev.wend.model.Drive;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.math.Angles;
import dev.wend.model.internal.robot.RobotModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a run as JSON or CSV, with the same names for a step's values in both. */
final class RunFiles {
    private static final List<String> FLIGHT = List.of(
            "t", "ref_x", "ref_y", "ref_z", "x", "y", "z", "vx", "vy", "vz", "ax", "ay", "az", "position_error");

    private RunFiles() {}

    static String json(Run run, Drive drive, String driver, boolean dry) {
        String errors = "\"max_position_error\": " + run.maxPositionError() + ",\n  \"max_heading_error\": "
                + run.maxHeadingError();
        return json(run, errors, names(drive), run.steps().stream().map(RunFiles::values), driver, dry);
    }

    static String json(FlightRun run, String driver, boolean dry) {
        Run ending = new Run(run.cause(), run.reason(), run.stopSent(), List.of());
        String errors = "\"max_position_error\": " + run.maxPositionError();
        return json(ending, errors, FLIGHT, run.steps().stream().map(RunFiles::values), driver, dry);
    }

    private static String json(
            Run run, String errors, List<String> names, Stream<double[]> rows, String driver, boolean dry) {
        String steps = rows.map(values -> IntStream.range(0, values.length)
                        .mapToObj(i -> quote(names.get(i)) + ": " + values[i])
                        .collect(Collectors.joining(", ", "\n    {", "}")))
                .collect(Collectors.joining(","));
        return String.join(
                ",\n  ",
                "{\n  \"format\": \"wend-run/1\"",
                "\"status\": " + quote(Wording.of(run.status())),
                "\"cause\": " + quote(Wording.of(run.cause())),
                "\"reason\": " + quote(run.reason()),
                "\"driver\": " + quote(driver),
                "\"dry_run\": " + dry,
                "\"stop_sent\": " + (run.stopSent() && !dry),
                errors,
                "\"steps\": [" + steps + "\n  ]\n}\n");
    }

    static String csv(Run run, Drive drive) {
        return csv(names(drive), run.steps().stream().map(RunFiles::values));
    }

    static String csv(FlightRun run) {
        return csv(FLIGHT, run.steps().stream().map(RunFiles::values));
    }

    private static String csv(List<String> names, Stream<double[]> rows) {
        return rows.map(row -> Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining("", String.join(",", names) + "\n", ""));
    }

    private static List<String> names(Drive drive) {
        String turn = RobotModel.of(drive).names().turnKey();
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

    private static double[] values(FlightRun.Step step) {
        FlightSample setpoint = step.setpoint();
        Stream<double[]> vectors = Stream.of(
                        step.reference(), step.position(), setpoint.velocity(), setpoint.acceleration())
                .map(Geometry3d::array);
        return Stream.concat(
                        Stream.concat(Stream.of(new double[] {step.time()}), vectors),
                        Stream.of(new double[] {step.positionError()}))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static String quote(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
