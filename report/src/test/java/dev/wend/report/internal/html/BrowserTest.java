package dev.wend.report.internal.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the checks of the report's script that need Node: its types, and the pages in headless Chromium. */
class BrowserTest {
    private static final Path NODE = Path.of("src/test/node");
    private static final String INSTALL = "needs Node, and 'npm install' in cli/" + NODE;

    @TempDir
    Path folder;

    @Test
    void theScriptsAreFullyTyped() throws Exception {
        Path compiler = NODE.resolve("node_modules/typescript/bin/tsc");
        require(Files.exists(compiler), INSTALL);
        node(
                compiler.toString(),
                "--project",
                NODE.resolve("tsconfig.page.json").toString());
        node(compiler.toString(), "--project", NODE.resolve("tsconfig.json").toString());
    }

    @Test
    void thePagesWorkInChromium() throws Exception {
        require(Files.isDirectory(NODE.resolve("node_modules/playwright-core")), INSTALL);
        Optional<File> browser = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(place -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> new File(place, name)))
                .filter(File::canExecute)
                .findFirst();
        require(browser.isPresent(), "needs chromium on the PATH");
        for (Map.Entry<String, String> page : Pages.all().entrySet()) {
            Files.writeString(folder.resolve(page.getKey() + ".html"), page.getValue());
        }
        assertThat(node(
                        "--test-reporter=tap",
                        NODE.resolve("report.test.js").toString(),
                        browser.orElseThrow().getPath(),
                        folder.toString()))
                .containsPattern("# pass [1-9]")
                .contains("# fail 0");
    }

    /** Skips the test if a tool is missing, or fails it under continuous integration. */
    private static void require(boolean present, String need) {
        assertThat(present || !"true".equals(System.getenv("CI"))).as(need).isTrue();
        assumeTrue(present, need);
    }

    private String node(String... arguments) throws Exception {
        Path log = folder.resolve("node.log");
        Process node = new ProcessBuilder(
                        Stream.concat(Stream.of("node"), Stream.of(arguments)).toList())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            boolean succeeded = node.waitFor(10, TimeUnit.MINUTES) && node.exitValue() == 0;
            String output = Files.readString(log);
            assertThat(succeeded).withFailMessage("%s", output).isTrue();
            return output;
        } finally {
            node.descendants().forEach(ProcessHandle::destroyForcibly);
            node.destroyForcibly();
        }
    }
}
