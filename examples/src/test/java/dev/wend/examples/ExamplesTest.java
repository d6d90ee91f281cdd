package dev.wend.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.formats.ProblemFiles;
import dev.wend.model.Goal;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Sample;
import dev.wend.model.Trajectory;
import dev.wend.model.Verdict;
import dev.wend.model.Verifier;
import dev.wend.planners.Wend;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExamplesTest {
    static List<Path> problems() throws IOException {
        try (Stream<Path> files = Files.list(Path.of(""))) {
            return files.filter(file -> file.toString().matches(".*\\.(?:yaml|json)"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("problems")
    void loadsWithoutWarningsAndHasRoomAtBothEnds(Path file) {
        List<String> warnings = new ArrayList<>();
        Problem problem = ProblemFiles.read(file, warnings::add);
        assertThat(warnings).isEmpty();
        Goal goal = problem.goal();
        for (Pose pose : List.of(
                problem.start().pose(),
                new Pose(goal.x(), goal.y(), goal.heading().orElse(0)))) {
            Trajectory standing = new Trajectory(problem.robot().drive(), List.of(new Sample(0, pose, 0, 0, 0, 0)));
            assertThat(Verifier.verify(Problem.of(problem.world(), problem.robot(), pose, pose), standing))
                    .isEqualTo(new Verdict.Valid());
        }
    }

    /** The run ends with its first trajectory, so that the clock plays no part. */
    @ParameterizedTest
    @MethodSource("problems")
    void plansToAValidTrajectory(Path file) {
        Problem problem = ProblemFiles.read(file);
        AtomicBoolean found = new AtomicBoolean();
        PlanOptions options = PlanOptions.defaults()
                .withTimeLimit(Duration.ofHours(1))
                .withListener(plan -> found.set(true))
                .withCancellation(found::get);
        Plan plan = Wend.plan(problem, options);
        assertThat(Verifier.verify(problem, plan.trajectory())).isEqualTo(new Verdict.Valid());
    }

    @Test
    void theRobotFileIsTheOfficeExamplesRobot() {
        assertThat(ProblemFiles.readRobot(Path.of("robots/courier.yaml")))
                .isEqualTo(ProblemFiles.read(Path.of("office.yaml")).robot());
    }
}
