package dev.wend.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class ExploreBenchmarkTest {
    @Test
    void printsBothReplanners() {
        PrintStream out = System.out;
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        System.setOut(new PrintStream(text, true, StandardCharsets.UTF_8));
        try {
            ExploreBenchmark.main(new String[] {"1", "1"});
        } finally {
            System.setOut(out);
        }
        assertThat(text.toString(StandardCharsets.UTF_8)).contains("miqp, long over short", "prm, long over short");
    }
}
