package dev.wend.bench.internal;

import dev.wend.formats.internal.ReadContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** Short texts that change when a problem or the planners' code does. */
public final class Fingerprints {
    private static final List<String> PLANNING =
            List.of("model", "formats", "decomposition", "formulation", "solvers", "refinement", "planners");

    private Fingerprints() {}

    /** Returns a hash of the files' bytes, whatever their names and dates. */
    static String ofFiles(List<Path> files) {
        MessageDigest digest;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
        for (Path file : files) {
            try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
                long size = in.transferTo(OutputStream.nullOutputStream());
                digest.update(ByteBuffer.allocate(Long.BYTES).putLong(size).array());
            } catch (IOException fault) {
                throw ReadContext.unreadable(file, fault);
            }
        }
        return HexFormat.of().formatHex(digest.digest(), 0, 16);
    }

    /**
     * Returns a checksum of the classes that read and plan. It is the same for a jar and a folder, and after a rebuild. Of
     * a class that is on the class path twice, only the one that is loaded counts.
     */
    public static String ofBuild() {
        return ofBuild(Fingerprints.class.getClassLoader());
    }

    static String ofBuild(ClassLoader loader) {
        Map<String, Long> checksums = new HashMap<>();
        try {
            for (String module : PLANNING) {
                String prefix = "dev/wend/" + module + "/";
                for (URL place : Collections.list(loader.getResources(prefix))) {
                    if (place.getProtocol().equals("file")) {
                        addFolder(Path.of(place.toURI()), prefix, checksums);
                    } else if (place.openConnection() instanceof JarURLConnection jar) {
                        addJar(jar, prefix, checksums);
                    }
                }
            }
        } catch (IOException | URISyntaxException fault) {
            throw new IllegalStateException("Wend's own classes cannot be read", fault);
        }
        return Long.toHexString(
                checksums.values().stream().mapToLong(Long::longValue).sum());
    }

    private static void addJar(JarURLConnection connection, String prefix, Map<String, Long> checksums)
            throws IOException {
        connection.setUseCaches(false);
        try (JarFile jar = connection.getJarFile()) {
            jar.stream()
                    .filter(entry -> entry.getName().startsWith(prefix)
                            && entry.getName().endsWith(".class"))
                    .forEach(entry -> checksums.putIfAbsent(entry.getName(), entry.getCrc()));
        }
    }

    private static void addFolder(Path folder, String prefix, Map<String, Long> checksums) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                CRC32 crc = new CRC32();
                crc.update(Files.readAllBytes(file));
                checksums.putIfAbsent(
                        prefix + folder.relativize(file).toString().replace('\\', '/'), crc.getValue());
            }
        }
    }
}
