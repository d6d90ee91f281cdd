package dev.wend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs copies of the two shell launchers with stand-ins for Maven and Java that say how they were called. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs a POSIX shell")
class LauncherTest {
    @TempDir
    Path folder;

    private Path root;
    private Path source;
    private Path link;
    private Path jar;
    private final Map<String, String> environment = new HashMap<>();

    @BeforeEach
    void makeACheckout() throws IOException {
        root = folder.toRealPath().resolve("my checkout");
        source = Files.createDirectories(root.resolve("cli/src/main")).resolve("Main.java");
        for (Path file : List.of(source, root.resolve("pom.xml"), root.resolve("cli/pom.xml"))) {
            Files.createFile(file);
        }
        script(root.resolve("wend"), Files.readString(Path.of("../wend")));
        script(
                root.resolve("build/distribution/launch.sh"),
                Files.readString(Path.of("../build/distribution/launch.sh")));
        jar = root.resolve("cli/target/wend.jar");
        script(folder.resolve("jdk/bin/java"), """
                #!/bin/sh
                case $1 in
                  -version) echo "openjdk version \\"${VERSION:-17.0.1}\\"" >&2; exit ;;
                  -XX:DumpLoadedClassList=*) echo archived >>archives; exit ;;
                  -Xshare:dump) [ -z "$VERSION" ] && echo classes >"${3#*=}"; exit ;;
                esac
                printf '[%s]' "$@"
                exit 7
                """);
        script(
                folder.resolve("jdk/bin/mvn"),
                "#!/bin/sh\necho built | tee -a builds\n[ ! -e broken ] && mkdir -p cli/target/lib && : >cli/target/wend.jar\n");
        link = Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/wend"));
    }

    private static void script(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
    }

    private Process start() throws IOException {
        return start("plan", "a b", "*");
    }

    private Process start(String... arguments) throws IOException {
        ProcessBuilder builder = new ProcessBuilder("sh", link.toString()).directory(folder.toFile());
        builder.command().addAll(List.of(arguments));
        builder.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
        builder.environment().put("JAVA_OPTS", "-Xmx1g -Dx=*");
        builder.environment().put("PATH", folder.resolve("jdk/bin") + ":" + System.getenv("PATH"));
        builder.environment().put("XDG_CACHE_HOME", folder.resolve("my cache").toString());
        builder.environment().putAll(Map.of("VERSION", "", "JAVA_TOOL_OPTIONS", "", "JDK_JAVA_OPTIONS", ""));
        builder.environment().putAll(environment);
        return builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    }

    /** Returns Java's arguments. */
    private String assertRuns(Process process) throws Exception {
        String arguments = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(arguments).startsWith("[").endsWith("[-Xmx1g][-Dx=*][-jar][" + jar + "][plan][a b][*]");
        assertThat(process.waitFor()).isEqualTo(7);
        return arguments;
    }

    private void unpackAnArchive() throws IOException {
        Path home = folder.toRealPath().resolve("my tools/wend-1.0");
        script(home.resolve("bin/wend"), Files.readString(Path.of("../build/distribution/bin/wend")));
        script(home.resolve("lib/launch.sh"), Files.readString(Path.of("../build/distribution/launch.sh")));
        jar = Files.createFile(home.resolve("wend.jar"));
        Files.createSymbolicLink(folder.resolve("tools"), Path.of("my tools/wend-1.0/bin"));
        link = Files.createSymbolicLink(folder.resolve("installed"), Path.of("tools/wend"));
    }

    @Test
    void anInstallationArchivesItsClassesOnceForEachSetOfJars() throws Exception {
        unpackAnArchive();
        String first = assertRuns(start());
        assertThat(first).contains("[-XX:SharedArchiveFile=" + folder.resolve("my cache/wend"));
        assertThat(assertRuns(start())).isEqualTo(first);
        assertThat(folder.resolve("archives")).content().hasLineCount(1);
        for (int version = 1; version <= 5; version++) {
            Files.writeString(jar.resolveSibling("lib/model.jar"), "x".repeat(version));
            assertThat(assertRuns(start())).isNotEqualTo(first);
        }
        assertThat(folder.resolve("archives")).content().hasLineCount(6);
        assertThat(folder.resolve("my cache/wend").toFile().list()).hasSize(4);
    }

    @ParameterizedTest
    @CsvSource({
        "plan p, true",
        "plan p --time-limit 9.5, true",
        "check p q, true",
        "plan --time-limit 10 p, false",
        "plan p --time-limit=600, false",
        "plan --stream, false",
        "bench p, false"
    })
    void onlyAShortCommandKeepsToTheQuickCompiler(String line, boolean quick) throws Exception {
        unpackAnArchive();
        String arguments =
                new String(start(line.split(" ", -1)).getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(arguments).contains("[-jar]");
        assertThat(arguments.contains("TieredStopAtLevel=1")).isEqualTo(quick);
    }

    @Test
    void anInstallationRunsWithoutACache() throws Exception {
        unpackAnArchive();
        environment.put("XDG_CACHE_HOME", jar.toString());
        assertThat(assertRuns(start())).doesNotContain("SharedArchiveFile");
    }

    @ParameterizedTest
    @CsvSource({"1.8.0_402, 2", "9, 2", "11.0.2, 2", "16, 2", "17, 7", "19.0.1, 7", "25.0.1, 7"})
    void refusesAnOldJava(String version, int code) throws Exception {
        environment.put("VERSION", version);
        assertThat(start().waitFor()).isEqualTo(code);
    }

    @ParameterizedTest
    @CsvSource({
        "JAVA_OPTS, -Xss4m, true",
        "JAVA_OPTS, -XX:+UseG1GC, false",
        "JAVA_OPTS, @flags, false",
        "JDK_JAVA_OPTIONS, -XX:+UseZGC, false",
        "JAVA_TOOL_OPTIONS, -XX:+UseParallelGC, false"
    })
    void leavesTheCollectorToAUserWhoNamesOne(String variable, String option, boolean ours) throws Exception {
        environment.put(variable, option + " -Xmx1g -Dx=*");
        assertThat(assertRuns(start()).contains("[-XX:+UseSerialGC]")).isEqualTo(ours);
    }

    /** With other line ends, cmd.exe can miss a label. */
    @Test
    void theWindowsScriptHasItsOwnLineEnds() {
        assertThat(Path.of("../build/distribution/bin/wend.cmd")).content().doesNotContainPattern("(?<!\r)\n");
    }

    @Test
    void buildsOnceForSeveralFirstUsesAndAgainAfterAnEdit() throws Exception {
        for (Process process : List.of(start(), start(), start())) {
            assertRuns(process);
        }
        assertRuns(start());
        assertThat(root.resolve("builds")).content().hasLineCount(1);
        FileTime built = Files.getLastModifiedTime(root.resolve("cli/target/wend.built"));
        Files.setLastModifiedTime(source, FileTime.from(built.toInstant().plusSeconds(5)));
        assertRuns(start());
        assertThat(root.resolve("builds")).content().hasLineCount(2);
    }

    @Test
    void recoversFromAFailedBuildAndAnAbandonedLock() throws Exception {
        Files.createFile(root.resolve("broken"));
        Process failed = start();
        assertThat(failed.waitFor()).isEqualTo(3);
        Files.delete(root.resolve("broken"));
        Files.createSymbolicLink(root.resolve("cli/target/wend.lock"), Path.of(Long.toString(failed.pid())));
        assertRuns(start());
    }
}
