package dev.wend.formats;

import dev.wend.formats.internal.AtomicFiles;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.flight.AirspaceReader;
import dev.wend.formats.internal.map.MapOptions;
import dev.wend.formats.internal.plan.PlanReader;
import dev.wend.formats.internal.plan.PlanReader.PlanClaims;
import dev.wend.formats.internal.plan.PlanWriter;
import dev.wend.formats.internal.plan.SampleColumns;
import dev.wend.formats.internal.problem.FlightReader;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.FlightPlan;
import dev.wend.model.flight.FlightProblem;
import dev.wend.model.flight.FlightSample;
import dev.wend.model.flight.FlightTrajectory;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Reads and writes the problems and plans of a quadrotor. Faults are {@link FormatException}s. */
public final class FlightFiles {
    private FlightFiles() {}

    /** Returns whether a file is a problem or a map for a quadrotor, rather than for a robot on the ground. */
    public static boolean isFlight(Path file) {
        return FlightReader.isFlight(file);
    }

    /** Reads a problem and the voxel map that it names, and drops any warnings. */
    public static FlightProblem read(Path file) {
        return read(file, warning -> {});
    }

    /** Reads a problem and the voxel map that it names. A warning tells of something that is probably not meant. */
    public static FlightProblem read(Path file, Consumer<String> warnings) {
        return FlightReader.read(file, new ReadContext(warnings));
    }

    /**
     * Reads a MovingAI {@code .3dmap} or an OctoMap {@code .bt} file, as an airspace of the map's own extent.
     *
     * @param resolution metres per voxel, for a map that has no scale of its own; 1 if empty
     */
    public static Airspace readMap(Path file, OptionalDouble resolution, MapFiles.Unknown unknown) {
        MapOptions options = new MapOptions(resolution, unknown == MapFiles.Unknown.BLOCKED);
        return AirspaceReader.map(file, options, Optional.empty(), new ReadContext(warning -> {}));
    }

    /** Returns the plan as JSON, in the format {@code wend-plan/1}. */
    public static String toJson(FlightPlan plan) {
        return PlanWriter.json(PlanWriter.fields(plan));
    }

    /** Writes the plan as JSON, whole or not at all. */
    public static void write(FlightPlan plan, Path file) {
        AtomicFiles.write(file, toJson(plan));
    }

    /** Writes a header and a row for each sample. */
    public static void writeCsv(FlightTrajectory trajectory, Path file) {
        AtomicFiles.write(file, SampleColumns.table(trajectory.samples()).csv());
    }

    /** Reads a plan, whoever made it. Keys that are not needed are passed over. */
    public static StoredFlight readPlan(Path file) {
        PlanClaims<FlightSample> plan = PlanReader.read(file, SampleColumns::flightSample);
        return new StoredFlight(plan.status(), plan.reason(), plan.duration(), plan.samples());
    }
}
