package dev.wend.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code wend plan} is to plan: one problem, or a stream of them. */
final class PlanInput extends ProblemOptions {
    /** The options that hold for every line of a stream. The others concern one problem or its outputs. */
    private static final List<String> FOR_STREAMS = List.of(
            "--stream",
            "--planner",
            "--solver",
            "--warm-start",
            "--formulation",
            "--time-limit",
            "--seed",
            "--gap",
            "--sampler",
            "--reserve",
            "--reserve-clearance");

    @Parameters(index = "0", arity = "0..1", paramLabel = "PROBLEM", description = FILE)
    private @Nullable Path file;

    @Option(
            names = "--stream",
            description = "Read problems as JSON lines on standard input, and answer each with a line.")
    private boolean stream;

    @Override
    Path file() {
        if (file == null) {
            throw new CommandLine.ParameterException(commandLine(), "Missing required parameter: 'PROBLEM'");
        }
        return file;
    }

    /** Returns whether a stream is asked for. Throws {@link UsageException} if an argument would have no effect on it. */
    boolean isStream() {
        if (!stream) {
            return false;
        }
        if (file != null) {
            throw new UsageException(
                    "--stream reads standard input; name the problem in a line, as in {\"problem\": \"p.yaml\"},"
                            + " or give a file of lines with <");
        }
        for (CommandLine.Model.OptionSpec option :
                commandLine().getParseResult().matchedOptions()) {
            if (!FOR_STREAMS.contains(option.longestName())) {
                throw new UsageException(
                        option.longestName()
                                + " does not go with --stream, where each line holds its problem and each answer its plan; leave it out");
            }
        }
        return true;
    }
}
