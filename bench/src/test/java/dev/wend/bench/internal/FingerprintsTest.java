package dev.wend.bench.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FingerprintsTest {
    @TempDir
    Path folder;

    private Path classes(String name, String code) throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve(name + "/dev/wend/planners/internal"))
                        .resolve("A.class"),
                code);
        return folder.resolve(name);
    }

    private static String of(Path... classPath) throws IOException {
        URL[] urls = new URL[classPath.length];
        for (int i = 0; i < urls.length; i++) {
            urls[i] = classPath[i].toUri().toURL();
        }
        try (URLClassLoader loader = new URLClassLoader(urls, null)) {
            return Fingerprints.ofBuild(loader);
        }
    }

    @Test
    void aBuildIsTheClassesThatAreLoadedHoweverTheyArePacked() throws IOException {
        Path old = classes("old", "one");
        Path changed = classes("new", "two");
        Path jar = folder.resolve("old.jar");
        assertThat(ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(System.out, System.err, "-cf", jar.toString(), "-C", old.toString(), "."))
                .isZero();
        assertThat(List.of(of(jar), of(old, jar), of(jar, changed))).containsOnly(of(old));
        assertThat(of(changed, jar)).isEqualTo(of(changed)).isNotEqualTo(of(old));
    }
}
