package dev.wend.examples;

import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wend.formats.ProblemFiles;
import dev.wend.model.Plan;
import dev.wend.model.PlanOptions;
import dev.wend.planners.Wend;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/** A safety net, and no proof of quality: it shows that a change has altered a plan, whether for better or worse. */
class PinnedPlansTest {
    @Test
    void seededPlansAreAsTheyWere() throws IOException {
        SoftAssertions softly = new SoftAssertions();
        List<String> today = new ArrayList<>();
        for (String line : Files.readAllLines(Path.of("src/test/resources/pinned-plans.txt"))) {
            String[] cells = line.split(" ", -1);
            if (!line.startsWith("#")) {
                Plan plan = Wend.planner(cells[1])
                        .plan(
                                ProblemFiles.read(Path.of(cells[0])),
                                PlanOptions.defaults().withWarmStart(cells[2]).withSeed(Long.parseLong(cells[3])));
                double duration = plan.trajectory().duration();
                // On a very busy machine the clock may decide the plan.
                if (!plan.report().cutShort()) {
                    softly.assertThat(duration)
                            .as(line)
                            .isCloseTo(Double.parseDouble(cells[4]), withinPercentage(0.01));
                }
                cells[4] = String.format(Locale.ROOT, "%.6g", duration);
            }
            today.add(String.join(" ", cells));
        }
        Files.write(Files.createDirectories(Path.of("target")).resolve("pinned-plans.txt"), today);
        softly.assertAll();
    }
}
