package dev.wend.bench.internal.peer;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.wend.bench.internal.peer.PairedResult.TimedSolution;
import dev.wend.planners.internal.steering.Arc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs the C++ program of {@code bench/ompl}, and judges its paths. */
record OmplPeer(Path program) {
    /** The seconds that the peer has beyond its runs' limits, to prepare its checker and to simplify. */
    private static final double GRACE = 20;

    private static final int BAD_USAGE = 2;

    /**
     * Returns one solution for each run: the planner for at most so many seconds, and then OMPL's simplifier. Runs that
     * a crash or a hang of the peer cuts off have failed.
     */
    List<TimedSolution> solve(PeerTask task, String planner, double seconds, int runs)
            throws IOException, InterruptedException {
        Path input = Files.createTempFile("wend-peer", ".txt");
        Path output = Files.createTempFile("wend-peer", ".txt");
        try {
            Files.writeString(input, task.text(), US_ASCII);
            Process process = new ProcessBuilder(
                            program.toString(), planner, Double.toString(seconds), Integer.toString(runs))
                    .redirectInput(input.toFile())
                    .redirectOutput(output.toFile())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            try {
                if (process.waitFor((long) (GRACE + 2 * seconds * runs), TimeUnit.SECONDS)
                        && process.exitValue() == BAD_USAGE) {
                    throw new IOException(program + " refused its task");
                }
            } finally {
                process.destroyForcibly();
            }
            String printed = Files.readString(output, US_ASCII);
            Stream<TimedSolution> finished =
                    printed.substring(0, printed.lastIndexOf('\n') + 1).lines().map(line -> judge(task, line));
            return Stream.concat(finished, Stream.generate(() -> TimedSolution.FAILED))
                    .limit(runs)
                    .toList();
        } finally {
            Files.delete(input);
            Files.delete(output);
        }
    }

    private static TimedSolution judge(PeerTask task, String line) {
        if (line.equals("none")) {
            return TimedSolution.FAILED;
        }
        double[] numbers =
                Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
        List<Arc> arcs = new ArrayList<>();
        for (int i = 2; i < numbers.length; i += 2) {
            arcs.add(new Arc(numbers[i], numbers[i + 1]));
        }
        OptionalDouble duration = task.duration(arcs);
        return duration.isPresent() ? new TimedSolution(numbers[1], duration.getAsDouble()) : TimedSolution.FAILED;
    }
}
