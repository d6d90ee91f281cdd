package dev.wend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.planners.Wend;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompletionCommandTest {
    @Test
    void offersCommandsOptionsAndChoicesAsTheManualSpellsThem(@TempDir Path folder) {
        StringWriter out = new StringWriter();
        Context context = new Context(new PrintWriter(out), new PrintWriter(new StringWriter()), false, Wend::planner);
        assertThat(Main.run(context, "completion")).isZero();
        assertThat(out.toString())
                .contains("_picocli_wend_plan", "--time-limit", "\"hybrid-a-star\"", "\"big-m\"")
                .doesNotContain("BIG_M", "\r");

        Path file = folder.resolve("wend.bash");
        assertThat(Main.run(context, "completion", "-o", file.toString())).isZero();
        assertThat(file).hasContent(out.toString());
    }
}
