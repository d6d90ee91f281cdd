package dev.wend.bench.internal.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wend.bench.internal.BenchProblem;
import dev.wend.bench.internal.Schedule;
import dev.wend.formats.FormatException;
import dev.wend.formats.internal.ReadContext;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Problems and their maps as one zip file, for a machine that does not have them. Each file is in it once, under its
 * whole path, so that relative names still lead to the same files. An absolute name is made relative.
 */
public final class ProblemArchive {
    private final Set<String> packed = new HashSet<>();
    private final ZipOutputStream zip;

    private ProblemArchive(ZipOutputStream zip) {
        this.zip = zip;
    }

    /** Packs the files of these problems. Throws {@link FormatException} if one is not what it was. */
    public static byte[] pack(Schedule schedule, Collection<BenchProblem> problems) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.BEST_SPEED);
            ProblemArchive archive = new ProblemArchive(zip);
            for (BenchProblem problem : problems) {
                List<Path> files = schedule.files(problem);
                for (int i = 0; i < files.size(); i++) {
                    archive.add(files.get(i), files.subList(i + 1, files.size()));
                }
                problem.requireUnchanged(files);
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    /** Returns a file's path inside an archive. */
    public static String placeOf(Path file) {
        List<String> names = new ArrayList<>();
        file.toAbsolutePath().normalize().forEach(name -> names.add(name.toString()));
        return String.join("/", names);
    }

    /** Unpacks into a folder, and returns that. */
    static Path unpack(Path archive, Path folder) throws IOException {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                Path file = folder.resolve(entry.getName()).normalize();
                if (!file.startsWith(folder.normalize())) {
                    throw new IOException("the parcel names a file outside itself");
                }
                Files.createDirectories(entry.isDirectory() ? file : file.getParent());
                if (!entry.isDirectory()) {
                    Files.copy(zip.getInputStream(entry), file);
                }
            }
        }
        return folder;
    }

    private void add(Path file, List<Path> named) throws IOException {
        // A name such as maps/../a.yaml leads nowhere unless there is a folder maps.
        for (Path above = file.getParent(); above != null; above = above.getParent()) {
            if (!placeOf(above).isEmpty() && packed.add(placeOf(above) + "/")) {
                zip.putNextEntry(new ZipEntry(placeOf(above) + "/"));
            }
        }
        if (packed.add(placeOf(file))) {
            zip.putNextEntry(new ZipEntry(placeOf(file)));
            try {
                Optional<String> text = withRelativeNames(file, named);
                if (text.isPresent()) {
                    zip.write(text.get().getBytes(UTF_8));
                } else {
                    Files.copy(file, zip);
                }
            } catch (IOException fault) {
                throw ReadContext.unreadable(file, fault);
            }
        }
    }

    /** Returns the file's new text, if it names one of the others by its absolute path. */
    private static Optional<String> withRelativeNames(Path file, List<Path> named) {
        List<Path> absolute = named.stream().filter(Path::isAbsolute).toList();
        if (absolute.isEmpty()) {
            return Optional.empty();
        }
        String before = new ReadContext(toldAlready -> {}).text(file);
        String text = before;
        String toRoot = "../".repeat(file.toAbsolutePath().normalize().getNameCount() - 1);
        for (Path other : absolute) {
            String spellings = Pattern.quote(other.toString()) + "|"
                    + Pattern.quote(other.toString().replace('\\', '/'));
            text = text.replaceAll(
                    "(?<=[\\s\"':])(?:" + spellings + ")", Matcher.quoteReplacement(toRoot + placeOf(other)));
        }
        return text.equals(before) ? Optional.empty() : Optional.of(text);
    }
}
