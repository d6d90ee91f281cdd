package dev.wend.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Damages good files at random: each must then be read or refused with a {@link FormatException}, never crash. The
 * property {@code wend.fuzz} sets the number of cases for each sample.
 */
class FuzzTest {
    static final int TRIALS = Integer.getInteger("wend.fuzz", 150);
    private static final String META =
            "{image: i.pgm, resolution: 1, origin: [0, 0, 0], negate: 0, occupied_thresh: 0.6, free_thresh: 0.2}";
    private static final String LETTERS = "0123456789 \n\r\t-+.,;:eE#[]{}()&*!|>'\"\\%@?<~P";

    @TempDir
    Path folder;

    static Stream<String[]> samples() throws IOException {
        return Stream.of(
                new String[] {"nav2.yaml", Files.readString(Path.of("../examples/robots/nav2.yaml"))},
                new String[] {"i.pgm", "P5 3 2 255\nabcdef"},
                new String[] {"i.pgm", "P4 9 2\nabcd"},
                new String[] {"i.pgm", "P6 2 1 255\nabcdef"},
                new String[] {
                    "p.yaml",
                    ProblemFilesTest.CLEAN.replace(
                            "robot:", "    - wkt: POLYGON ((0 0, 4 0, 4 4, 0 0), (2 1, 3 1, 3 2, 2 1))\nrobot:")
                },
                new String[] {
                    "p.json",
                    "{\"environment\": {\"min\": [0, 0], \"max\": [5, 5]}, \"robots\": [{\"type\": \"unicycle2_v0\", \"start\": [1, 1, 0], \"goal\": [2, 2, 0]}]}"
                },
                new String[] {"c.csv", "0,0,0,9,1.5,0,2,3,4,1,1,2,1,2,2,5,5,6,5,6,6,5,6\n"},
                new String[] {"a.map", "type octile\nheight 2\nwidth 3\nmap\n..@\nT..\n"},
                new String[] {"i.pgm", "P2\n# made here\n3 2\n255\n0 1 2\n205 254 255\n"},
                new String[] {"i.pgm", "P5\n3 2\n999\n\1a\2b\3c\1d\2e\3f"});
    }

    @ParameterizedTest
    @MethodSource("samples")
    void readsOrRefuses(String name, String sample) throws IOException {
        Path meta = Files.writeString(folder.resolve("m.yaml"), META);
        Path file = Files.writeString(folder.resolve(name), sample);
        Supplier<Object> reader = () -> name.endsWith(".pgm")
                ? MapFiles.read(meta)
                : name.endsWith(".map")
                        ? MapFiles.read(file)
                        : name.startsWith("nav2") ? ProblemFiles.readRobot(file) : ProblemFiles.read(file);
        assertThat(reader.get()).isNotNull();
        Random random = new Random(7);
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            String text = damaged(sample, random);
            Files.writeString(file, text, StandardCharsets.ISO_8859_1);
            try {
                assertThat(reader.get()).isNotNull();
            } catch (FormatException refusal) {
                assertThat(refusal).hasMessageStartingWith(folder.toString());
                refused++;
            } catch (RuntimeException crash) {
                throw new AssertionError("crashed on:\n" + text, crash);
            }
        }
        assertThat(refused).isBetween(1, TRIALS - 1);
    }

    /** Damage to the file would stop at a checksum, so this damages the header's values and the rows beneath it. */
    @Test
    void readsOrRefusesAPngWithTrueChecksums() throws IOException {
        Path meta = Files.writeString(folder.resolve("m.yaml"), META);
        Random random = new Random(11);
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            byte[] rows = new byte[random.nextInt(120)];
            for (int i = 0; i < rows.length; i++) {
                rows[i] = (byte) random.nextInt(random.nextInt(9) == 0 ? 256 : 5);
            }
            Png png = new Png(random.nextInt(-1, 7), random.nextInt(5), 1 << random.nextInt(6), random.nextInt(8));
            for (String chunk : List.of("PLTE", "tRNS", "IDAT", "IHDR")) {
                if (random.nextInt(6) == 0) {
                    png.chunk(chunk, Arrays.copyOf(rows, random.nextInt(14)));
                }
            }
            Files.write(folder.resolve("i.pgm"), png.finishRows(rows));
            try {
                assertThat(MapFiles.read(meta).rows()).isPositive();
            } catch (FormatException refusal) {
                assertThat(refusal).hasMessageStartingWith(folder.toString());
                refused++;
            }
        }
        assertThat(refused).isBetween(1, TRIALS - 1);
    }

    static String damaged(String sample, Random random) {
        StringBuilder text = new StringBuilder(sample);
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            int at = random.nextInt(text.length());
            char letter = random.nextInt(8) == 0
                    ? (char) random.nextInt(256)
                    : LETTERS.charAt(random.nextInt(LETTERS.length()));
            switch (random.nextInt(4)) {
                case 0 -> text.setCharAt(at, letter);
                case 1 -> text.insert(at, letter);
                case 2 -> text.delete(at, at + 1 + random.nextInt(12));
                default ->
                    text.insert(random.nextInt(text.length()), text.substring(at, Math.min(text.length(), at + 6)));
            }
        }
        return text.toString();
    }
}
