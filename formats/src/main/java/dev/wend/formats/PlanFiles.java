package dev.wend.formats;

import dev.wend.formats.internal.AtomicFiles;
import dev.wend.formats.internal.plan.PlanReader;
import dev.wend.formats.internal.plan.PlanReader.PlanClaims;
import dev.wend.formats.internal.plan.PlanWriter;
import dev.wend.formats.internal.plan.SampleColumns;
import dev.wend.model.Drive;
import dev.wend.model.Plan;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import java.nio.file.Path;

/**
 * Writes and reads plans in the format {@code wend-plan/1}, and writes trajectories as CSV. A file is written whole or
 * not at all, and its numbers read back exactly. Only a trailer's heading and an omni robot's vectors are converted, and so rounded. Faults are {@link FormatException}s.
 */
public final class PlanFiles {
    private PlanFiles() {}

    /** Returns the plan as JSON. */
    public static String toJson(Plan plan) {
        return PlanWriter.json(PlanWriter.fields(plan));
    }

    /** Writes the plan as JSON. */
    public static void write(Plan plan, Path file) {
        AtomicFiles.write(file, toJson(plan));
    }

    /** Writes a header and a row for each sample. */
    public static void writeCsv(Trajectory trajectory, Path file) {
        AtomicFiles.write(
                file,
                SampleColumns.table(trajectory.drive(), trajectory.samples()).csv());
    }

    /** Reads a plan for a robot with this drive, whoever made it. Keys that are not needed are passed over. */
    public static StoredPlan read(Path file, Drive drive) {
        PlanClaims<Sample> plan = PlanReader.read(file, SampleColumns.reader(drive));
        return new StoredPlan(plan.status(), plan.reason(), plan.duration(), plan.samples(), plan.visits());
    }
}
