package dev.wend.bench.internal.worker;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * How a worker's JVM is started.
 *
 * @param mainClass calls {@link WorkerMain#serve}
 * @param archive the {@link ProblemArchive} that holds the problems, unless they are ordinary files
 */
public record WorkerLaunch(List<String> options, String classPath, String mainClass, Optional<Path> archive) {
    /** Options by which two JVMs would contend for one port or file. */
    private static final Pattern EXCLUSIVE = Pattern.compile(
            "-agentlib:jdwp|-Xrunjdwp|-Dcom\\.sun\\.management\\.|-XX:ArchiveClassesAtExit|-XX:\\+AutoCreateSharedArchive");

    public WorkerLaunch {
        options = List.copyOf(options);
    }

    /** Returns a launch with this JVM's options and class path. */
    public static WorkerLaunch likeThisProcess() {
        List<String> options = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option ->
                        option.startsWith("-") && !EXCLUSIVE.matcher(option).lookingAt())
                .toList();
        return new WorkerLaunch(
                options, System.getProperty("java.class.path"), WorkerMain.class.getName(), Optional.empty());
    }

    /** Returns the command of a worker that keeps its temporary files, such as native libraries, in this folder. */
    List<String> command(Path scratch) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        // The collection before each run must not shrink the heap, which the run would then have to grow again.
        command.add("-XX:MaxHeapFreeRatio=100");
        // The heap in use is counted in whole buffers of threads, which would otherwise grow to megabytes.
        command.addAll(List.of("-XX:TLABSize=128k", "-XX:-ResizeTLAB"));
        command.add("-XX:-CreateCoredumpOnCrash");
        command.add("-XX:ErrorFile=" + scratch.resolve("crash.log"));
        command.add("-Djava.awt.headless=true");
        command.addAll(options);
        command.addAll(List.of("-Djava.io.tmpdir=" + scratch, "-cp", classPath, mainClass, scratch.toString()));
        archive.ifPresent(file -> command.add(file.toString()));
        return command;
    }
}
