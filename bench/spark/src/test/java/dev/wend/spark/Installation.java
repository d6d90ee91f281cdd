package dev.wend.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.OS;

/**
 * Splits the test's class path into a Spark home and an installed Wend, so that neither has the other's classes for free.
 *
 * @param application the jar to submit
 */
record Installation(Path sparkHome, Path application) {
    private static final Pattern WENDS =
            Pattern.compile("wend.*|(?:ortools|ojalgo|jts|picocli|jna|snakeyaml|mavlink|jSerialComm)-.*");
    private static final Pattern SHARED = Pattern.compile("(?:jackson-core|protobuf-java)-.*");

    static Installation in(Path folder) throws IOException {
        Path home = folder.resolve("spark");
        Path sparkJars = Files.createDirectories(home.resolve("jars"));
        Files.createFile(home.resolve("RELEASE"));
        Path wend = Files.createDirectories(folder.resolve("wend"));
        Path own = Path.of(URI.create(SparkBench.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString()));
        List<String> names = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            Path file = Path.of(entry).toAbsolutePath();
            String name = file.getFileName().toString();
            if (Files.isRegularFile(file)) {
                if (!WENDS.matcher(name).matches()) {
                    Files.createSymbolicLink(sparkJars.resolve(name), file);
                }
                if ((WENDS.matcher(name).matches() || SHARED.matcher(name).matches()) && !isForeign(name)) {
                    names.add("lib-" + name);
                    Files.createSymbolicLink(wend.resolve("lib-" + name), file);
                }
            } else if (name.equals("classes") && !file.equals(own)) {
                names.add("module-" + names.size() + ".jar");
                jar("-0cf", wend.resolve(names.get(names.size() - 1)).toString(), "-C", entry, ".");
            }
        }
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, String.join(" ", names));
        new JarOutputStream(Files.newOutputStream(wend.resolve("wend.jar"), StandardOpenOption.CREATE_NEW), manifest)
                .close();
        Path header = Files.writeString(
                folder.resolve("manifest"), "Class-Path: wend.jar\nMain-Class: " + SparkBench.class.getName() + "\n");
        jar("-cfm", wend.resolve("wend-spark.jar").toString(), header.toString(), "-C", own.toString(), ".");
        return new Installation(home, wend.resolve("wend-spark.jar"));
    }

    /** Removes the links, of each of which JUnit would warn as it clears the folder. */
    static void unlink(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path link : files.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }

    /** Shipping the natives of other systems would only take time. */
    private static boolean isForeign(String name) {
        return name.startsWith("ortools-win32")
                || name.startsWith(OS.LINUX.isCurrentOs() ? "ortools-darwin" : "ortools-linux");
    }

    private static void jar(String... arguments) {
        assertThat(ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }
}
