package dev.wend.explore;

import java.util.List;

/**
 * What came of exploring.
 *
 * @param run a {@code Run} or a {@code FlightRun}. If the explorer gave up, its cause is {@code CANCELLED}.
 * @param replans all plans but the first
 */
public record Exploration<R>(R run, List<Replan> replans, SeenMap map) {
    public Exploration {
        replans = List.copyOf(replans);
    }

    /** Returns how long the slowest replan took on the clock, or 0 if there was none. */
    public double maxReplanSeconds() {
        return replans.stream().mapToDouble(Replan::seconds).max().orElse(0);
    }
}
