package dev.wend.spark.internal;

import dev.wend.bench.internal.BenchException;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;

/** Finds Wend's jars and those of {@code --jars}, as opposed to Spark's. */
final class ApplicationJars {
    private ApplicationJars() {}

    /**
     * Returns the jars of the class loader that {@code spark-submit} made, and those that their manifests name. Of several
     * with one name only the first counts, since an executor keeps them all in one folder.
     */
    static List<Path> find() {
        if (!(ApplicationJars.class.getClassLoader() instanceof URLClassLoader loader)) {
            throw new BenchException(
                    "Wend is on Spark's own class path; give wend-spark.jar to spark-submit as the application instead");
        }
        Map<Path, Path> jars = new LinkedHashMap<>();
        try {
            for (URL url : loader.getURLs()) {
                add(url.toURI(), jars);
            }
        } catch (IOException | URISyntaxException fault) {
            throw new BenchException("the application's jars cannot be read: " + fault, fault);
        }
        return List.copyOf(jars.values());
    }

    private static void add(URI place, Map<Path, Path> jars) throws IOException {
        if (!"file".equals(place.getScheme())) {
            return;
        }
        Path file = Path.of(place);
        if (Files.isRegularFile(file) && jars.putIfAbsent(file.getFileName(), file) == null) {
            try (JarFile jar = new JarFile(file.toFile())) {
                String named = Optional.ofNullable(jar.getManifest())
                        .map(manifest -> manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH))
                        .orElse("");
                for (String name : named.split(" ", -1)) {
                    add(place.resolve(name), jars);
                }
            }
        }
    }
}
