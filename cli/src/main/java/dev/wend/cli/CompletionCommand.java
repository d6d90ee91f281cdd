package dev.wend.cli;

import dev.wend.formats.internal.AtomicFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code wend completion}. */
@Command(name = "completion", description = "Writes a script that completes commands and options in bash and zsh.")
final class CompletionCommand implements Callable<Integer> {
    private final Context context;

    @Spec
    private @Nullable CommandSpec spec;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the script here, not to standard output.")
    private @Nullable Path output;

    CompletionCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        CommandLine wend = Objects.requireNonNull(spec).root().commandLine();
        // A shell needs these line ends even in a script that was made on Windows.
        String script = AutoComplete.bash(wend.getCommandName(), wend)
                .lines()
                .map(line -> line.contains("_option_args=(") ? asInTheManual(line) : line)
                .collect(Collectors.joining("\n", "", "\n"));
        AtomicFiles.requireWritable(Stream.ofNullable(output).toList(), List.of());
        context.emit(output, script);
        return Exit.DONE;
    }

    /** Picocli offers an enum's constants as Java spells them: {@code BIG_M} for {@code big-m}. */
    private static String asInTheManual(String choices) {
        return Pattern.compile("\"[A-Z][A-Z0-9_]*\"")
                .matcher(choices)
                .replaceAll(name -> name.group().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
}
