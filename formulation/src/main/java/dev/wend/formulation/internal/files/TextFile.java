package dev.wend.formulation.internal.files;

import dev.wend.formulation.ProgramFileException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** Text on disk, plain or in gzip. */
public final class TextFile {
    private static final int MOST_BYTES = 64 << 20; // The whole text is held in memory, several times over.

    private TextFile() {}

    /** Reads UTF-8, UTF-16 or else Latin-1, which can differ from the truth in names and comments only. */
    public static String read(Path file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = limited(file, in);
            if (bytes.length > 1 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b) {
                try (InputStream unpacked = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
                    bytes = limited(file, unpacked);
                }
            }
        } catch (IOException e) {
            throw new ProgramFileException(file, 0, "cannot be read: " + cause(file, e));
        }
        String text;
        try {
            text = charset(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notUnicode) {
            text = new String(bytes, StandardCharsets.ISO_8859_1);
        }
        if (text.indexOf(0) >= 0) {
            throw new ProgramFileException(file, 0, "this is not text; unpack it, or save it as UTF-8");
        }
        return text.replace(Character.toString(0xFEFF), "").replace((char) 0xA0, ' ');
    }

    /** Writes beside the file and renames the result into place. */
    public static void write(Path file, String text, boolean gzip) {
        try {
            Path target = Files.exists(file) ? file.toRealPath() : file;
            if (Files.exists(target) && !Files.isRegularFile(target)) {
                throw new ProgramFileException(file, 0, "this is a folder or a device; name a file");
            }
            Path draft = target.resolveSibling(".wend-" + UUID.randomUUID() + ".tmp");
            try {
                try (OutputStream plain = Files.newOutputStream(draft);
                        OutputStream out = gzip ? new GZIPOutputStream(plain) : plain) {
                    out.write(text.getBytes(StandardCharsets.UTF_8));
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new ProgramFileException(file, 0, "cannot be written: " + cause(file, e));
        }
    }

    private static byte[] limited(Path file, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MOST_BYTES + 1);
        if (bytes.length > MOST_BYTES) {
            throw new ProgramFileException(
                    file, 0, "it holds more than " + (MOST_BYTES >> 20) + " MiB; give a smaller model");
        }
        return bytes;
    }

    private static Charset charset(byte[] bytes) {
        if (bytes.length < 2) {
            return StandardCharsets.UTF_8;
        }
        if (bytes[1] == 0 || bytes[1] == (byte) 0xFE) {
            return StandardCharsets.UTF_16LE;
        }
        return bytes[0] == 0 || bytes[0] == (byte) 0xFE ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }

    private static String cause(Path file, IOException fault) {
        if (fault instanceof NoSuchFileException) {
            return "there is no such file or folder; check the path";
        }
        if (fault instanceof AccessDeniedException) {
            return "permission is denied";
        }
        return Files.isDirectory(file)
                ? "this is a folder; name a file"
                : Objects.requireNonNullElse(fault.getMessage(), "it ends too soon");
    }
}
