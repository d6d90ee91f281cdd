package dev.wend.drivers.internal.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.util.stream.Stream;

/** Programs beyond the JDK that a test needs. */
final class Tools {
    private Tools() {}

    /** Skips the test if the program is missing, or fails it under continuous integration. */
    static void require(String name) {
        boolean found = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(folder -> new File(folder, name).canExecute());
        if ("true".equals(System.getenv("CI"))) {
            assertThat(found).as(name + " is installed").isTrue();
        }
        assumeTrue(found, name + " is not installed");
    }
}
