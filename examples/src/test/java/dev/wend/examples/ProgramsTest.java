package dev.wend.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.model.Bounds;
import dev.wend.model.PlanOptions;
import dev.wend.model.Trajectory;
import dev.wend.model.Visit;
import dev.wend.planners.Wend;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProgramsTest {
    @Test
    void theTrajectoryItselfPassesTheNearerCounterInTime() {
        Trajectory trajectory = EitherCounter.plan(
                        PlanOptions.defaults().withGap(0.05).withTimeLimit(Duration.ofHours(1)))
                .trajectory();
        Bounds counter = EitherCounter.COUNTERS.get(1);
        assertThat(Stream.of(4, 5, 6).map(second -> trajectory.sample(second).pose()))
                .anySatisfy(pose -> {
                    assertThat(pose.x()).isBetween(counter.minX() - 1e-6, counter.maxX() + 1e-6);
                    assertThat(pose.y()).isBetween(counter.minY() - 1e-6, counter.maxY() + 1e-6);
                });
    }

    @Test
    void theRoundBeginsWithThePlaceThatHasAWindow() {
        assertThat(Wend.plan(
                                WaypointAndSlowZone.problem(),
                                PlanOptions.defaults().withTimeLimit(Duration.ofMinutes(1)))
                        .trajectory()
                        .visits())
                .extracting(Visit::via)
                .containsExactly(1, 2, 0);
    }

    @Test
    void planFromFilePrintsTheStatesUpToTheGoal() {
        PrintStream console = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try {
            PlanFromFile.main(new String[] {"block.yaml"});
        } finally {
            System.setOut(console);
        }
        assertThat(printed.toString(StandardCharsets.UTF_8).lines().toList())
                .hasSizeGreaterThan(9)
                .last()
                .asString()
                .containsPattern("x=10\\.[45]");
    }
}
