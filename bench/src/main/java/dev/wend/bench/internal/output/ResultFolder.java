package dev.wend.bench.internal.output;

import dev.wend.bench.internal.Job;
import dev.wend.bench.internal.Measurement;
import dev.wend.bench.internal.Row;
import dev.wend.bench.internal.Schedule;
import dev.wend.formats.FormatException;
import dev.wend.formats.internal.AtomicFiles;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The folder of a running benchmark. Its tables hold the runs of the schedule and no others, in the schedule's order,
 * whether they come from the journal or are made now. Closing it writes the summaries of what there is.
 */
public final class ResultFolder implements AutoCloseable {
    /** A table that takes longer than this to write is not written after every run. */
    private static final long QUICK_NANOS = 50_000_000;

    /** The next writing then waits this many times as long, so that writing takes 2% of the time at most. */
    private static final long PAUSE_FACTOR = 50;

    /** What becomes of the runs in the journal. */
    public enum Mode {
        /** Those that belong to the schedule are taken over. */
        RESUME,
        /** They are dropped. */
        FRESH,
        /** They are neither taken over nor added to, because the planners or their options are the caller's own. */
        APART
    }

    private final FolderLayout layout;
    private final Schedule schedule;
    private final Mode mode;
    private final FolderLock lock;
    private final Provenance provenance;
    private final Map<Job, Row> rows = new HashMap<>();
    private final Journal journal;
    private long nextWrite = System.nanoTime();

    private ResultFolder(FolderLayout layout, Mode mode, FolderLock lock, Consumer<String> warnings) {
        this.layout = layout;
        this.mode = mode;
        this.lock = lock;
        schedule = layout.schedule();
        provenance = new Provenance(schedule);
        layout.prepare();
        layout.keepResultsWithoutJournal(warnings);
        journal = Journal.open(layout.journal(), mode == Mode.FRESH, this::recall, warnings);
    }

    /** Throws {@link FormatException} if the folder cannot be written, or another benchmark is writing to it. */
    public static ResultFolder open(Path folder, Schedule schedule, Mode mode, Consumer<String> warnings) {
        AtomicFiles.makeFolder(folder);
        FolderLock lock = FolderLock.take(folder, warnings);
        ResultFolder results = null;
        try {
            results = new ResultFolder(new FolderLayout(folder, schedule), mode, lock, warnings);
            results.begin(warnings);
            return results;
        } catch (RuntimeException | Error fault) {
            try (lock) {
                Optional.ofNullable(results).ifPresent(opened -> opened.journal.close());
            }
            throw fault;
        }
    }

    private void recall(Map<String, String> line) {
        if (mode == Mode.RESUME) {
            provenance
                    .match(line)
                    .filter(job -> !rows.containsKey(job))
                    .ifPresent(job -> keep(new Row(job, Measurement.of(line))));
        }
    }

    private void begin(Consumer<String> warnings) {
        List<Job> pending = pending();
        provenance.whyAgain(pending).ifPresent(why -> warnings.accept(layout.journal() + ": " + why));
        layout.clear();
        pending.stream()
                .filter(job -> job.run() == 1)
                .forEach(job -> AtomicFiles.remove(layout.plan(job.problem(), job.setup())));
        AtomicFiles.write(layout.results(), Csv.results(rows()));
    }

    /** Returns the runs that are there, in the schedule's order. */
    public List<Row> rows() {
        return schedule.jobs().stream().map(rows::get).filter(Objects::nonNull).toList();
    }

    /** Returns the runs that are not. */
    public List<Job> pending() {
        return schedule.jobs().stream().filter(job -> !rows.containsKey(job)).toList();
    }

    /** Adds a pending run. One whose problem could not be read stays out of the journal, to be tried again. */
    public void add(Row row) {
        if (rows.containsKey(row.job())) {
            throw new IllegalStateException("a run was made twice: " + row.job().identity());
        }
        if (mode != Mode.APART && !row.measurement().status().equals(Measurement.UNREADABLE)) {
            Map<String, String> line = provenance.of(row.job());
            line.putAll(row.measurement().toFields());
            journal.append(line);
        }
        keep(row);
        long began = System.nanoTime();
        if (began - nextWrite >= 0) {
            AtomicFiles.write(layout.results(), Csv.results(rows()));
            long took = System.nanoTime() - began;
            nextWrite = began + (took > QUICK_NANOS ? PAUSE_FACTOR * took : 0);
        }
    }

    private void keep(Row row) {
        Job job = row.job();
        if (job.run() == 1) {
            Path file = layout.plan(job.problem(), job.setup());
            if (row.measurement().plan().isEmpty()) {
                AtomicFiles.remove(file);
            } else {
                AtomicFiles.write(file, row.measurement().plan());
            }
        }
        rows.put(job, new Row(job, row.measurement().withoutPlan()));
    }

    @Override
    public void close() {
        try (lock;
                journal) {
            List<Row> all = rows();
            AtomicFiles.write(layout.results(), Csv.results(all));
            AtomicFiles.write(layout.improvements(), Csv.improvements(all));
            Row.groups(all, Job::problem).forEach((problem, own) -> {
                if (problem.isReadable()) {
                    AtomicFiles.write(layout.log(problem), OmplLog.of(own, schedule.setups(), provenance.build()));
                }
            });
            AtomicFiles.write(layout.summary(), SummaryPage.of(schedule, all));
        }
    }
}
