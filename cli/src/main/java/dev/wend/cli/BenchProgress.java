package dev.wend.cli;

import dev.wend.bench.internal.Column;
import dev.wend.bench.internal.Job;
import dev.wend.bench.internal.Measurement;
import dev.wend.bench.internal.Row;
import dev.wend.bench.internal.Runner;
import dev.wend.bench.internal.Schedule;
import dev.wend.bench.internal.output.ResultFolder;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Files the runs of a benchmark as they end, and tells of them: as a bar on a terminal, elsewhere a line for each. */
final class BenchProgress implements Runner.Listener, AutoCloseable {
    /** Characters: the rest of the line is for the time left and the run's name. */
    private static final int BAR = 20;

    private final Context context;
    private final Schedule schedule;
    private final ResultFolder results;
    private final ProgressLine line;
    private final int total;
    private final long began = System.nanoTime();
    private int done;
    private int made;
    private int code = Exit.DONE;

    BenchProgress(Context context, Schedule schedule, ResultFolder results) {
        this.context = context;
        this.schedule = schedule;
        this.results = results;
        line = new ProgressLine(context);
        total = schedule.jobs().size();
    }

    /** Counts the runs that the folder already has. They decide the exit code as if they were made now. */
    void resume() {
        List<Row> kept = results.rows();
        if (!kept.isEmpty()) {
            line.say("resuming: " + kept.size() + " of " + total + " runs are done; --fresh would make them again");
        }
        for (Row row : kept) {
            done++;
            judge(row).ifPresent(fault -> line.say(label(row.job()) + ": " + fault));
        }
        show("");
    }

    int exitCode() {
        return code;
    }

    @Override
    public void began(Job job) {
        show(label(job));
    }

    @Override
    public void finished(Row row) {
        results.add(row);
        done++;
        made += row.job().problem().isReadable() ? 1 : 0;
        Optional<String> fault = judge(row);
        String told = label(row.job()) + ": " + fault.orElse(row.measurement().status());
        if (!context.terminal()) {
            line.say("[" + done + "/" + total + "] " + told);
        } else if (fault.isPresent()) {
            line.say(told);
        }
        show(told);
    }

    /** Raises the exit code, and returns what went wrong, if anything did. */
    private Optional<String> judge(Row row) {
        if (!row.measurement().refusal().isEmpty()) {
            PlannerNames.blameUser(
                    new IllegalArgumentException(row.measurement().refusal()),
                    row.job().options());
        }
        if (row.isAnswered() && !row.isInvalid()) {
            return Optional.empty();
        }
        String status = row.measurement().status();
        code = Math.max(code, status.equals(Measurement.UNREADABLE) ? Exit.BAD_INPUT : Exit.FAILED);
        return Optional.of((row.isInvalid() ? "invalid" : status) + ": " + row.text(Column.REASON));
    }

    private void show(String text) {
        int filled = (int) ((long) BAR * done / Math.max(1, total));
        long left = made == 0 ? 0 : Math.round((System.nanoTime() - began) * 1e-9 / made * (total - done));
        String remaining = made == 0
                ? ""
                : String.format(Locale.ROOT, "%d:%02d:%02d left  ", left / 3600, left / 60 % 60, left % 60);
        line.stage("[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + done + "/" + total + "  " + remaining
                + text);
    }

    private String label(Job job) {
        return job.problem().name() + " " + job.setup().nameAmong(schedule.setups()) + " run " + job.run();
    }

    @Override
    public void close() {
        line.close();
    }
}
