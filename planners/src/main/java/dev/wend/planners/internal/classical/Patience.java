package dev.wend.planners.internal.classical;

import dev.wend.model.Deadline;
import dev.wend.solvers.internal.Watchdog;
import java.util.Optional;
import java.util.function.Supplier;

/** Holds a deadline over calls into JTS, which cannot be interrupted. */
final class Patience {
    private Patience() {}

    /**
     * Does the work on a daemon thread and waits for it until the deadline. Work that is given up runs on to its own
     * next look at the deadline, so it must share nothing that its caller goes on to use. What it throws in time is
     * thrown here.
     */
    static <T> Optional<T> await(Deadline deadline, Supplier<Optional<T>> work) {
        return deadline.hasPassed()
                ? Optional.empty()
                : Watchdog.run(deadline, 0, work::get).flatMap(result -> result);
    }
}
