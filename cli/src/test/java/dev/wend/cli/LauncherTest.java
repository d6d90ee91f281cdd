package dev.wend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of the {@code wend} script with stand-ins for Maven and Java that say how they were called. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs a POSIX shell")
class LauncherTest {
    @TempDir
    Path folder;

    private Path root;
    private Path source;
    private Path link;

    @BeforeEach
    void makeACheckout() throws IOException {
        root = folder.toRealPath().resolve("my checkout");
        source = Files.createDirectories(root.resolve("cli/src/main")).resolve("Main.java");
        for (Path file : List.of(source, root.resolve("pom.xml"), root.resolve("cli/pom.xml"))) {
            Files.createFile(file);
        }
        script(root.resolve("wend"), Files.readString(Path.of("../wend")));
        Files.createDirectories(folder.resolve("jdk/bin"));
        script(folder.resolve("jdk/bin/java"), "#!/bin/sh\nprintf '[%s]' \"$@\"\nexit 7\n");
        script(
                folder.resolve("jdk/bin/mvn"),
                "#!/bin/sh\necho built | tee -a builds\n[ ! -e broken ] && mkdir -p cli/target/lib && : >cli/target/wend.jar\n");
        link = Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/wend"));
    }

    private static void script(Path file, String text) throws IOException {
        assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
    }

    private Process start() throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder("sh", link.toString(), "plan", "a b", "*").directory(folder.toFile());
        builder.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
        builder.environment().put("JAVA_OPTS", "-Xmx1g -Dx=*");
        builder.environment().put("PATH", folder.resolve("jdk/bin") + ":" + System.getenv("PATH"));
        return builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    }

    private void assertRuns(Process process) throws Exception {
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .startsWith("[")
                .endsWith("[-Xmx1g][-Dx=*][-jar][" + root.resolve("cli/target/wend.jar") + "][plan][a b][*]");
        assertThat(process.waitFor()).isEqualTo(7);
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
