package dev.wend.bench.internal.scaling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.bench.internal.scaling.ScalingBenchmark.ProblemFamily;
import dev.wend.model.PlanOptions;
import dev.wend.model.Problem;
import dev.wend.model.Verifier;
import dev.wend.planners.Wend;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class ProblemFamilyTest {
    @Test
    void eachFamilyGrowsTenfoldInItsOwnRespect() {
        Problem small = ProblemFamily.AREA.at(1);
        Problem large = ProblemFamily.AREA.at(10);
        assertThat(area(large) / area(small)).isCloseTo(10, within(0.01));
        assertThat(large.goal()).isEqualTo(small.goal());
        assertThat(ProblemFamily.OBSTACLES.at(10).world().obstacles())
                .hasSize(10 * ProblemFamily.OBSTACLES.at(1).world().obstacles().size());
        assertThat(ProblemFamily.ROUTE.at(10).goal().x()
                        / ProblemFamily.ROUTE.at(1).goal().x())
                .isCloseTo(10, within(1.0));
    }

    @Test
    void theHugeMapPlansInTheTestsHeap() {
        Problem problem = ProblemFamily.onMap(10_000, 450);
        AtomicBoolean found = new AtomicBoolean();
        PlanOptions untilFirst = PlanOptions.defaults()
                .withTimeLimit(Duration.ofMinutes(2))
                .withListener(plan -> found.set(true))
                .withCancellation(found::get);
        assertThat(Verifier.verify(problem, Wend.plan(problem, untilFirst).trajectory())
                        .isValid())
                .isTrue();
    }

    private static double area(Problem problem) {
        return problem.world().bounds().width() * problem.world().bounds().height();
    }
}
