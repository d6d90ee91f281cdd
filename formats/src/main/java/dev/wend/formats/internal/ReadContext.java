package dev.wend.formats.internal;

import dev.wend.formats.FormatException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One reading of a file and of those that it names: opens them, remembers them and passes warnings on. */
public final class ReadContext {
    private final Consumer<String> warnings;
    private final List<Path> files = new ArrayList<>();
    private final Set<Path> inCodePage = new HashSet<>();
    private final List<MapCache.FileStamp> stamps = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> adjustments = new ArrayList<>();
    private final @Nullable MapCache cache;

    public ReadContext(Consumer<String> warnings) {
        this(warnings, null);
    }

    /** With a cache, maps come from it, and only regular files are opened: a pipe could hold up all later readings. */
    public ReadContext(Consumer<String> warnings, @Nullable MapCache cache) {
        this.warnings = warnings;
        this.cache = cache;
    }

    /** Returns the map that the reader reads. The key holds all that decides it, apart from the content of files. */
    public <T> T map(Class<T> type, Object key, Function<ReadContext, T> reader) {
        return cache == null ? reader.apply(this) : cache.get(type, key, reader, warnings);
    }

    /** Returns a reading by the same rules that tells nobody, for a first look at a file. */
    public ReadContext silently() {
        return new ReadContext(warning -> {}, cache);
    }

    List<MapCache.FileStamp> stamps() {
        return List.copyOf(stamps);
    }

    /** Records how something was understood, where the reader had to choose. */
    public void note(String note) {
        notes.add(note);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** Records a change to what was given, which belongs in the plan's notes. */
    public void adjusted(String note) {
        adjustments.add(note);
    }

    public List<String> adjustments() {
        return List.copyOf(adjustments);
    }

    /** Returns every file opened so far. */
    public List<Path> files() {
        return List.copyOf(files);
    }

    /** Passes on a warning about a file or a place in one. */
    public void warn(Object where, String warning) {
        warnings.accept(where + ": " + warning);
    }

    void warnOfCodePage(Path file) {
        inCodePage.add(file);
        warn(file, "the text is not UTF-8, and is read as Windows-1252; if a letter comes out wrong, save it as UTF-8");
    }

    /** Returns whether the file's text was not Unicode, so that its encoding had to be assumed. */
    public boolean isInCodePage(Path file) {
        return inCodePage.contains(file);
    }

    /** Opens a file, unbuffered. */
    public InputStream open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new FormatException(file, "this is a folder; name a file");
        }
        if (cache != null) {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                throw new FormatException(file, "this is a device or a pipe; name a regular file");
            }
            stamps.add(new MapCache.FileStamp(file));
        }
        files.add(file);
        return Files.newInputStream(file);
    }

    /** Returns the whole of a text file, in whichever encoding it was saved. */
    public String text(Path file) {
        try (InputStream in = open(file)) {
            byte[] bytes = Files.size(file) > InputLimits.DOCUMENT_BYTES
                    ? null
                    : in.readNBytes(InputLimits.DOCUMENT_BYTES + 1);
            if (bytes == null || bytes.length > InputLimits.DOCUMENT_BYTES) {
                throw new FormatException(
                        file, "the file is larger than the limit of " + (InputLimits.DOCUMENT_BYTES >> 20) + " MiB");
            }
            return Encodings.decode(file, bytes, this);
        } catch (IOException fault) {
            throw unreadable(file, fault);
        }
    }

    /** Returns the fault in a user's words. */
    public static FormatException unreadable(Path file, IOException fault) {
        return new FormatException(file, "cannot be read: " + cause(fault));
    }

    /** Returns a fault at the line and the column of an index into a file's text. */
    public static FormatException faultAt(Path file, String text, int index, String fault) {
        int line = 1 + (int) text.chars().limit(index).filter(c -> c == '\n').count();
        return new FormatException(file, line, index - text.lastIndexOf('\n', index - 1), fault);
    }

    static String cause(IOException fault) {
        if (fault instanceof NoSuchFileException) {
            return "there is no such file or folder; check the path";
        }
        if (fault instanceof AccessDeniedException) {
            return "permission is denied";
        }
        return fault instanceof FileSystemException system && system.getReason() != null
                ? system.getReason()
                : Wording.message(fault);
    }
}
