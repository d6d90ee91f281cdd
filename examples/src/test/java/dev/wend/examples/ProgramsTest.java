package dev.wend.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.model.Bounds;
import dev.wend.model.PlanOptions;
import dev.wend.model.Trajectory;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProgramsTest {
    @Test
    void theTrajectoryItselfKeepsTheWindowAndTheSlowZone() {
        Trajectory trajectory = WaypointAndSlowZone.plan(
                        PlanOptions.defaults().withGap(0.05).withTimeLimit(Duration.ofHours(1)))
                .trajectory();
        Bounds counter = WaypointAndSlowZone.COUNTER;
        assertThat(Stream.of(4, 5, 6).map(second -> trajectory.sample(second).pose()))
                .anySatisfy(pose -> {
                    assertThat(pose.x()).isBetween(counter.minX() - 1e-6, counter.maxX() + 1e-6);
                    assertThat(pose.y()).isBetween(counter.minY() - 1e-6, counter.maxY() + 1e-6);
                });
        assertThat(IntStream.range(0, 2400)
                        .mapToObj(i -> trajectory.sample(i / 200.0))
                        .filter(sample -> Math.abs(sample.pose().x() - 6.5) < 0.5 - 1e-6))
                .isNotEmpty()
                .allSatisfy(sample -> assertThat(sample.speed()).isLessThanOrEqualTo(WaypointAndSlowZone.CRAWL + 1e-6));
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
