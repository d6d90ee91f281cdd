package dev.wend.cli;

import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** The arguments that say what the problem is: a problem file with any changes, or a map with the rest. */
final class ProblemArguments extends ProblemOptions {
    @Parameters(index = "0", paramLabel = "PROBLEM", description = FILE)
    private Path file = Path.of("");

    @Override
    Path file() {
        return file;
    }
}
