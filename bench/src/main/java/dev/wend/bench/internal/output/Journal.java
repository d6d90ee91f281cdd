package dev.wend.bench.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wend.bench.internal.JsonLine;
import dev.wend.formats.FormatException;
import dev.wend.formats.internal.AtomicFiles;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.Wording;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A file with a {@link JsonLine} for each run, from which all other output can be made again. A run counts once its line
 * has its line break, and is on the disk before anybody hears of it.
 */
final class Journal implements AutoCloseable {
    private static final String HEADER = "{\"format\":\"wend-bench-journal/1\"}";

    private final Path file;
    private final FileChannel channel;

    private Journal(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /**
     * Opens or makes a journal, and cuts a torn last line off.
     *
     * @param empty whether to drop all runs
     * @param runs receives each line; one that it refuses with an {@link IllegalArgumentException} is passed over
     * @throws FormatException if the file is something else, which is then left alone
     */
    static Journal open(Path file, boolean empty, Consumer<Map<String, String>> runs, Consumer<String> warnings) {
        try {
            if (!Files.exists(file) || Files.size(file) == 0) {
                AtomicFiles.write(file, HEADER + "\n");
            }
            long end = read(file, empty, runs, warnings);
            FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE);
            return new Journal(file, channel.truncate(end).position(end));
        } catch (IOException fault) {
            throw unwritable(file, fault);
        }
    }

    /** Returns where the last whole line ends. */
    private static long read(Path file, boolean empty, Consumer<Map<String, String>> runs, Consumer<String> warnings) {
        try (InputStream in = Files.newInputStream(file)) {
            long end = HEADER.length() + 1L;
            if (!new String(in.readNBytes(HEADER.length() + 1), UTF_8).equals(HEADER + "\n")) {
                throw new FormatException(
                        file, 1, 1, "this is no journal that this Wend can read; move it away, or name another folder");
            }
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            byte[] block = new byte[1 << 16];
            int number = 1;
            for (int size = in.read(block); size >= 0 && !empty; size = in.read(block)) {
                int from = 0;
                for (int i = 0; i < size; i++) {
                    if (block[i] == '\n') {
                        line.write(block, from, i - from);
                        from = i + 1;
                        end += line.size() + 1L;
                        number++;
                        try {
                            runs.accept(JsonLine.read(line.toString(UTF_8)));
                        } catch (IllegalArgumentException damaged) {
                            warnings.accept(file + ":" + number + ": this line is damaged, and is passed over");
                        }
                        line.reset();
                    }
                }
                line.write(block, from, size - from);
            }
            return end;
        } catch (IOException fault) {
            throw ReadContext.unreadable(file, fault);
        }
    }

    void append(Map<String, String> run) {
        try {
            ByteBuffer line = ByteBuffer.wrap((JsonLine.write(run) + "\n").getBytes(UTF_8));
            while (line.hasRemaining()) {
                channel.write(line);
            }
            channel.force(false);
        } catch (IOException fault) {
            throw unwritable(file, fault);
        }
    }

    static FormatException unwritable(Path file, IOException fault) {
        return new FormatException(file, "cannot be written: " + Wording.message(fault));
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException fault) {
            throw unwritable(file, fault);
        }
    }
}
