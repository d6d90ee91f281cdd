package dev.wend.bench.internal.peer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.bench.internal.peer.Comparison.ComparisonTable;
import dev.wend.bench.internal.peer.PairedResult.TimedSolution;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ComparisonTableTest {
    @Test
    void aFailureOfEitherSideCountsAgainstItAndStaysOutOfTheMeans() {
        TimedSolution failed = TimedSolution.FAILED;
        List<PairedResult> pairs = List.of(
                pair(new TimedSolution(0.001, 9), new TimedSolution(0.008, 20), new TimedSolution(1, 10)),
                pair(new TimedSolution(0.004, 10), new TimedSolution(0.008, 20), new TimedSolution(1, 9)),
                pair(new TimedSolution(0.5, 10), failed, failed),
                pair(failed, failed, failed));
        assertThat(new ComparisonTable(List.of("rrt-star")).summary(pairs))
                .containsExactly(
                        "solved: Wend 3 of 4, RRT-Connect 2 of the 4 that it can take",
                        "first trajectory / simplified path: 0.250 of the time (2.00 ms / 8.00 ms), on the 2 that both solve",
                        "default settings: the median case takes 0.004 s",
                        "at 100 ms against rrt-star at 1 s: quicker to drive on 2 of 4; 1.000 of the duration on the 2 that both solve");
    }

    private static PairedResult pair(TimedSolution ours, TimedSolution simplified, TimedSolution optimised) {
        return new PairedResult("case", ours, ours, ours, Optional.of(simplified), List.of(optimised));
    }
}
