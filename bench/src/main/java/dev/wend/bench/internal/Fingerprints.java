package dev.wend.bench.internal;

import dev.wend.formats.internal.Reading;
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
import java.util.HexFormat;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** Short texts that change when a problem or the planners' code does. */
public final class Fingerprints {
    private static final List<String> PLANNING =
            List.of("model", "formats", "decomposition", "formulation", "solvers", "planners");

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
                throw Reading.unreadable(file, fault);
            }
        }
        return HexFormat.of().formatHex(digest.digest(), 0, 16);
    }

    /** Returns a checksum of the classes that read and plan. It is the same for a jar and a folder, and after a rebuild. */
    public static String ofBuild() {
        long sum = 0;
        try {
            for (String module : PLANNING) {
                String folder = "dev/wend/" + module + "/";
                for (URL place :
                        Collections.list(Fingerprints.class.getClassLoader().getResources(folder))) {
                    if (place.getProtocol().equals("file")) {
                        sum += ofFolder(Path.of(place.toURI()));
                    } else if (place.openConnection() instanceof JarURLConnection jar) {
                        sum += ofJar(jar, folder);
                    }
                }
            }
        } catch (IOException | URISyntaxException fault) {
            throw new IllegalStateException("Wend's own classes cannot be read", fault);
        }
        return Long.toHexString(sum);
    }

    private static long ofJar(JarURLConnection connection, String folder) throws IOException {
        connection.setUseCaches(false);
        try (JarFile jar = connection.getJarFile()) {
            return jar.stream()
                    .filter(entry -> entry.getName().startsWith(folder)
                            && entry.getName().endsWith(".class"))
                    .mapToLong(JarEntry::getCrc)
                    .sum();
        }
    }

    private static long ofFolder(Path folder) throws IOException {
        long sum = 0;
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                CRC32 crc = new CRC32();
                crc.update(Files.readAllBytes(file));
                sum += crc.getValue();
            }
        }
        return sum;
    }
}
