package dev.wend.formats.internal;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Finds the file that another one names, though the name was written on another system. */
public final class FileNames {
    private FileNames() {}

    /**
     * Returns the file of exactly that name or, failing that, the only one whose name differs just in its slashes, its
     * letter case, the composition of its accents or its code page.
     *
     * @param beside the file in which the name stands
     * @throws IllegalArgumentException if there is none, or several
     */
    public static Path find(Path beside, String name) {
        if (name.isEmpty()) {
            throw new IllegalArgumentException("the name is empty; give a file's path");
        }
        for (String spelling : List.of(name, name.replace('\\', '/'))) {
            Optional<Path> exact = resolve(beside, spelling).filter(Files::exists);
            if (exact.isPresent()) {
                return exact.get();
            }
        }
        List<Path> found = alike(beside, name);
        if (found.isEmpty()) {
            found = Encodings.otherReadings(name).stream()
                    .flatMap(reading -> alike(beside, reading).stream())
                    .distinct()
                    .toList();
        }
        if (found.size() > 1) {
            throw new IllegalArgumentException(Wording.quote(name) + " may mean " + found.get(0) + " or " + found.get(1)
                    + "; spell it exactly, and save the text as UTF-8");
        }
        return found.stream().findFirst().orElseThrow(() -> missing(beside, name));
    }

    private static IllegalArgumentException missing(Path beside, String name) {
        Optional<Path> named = resolve(beside, name);
        if (named.isEmpty()) {
            return new IllegalArgumentException(
                    Wording.quote(name) + " cannot be a file's name here; remove any control"
                            + " characters, and for accents run in a UTF-8 locale, such as LC_ALL=C.UTF-8");
        }
        String last = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
        boolean moved = resolve(beside, last).filter(Files::isRegularFile).isPresent();
        return new IllegalArgumentException("there is no file " + named.get() + "; "
                + (moved ? "for the one in " : "give its path relative to ")
                + beside.toAbsolutePath().getParent()
                + (moved ? ", write " + Wording.quote(last) : ""));
    }

    private static Optional<Path> resolve(Path beside, String name) {
        try {
            return Optional.of(beside.resolveSibling(name));
        } catch (InvalidPathException unspellable) {
            return Optional.empty();
        }
    }

    private static List<Path> alike(Path beside, String name) {
        Path named = resolve(Path.of(""), name.replace('\\', '/')).orElse(null);
        if (named == null) {
            return List.of();
        }
        List<Path> found = List.of(Objects.requireNonNullElse(named.getRoot(), beside.resolveSibling("")));
        for (Path part : named) {
            found = found.stream()
                    .flatMap(folder -> entries(folder, part).stream())
                    .toList();
        }
        return found;
    }

    private static List<Path> entries(Path folder, Path part) {
        if (Files.exists(folder.resolve(part))) {
            return List.of(folder.resolve(part));
        }
        String wanted = plain(part);
        List<Path> found = new ArrayList<>();
        try (DirectoryStream<Path> all = Files.newDirectoryStream(
                folder, entry -> plain(entry.getFileName()).equals(wanted))) {
            all.forEach(found::add);
        } catch (IOException | DirectoryIteratorException unlistable) {
            return List.of();
        }
        Collections.sort(found);
        return found;
    }

    private static String plain(Path part) {
        return Wording.fold(Normalizer.normalize(part.toString(), Normalizer.Form.NFC));
    }
}
