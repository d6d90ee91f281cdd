package dev.wend.bench.internal;

import dev.wend.bench.Setup;
import dev.wend.formats.internal.InputLimits;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.Wording;
import dev.wend.model.PlanOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** All runs of a benchmark: problems × setups × seeds. Making it reads each problem once, to learn its files. */
public final class Schedule {
    /** How long a planner may go on after its time limit, unless the user says. */
    public static final Duration GRACE = Duration.ofSeconds(10);

    private final List<Setup> setups;
    private final List<BenchProblem> problems = new ArrayList<>();
    private final List<Job> jobs = new ArrayList<>();
    private final Map<BenchProblem, Path> given = new HashMap<>();
    private final Map<BenchProblem, List<Path>> files = new HashMap<>();

    /** @param options of the first counted run; each later one takes the next seed */
    public Schedule(
            List<Path> paths,
            List<Setup> setups,
            PlanOptions options,
            int runs,
            int warmups,
            Duration grace,
            Consumer<String> warnings) {
        this.setups = setups.stream().distinct().toList();
        Set<String> names = new HashSet<>();
        for (Path file : paths) {
            BenchProblem problem = read(newName(file, names), file, warnings);
            problems.add(problem);
            given.put(problem, file);
            for (Setup setup : this.setups) {
                for (int run = 1; run <= runs; run++) {
                    jobs.add(new Job(problem, setup, run, options, warmups, grace));
                }
            }
        }
    }

    public List<Setup> setups() {
        return setups;
    }

    public List<BenchProblem> problems() {
        return Collections.unmodifiableList(problems);
    }

    /** Returns the counted runs, with the problem changing slowest and the seed fastest. */
    public List<Job> jobs() {
        return Collections.unmodifiableList(jobs);
    }

    /** Returns the path that the user gave. */
    public Path given(BenchProblem problem) {
        return Objects.requireNonNull(given.get(problem));
    }

    /** Returns the file that runs read. */
    public Path source(BenchProblem problem) {
        return files(problem).get(0);
    }

    /** Returns the file that runs read, and then the map files that it names. */
    public List<Path> files(BenchProblem problem) {
        return files.getOrDefault(problem, List.of(given(problem)));
    }

    private BenchProblem read(String name, Path file, Consumer<String> warnings) {
        try {
            Path source = lasting(file);
            List<Path> read = LoadedProblem.read(source, warnings).files();
            BenchProblem problem =
                    new BenchProblem(name, file.toString(), source.toString(), Fingerprints.ofFiles(read), "");
            files.put(problem, read);
            return problem;
        } catch (RuntimeException | OutOfMemoryError fault) {
            return new BenchProblem(name, file.toString(), file.toString(), "", Wording.message(fault));
        }
    }

    /** A pipe can be read only once, and only by this process, so runs read a copy. */
    private static Path lasting(Path file) {
        boolean descriptor = file.toString().matches("/dev/(?:stdin|fd/\\d+)");
        if (!descriptor && (Files.isRegularFile(file) || Files.isDirectory(file) || !Files.exists(file))) {
            return file;
        }
        try (InputStream in = Files.newInputStream(file)) {
            Path copy = Files.createTempFile("wend-", "-" + file.getFileName());
            copy.toFile().deleteOnExit();
            return Files.write(copy, in.readNBytes(InputLimits.DOCUMENT_BYTES + 1));
        } catch (IOException fault) {
            throw ReadContext.unreadable(file, fault);
        }
    }

    /** Returns the file's stem, with a number after it if an earlier problem has the same. */
    private static String newName(Path file, Set<String> taken) {
        String stem = String.valueOf(file.getFileName())
                .replaceFirst("(?<=.)\\.[^.]+$", "")
                .replaceFirst("^\\.+$", "_");
        String name = stem;
        for (int copy = 2; !taken.add(Wording.fold(name)); copy++) {
            name = stem + "-" + copy;
        }
        return name;
    }
}
