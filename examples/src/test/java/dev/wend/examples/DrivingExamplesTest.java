package dev.wend.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wend.drivers.Reserve;
import dev.wend.drivers.Run;
import dev.wend.drivers.Tracker;
import dev.wend.formats.ProblemFiles;
import dev.wend.model.PlanOptions;
import dev.wend.model.Problem;
import dev.wend.model.Trajectory;
import dev.wend.planners.Wend;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DrivingExamplesTest {
    /** Ends with the first trajectory, so that the clock plays no part. */
    private static Trajectory first(String planner, Problem problem) {
        AtomicBoolean found = new AtomicBoolean();
        PlanOptions options = PlanOptions.defaults()
                .withTimeLimit(Duration.ofHours(1))
                .withListener(plan -> found.set(true))
                .withCancellation(found::get);
        return Wend.planner(planner)
                .plan(Reserve.DEFAULT.apply(problem), options)
                .trajectory();
    }

    @Test
    void theOfficeIsDrivenWithSlipLagAndNoise() {
        Problem problem = ProblemFiles.read(Path.of("office.yaml"));
        assertThat(DriveInSimulator.drive(problem, first("hybrid-a-star", problem))
                        .status())
                .isEqualTo(Run.Status.ARRIVED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"open-tunnel", "sharp-tunnel", "two-ways", "round-trip"})
    void cornersWithoutTimeToTurnAreTrackedWorseThanThePlan(String scene) {
        Problem problem = ProblemFiles.read(Path.of("tracking", scene + ".yaml"));
        Trajectory plan = first("rrt-star", problem);
        Trajectory lines = BuschComparison.lines(plan, 0.375);
        assertThat(lines.duration()).isCloseTo(plan.length() / 0.375, withinPercentage(1));
        assertThat(Tracker.Busch.THESIS.cost(problem.robot(), lines).position())
                .isGreaterThan(Tracker.Busch.THESIS.cost(problem.robot(), plan).position());
    }
}
