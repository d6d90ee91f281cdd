package dev.wend.bench.internal.output;

import dev.wend.bench.Setup;
import dev.wend.bench.internal.BenchProblem;
import dev.wend.bench.internal.Schedule;
import dev.wend.formats.FormatException;
import dev.wend.formats.internal.AtomicFiles;
import dev.wend.formats.internal.ReadContext;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Where the files of a benchmark lie. */
record FolderLayout(Path folder, Schedule schedule) {
    Path journal() {
        return folder.resolve("journal.jsonl");
    }

    Path results() {
        return folder.resolve("results.csv");
    }

    Path improvements() {
        return folder.resolve("improvements.csv");
    }

    Path summary() {
        return folder.resolve("summary.html");
    }

    Path logs() {
        return folder.resolve("ompl");
    }

    Path log(BenchProblem problem) {
        return logs().resolve(problem.name() + ".log");
    }

    Path plans(BenchProblem problem) {
        return folder.resolve("plans").resolve(problem.name());
    }

    Path plan(BenchProblem problem, Setup setup) {
        return plans(problem).resolve(setup.nameAmong(schedule.setups()) + ".json");
    }

    /** Makes the folders. Throws {@link FormatException} unless every output can be written, and none is an input. */
    void prepare() {
        Set<Path> inputs = new HashSet<>();
        List<Path> outputs = new ArrayList<>(List.of(results(), journal(), improvements(), summary()));
        AtomicFiles.makeFolder(logs());
        for (BenchProblem problem : schedule.problems()) {
            schedule.files(problem).forEach(file -> inputs.add(real(file)));
            AtomicFiles.makeFolder(plans(problem));
            outputs.add(log(problem));
            schedule.setups().forEach(setup -> outputs.add(plan(problem, setup)));
        }
        AtomicFiles.requireWritable(
                outputs,
                outputs.stream().filter(file -> inputs.contains(real(file))).toList());
    }

    /** Results without a journal could not be made again, so they are copied to a new folder before they are replaced. */
    void keepResultsWithoutJournal(Consumer<String> warnings) {
        if (Files.exists(journal()) || !Files.isRegularFile(results())) {
            return;
        }
        Path copy = folder.resolve("earlier");
        for (int number = 2; Files.exists(copy); number++) {
            copy = folder.resolve("earlier-" + number);
        }
        List<Path> files = new ArrayList<>(List.of(results(), improvements(), summary()));
        files.addAll(list(logs(), "*.log"));
        list(folder.resolve("plans"), "*").forEach(plans -> files.addAll(list(plans, "*.json")));
        for (Path file : files.stream().filter(Files::isRegularFile).toList()) {
            Path target = copy.resolve(folder.relativize(file));
            try {
                Files.createDirectories(target.getParent());
                Files.copy(file, target, StandardCopyOption.COPY_ATTRIBUTES);
            } catch (IOException fault) {
                throw Journal.unwritable(target, fault);
            }
        }
        warnings.accept(
                results() + ": these results have no journal to resume from; they and their plans are kept in " + copy);
    }

    /** Removes what would pass for this benchmark's but is not, and the drafts that a killed one has left. */
    void clear() {
        List.of(improvements(), summary()).forEach(AtomicFiles::remove);
        list(logs(), "*.log").stream().filter(OmplLog::isOurs).forEach(AtomicFiles::remove);
        Stream.concat(Stream.of(folder, logs()), schedule.problems().stream().map(this::plans))
                .forEach(place -> list(place, ".wend-*.tmp").forEach(AtomicFiles::remove));
    }

    private static List<Path> list(Path folder, String glob) {
        List<Path> files = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, glob)) {
                entries.forEach(files::add);
            } catch (IOException fault) {
                throw ReadContext.unreadable(folder, fault);
            }
        }
        return files;
    }

    private static Path real(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException absent) {
            return file;
        }
    }
}
