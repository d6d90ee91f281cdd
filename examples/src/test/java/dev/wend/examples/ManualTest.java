package dev.wend.examples;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the README and the pages in {@code docs/} to the product. */
class ManualTest {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /** Builds nothing. On a loaded machine a plan may run out of time, and is then given more. */
    private static final String LAUNCHER = """
            #!/bin/sh
            "$JAVA" -XX:TieredStopAtLevel=1 dev.wend.cli.Main "$@" && exit
            [ $? = 1 ] && [ "$1" = plan ] && exec "$JAVA" -XX:TieredStopAtLevel=1 dev.wend.cli.Main "$@" --time-limit 60
            """;

    @TempDir
    Path folder;

    /** {@code .ci/try-installing} runs the real launcher, and Maven. */
    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs a POSIX shell")
    void theReadmesCommandsSucceed() throws Exception {
        List<String> commands = Page.readme().blocks("sh").stream()
                .flatMap(block -> block.replace("\\\n", "").lines())
                .filter(line -> line.contains("./wend "))
                .toList();
        assertThat(commands).isNotEmpty();
        copyTheExamples();
        Path launcher = Files.writeString(folder.resolve("wend"), LAUNCHER);
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        for (String command : commands) {
            assertThat(run("sh", "-ec", command)).as(command).isNotBlank();
        }
    }

    @Test
    void allJavaCompilesAgainstThePublicApiAndTheReadmesRuns() throws Exception {
        String imports = Stream.concat(
                        Stream.of("java.io", "java.nio.file", "java.time", "java.util", "java.util.concurrent"),
                        Product.outerClasses().stream().map(Class::getPackageName))
                .distinct()
                .map(name -> "import " + name + ".*;")
                .collect(joining());
        List<String> arguments =
                new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-cp", Product.CLASS_PATH));
        for (Page page : Page.all()) {
            List<String> blocks = page.blocks("java");
            for (int i = 0; i < blocks.size(); i++) {
                assertThat(Product.isInternal(blocks.get(i))).as(blocks.get(i)).isFalse();
                String name = page.toString().replaceAll("\\W", "_") + i;
                String source = program(imports, name, blocks.get(i));
                arguments.add(Files.writeString(folder.resolve(name + ".java"), source)
                        .toString());
            }
        }
        StringWriter messages = new StringWriter();
        PrintWriter writer = new PrintWriter(messages, true);
        int code = ToolProvider.findFirst("javac").orElseThrow().run(writer, writer, arguments.toArray(String[]::new));
        assertThat(code).as(messages.toString()).isZero();

        copyTheExamples();
        List<String> blocks = Page.readme().blocks("java");
        assertThat(blocks).isNotEmpty();
        for (int i = 0; i < blocks.size(); i++) {
            assertThat(run(JAVA, "-XX:TieredStopAtLevel=1", "README_md" + i).isEmpty())
                    .isEqualTo(!blocks.get(i).contains("System.out"));
        }
    }

    @ParameterizedTest
    @MethodSource("dev.wend.examples.Page#all")
    void linksAndAnchorsResolve(Page page) throws IOException {
        for (String link : page.links()) {
            String[] parts = link.split("#", 2);
            Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
            assertThat(target).as("%s in %s", link, page).exists();
            if (parts.length == 2 && target.toString().endsWith(".md")) {
                assertThat(Page.read(target).anchors())
                        .as("%s in %s", link, page)
                        .contains(parts[1]);
            }
        }
    }

    @Test
    void aPageIsReadAsGitHubShowsIt() {
        Page page = new Page(Path.of("page.md"), """
                # Hybrid A*
                See [one](a.md#b), ![two](c.svg), <img src="d.png">, [out](https://example.org) and `x[i](j)`.
                ```sh
                # not [a](heading)
                ```
                ## The `plan`, again
                ## The plan again
                """);
        assertThat(page.links()).containsExactly("a.md#b", "c.svg", "d.png");
        assertThat(page.anchors()).containsExactly("hybrid-a", "the-plan-again", "the-plan-again-1");
        assertThat(page.blocks("sh")).containsExactly("# not [a](heading)\n");
    }

    /** A block is the body of a method. It may go on from an earlier one, and so use these without declaring them. */
    private static String program(String imports, String name, String block) {
        return """
                %s
                class %s {
                    static Problem problem;
                    static PlanOptions options;
                    static Planner planner;
                    static Plan plan;
                    static Trajectory trajectory;

                    public static void main(String[] args) throws Exception {
                %s
                    }
                }
                """.formatted(imports, name, block);
    }

    private void copyTheExamples() throws IOException {
        try (Stream<Path> files = Files.walk(Product.ROOT.resolve("examples"))) {
            for (Path file : files.map(Product.ROOT::relativize).toList()) {
                if (!file.startsWith("examples/target")) {
                    Files.copy(Product.ROOT.resolve(file), folder.resolve(file));
                }
            }
        }
    }

    /** Returns what the command printed, once it has succeeded. */
    private String run(String... command) throws Exception {
        Path log = folder.resolve("printed.log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("JAVA", JAVA);
        builder.environment().put("CLASSPATH", Product.CLASS_PATH + File.pathSeparator + folder);
        Process process = builder.start();
        process.getOutputStream().close();
        int code = process.waitFor();
        String printed = Files.readString(log);
        assertThat(code).as("%s printed %s", List.of(command), printed).isZero();
        return printed;
    }
}
