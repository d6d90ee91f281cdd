package dev.wend.cli;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.Wording;
import dev.wend.planners.Wend;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The {@code wend} command: hands the arguments to a subcommand, and turns every fault into a line and a code. */
@Command(
        name = "wend",
        description = "Plans fast, verified trajectories for mobile robots.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {"0:done", "1:no plan, or a failed check or run", "2:bad input or usage", "3:a fault of Wend's"})
public final class Main {
    private static final Map<String, Function<Context, Object>> COMMANDS = commands();

    private Main() {}

    private static Map<String, Function<Context, Object>> commands() {
        Map<String, Function<Context, Object>> commands = new LinkedHashMap<>();
        commands.put("plan", PlanCommand::new);
        commands.put("check", CheckCommand::new);
        commands.put("drive", DriveCommand::new);
        commands.put("explore", ExploreCommand::new);
        commands.put("bench", BenchCommand::new);
        commands.put("export", ExportCommand::new);
        commands.put("solve", SolveCommand::new);
        commands.put("solvers", SolversCommand::new);
        commands.put("completion", CompletionCommand::new);
        return commands;
    }

    /** Runs a command and exits with its code. */
    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        // No option is of these types, and loading them takes time.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        // Java cannot tell whether standard error is a terminal, so the launcher says.
        boolean terminal = Boolean.getBoolean("wend.terminal");
        System.exit(run(
                new Context(writer(FileDescriptor.out), writer(FileDescriptor.err), terminal, Wend::planner), args));
    }

    static int run(Context context, String... args) {
        CommandLine line = new CommandLine(new Main());
        // Reading a command's annotations is slow, so only the one that is named is read.
        boolean known = args.length > 0 && COMMANDS.containsKey(args[0]) && !args[0].equals("completion");
        COMMANDS.forEach((name, command) -> {
            if (!known || name.equals(args[0])) {
                line.addSubcommand(command.apply(context));
            }
        });
        line.setOut(context.out())
                .setErr(context.err())
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((fault, given) -> misused(context, fault))
                .setExecutionExceptionHandler((fault, command, parsed) -> failed(context, fault));
        Converters.register(line);
        int code;
        try {
            code = line.execute(args.length == 0 ? new String[] {"--help"} : args);
        } catch (VirtualMachineError | LinkageError | AssertionError fault) {
            code = failed(context, fault);
        }
        if (context.out().checkError()) {
            context.say("wend: standard output cannot be written");
            return Exit.BAD_INPUT;
        }
        return args.length == 0 ? Exit.BAD_INPUT : code;
    }

    private static int misused(Context context, ParameterException fault) {
        context.say("wend: " + Wording.message(fault));
        if (fault instanceof CommandLine.UnmatchedArgumentException stray
                && !stray.getUnmatched().isEmpty()) {
            CommandLine command = fault.getCommandLine();
            List<String> choices = List.copyOf(
                    stray.isUnknownOption()
                            ? command.getCommandSpec().optionsMap().keySet()
                            : command.getSubcommands().keySet());
            if (!choices.isEmpty()) {
                context.say("The nearest is '"
                        + Wording.nearest(stray.getUnmatched().get(0), choices) + "'.");
            }
        }
        context.say("See '" + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return Exit.BAD_INPUT;
    }

    private static int failed(Context context, Throwable fault) {
        if (fault instanceof FormatException || fault instanceof UsageException) {
            context.say("wend: " + Wording.message(fault));
            return Exit.BAD_INPUT;
        }
        if (fault instanceof OutOfMemoryError) {
            context.say("wend: the " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MiB of memory ran out; allow more, as with JAVA_OPTS=-Xmx4g");
        } else if (!context.trace(fault)) {
            context.say("wend: internal fault: " + fault
                    + "\nPlease report it, with the output under JAVA_OPTS=-Dwend.trace=true.");
        }
        return Exit.FAULT;
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "wend "
                        + Objects.requireNonNullElse(
                                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }
}
