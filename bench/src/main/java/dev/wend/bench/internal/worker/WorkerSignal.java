package dev.wend.bench.internal.worker;

import java.util.Arrays;
import java.util.Optional;

/**
 * What a worker tells the process that started it, as a short line on its standard output. Native code may print there
 * too, so a line is found by its mark, and a measurement, which is too long to be written in one piece, goes in a file.
 */
enum WorkerSignal {
    /** It has started, and takes jobs on its standard input. */
    READY,
    /** The planner has been called. */
    PLANNING,
    /** The planner has returned. */
    PLANNED,
    /** The measurement is in its file. */
    ANSWERED,
    /** The measurement is in its file, and the process is unfit for another run. */
    SPENT,
    /** The output has ended. */
    GONE;

    String mark() {
        return "<wend-worker:" + name() + ">";
    }

    static Optional<WorkerSignal> in(String line) {
        return Arrays.stream(values())
                .filter(signal -> line.endsWith(signal.mark()))
                .findFirst();
    }
}
