package dev.wend.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.OccupancyGrid;
import dev.wend.model.Pose;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MapFilesTest {
    private static final String META = """
            image: image
            resolution: 0.5
            origin: [1, 2, 0]
            negate: 0
            occupied_thresh: 0.65
            free_thresh: 0.196
            """;

    /** The levels on either side of both thresholds. */
    private static final int[] LEVELS = {0, 89, 90, 205, 206, 255};

    private static final String CELLS = "##??..";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    private static byte[] binary(String header, int depth, int... samples) {
        return bytes(header + new String(Png.pack(depth, samples), StandardCharsets.ISO_8859_1));
    }

    private Path write(String meta, byte[] image) throws IOException {
        Files.write(folder.resolve("image"), image);
        return Files.writeString(folder.resolve("m.yaml"), meta);
    }

    /** Returns the rows from the top: # occupied, ? unknown, . free. */
    private String cells(Path file) {
        OccupancyGrid wary = MapFiles.read(file, OptionalDouble.empty(), MapFiles.Unknown.BLOCKED, warnings::add);
        OccupancyGrid bold = MapFiles.read(file, OptionalDouble.empty(), MapFiles.Unknown.FREE, warning -> {});
        StringBuilder text = new StringBuilder();
        for (int row = wary.rows() - 1; row >= 0; row--) {
            for (int column = 0; column < wary.columns(); column++) {
                text.append(bold.isBlocked(column, row) ? '#' : wary.isBlocked(column, row) ? '?' : '.');
            }
            text.append(row > 0 ? "/" : "");
        }
        return text.toString();
    }

    private String cells(byte[] image) throws IOException {
        return cells(write(META, image));
    }

    @Test
    void readsEveryKindOfNetpbm() throws IOException {
        assertThat(cells(bytes("P2\r\n# a comment\r\n3 2 # another\r\n255\r\n0 89 90\r\n205 206 255")))
                .isEqualTo("##?/?..");
        assertThat(cells(binary("P5 6 1 255\n", 8, LEVELS))).isEqualTo(CELLS);
        assertThat(cells(binary("P5 3 1 255\n", 8, '\n', '#', 255))).isEqualTo("##.");
        assertThat(cells(binary(
                        "P5 6 1 65535\n",
                        16,
                        Arrays.stream(LEVELS).map(level -> 257 * level).toArray())))
                .isEqualTo(CELLS);
        assertThat(cells(bytes("P2 3 1 10 3 5 9\n"))).isEqualTo("#?.");
        assertThat(cells(bytes("P1 3 2 100\n0 1 0"))).isEqualTo("#../.#.");
        assertThat(cells(binary("P4 9 2\n", 8, 0xA0, 0x80, 0x01, 0x7F))).isEqualTo("#.#.....#/.......#.");
        assertThat(cells(binary("P6 3 1 255\n", 8, 255, 0, 0, 0, 255, 0, 255, 255, 0)))
                .isEqualTo("#?.");
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0, 8, 1", "0, 16, 1", "2, 8, 3", "2, 16, 3", "4, 8, 2", "4, 16, 2", "6, 8, 4", "6, 16, 4"})
    void readsPngGreysUnshifted(int colourType, int depth, int bands) throws IOException {
        int[] samples = new int[LEVELS.length * bands];
        boolean alpha = bands % 2 == 0;
        Arrays.setAll(
                samples, i -> (depth == 16 ? 257 : 1) * (alpha && i % bands == bands - 1 ? 255 : LEVELS[i / bands]));
        assertThat(cells(new Png(6, 1, depth, colourType).finish(samples))).isEqualTo(CELLS);
        Png keyed = new Png(6, 1, depth, colourType);
        if (alpha) {
            samples[bands - 1] = 100;
        } else {
            keyed.chunk("tRNS", new byte[2 * bands]);
        }
        assertThat(cells(keyed.finish(samples))).isEqualTo("?#??..");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void readsPngsOfFewBits(int depth) throws IOException {
        int white = (1 << depth) - 1;
        assertThat(cells(new Png(3, 1, depth, 0).finish(0, white, white))).isEqualTo("#..");
        Png keyed = new Png(3, 1, depth, 0);
        keyed.chunk("tRNS", Png.pack(16, white));
        assertThat(cells(keyed.finish(0, white, 0))).isEqualTo("#?#");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 8})
    void readsPngPalettes(int depth) throws IOException {
        Png png = new Png(4, 1, depth, 3);
        png.chunk("PLTE", Png.pack(8, 255, 255, 255, 206, 206, 206, 205, 205, 205, 89, 89, 89));
        png.chunk("tRNS", new byte[1]);
        assertThat(cells(png.finish(3, 2, 1, 0))).isEqualTo("#?.?");
    }

    @ParameterizedTest
    @CsvSource({
        "trinary, 0, ##????..",
        "Trinary, true, .????###",
        "scale, 0, ##......",
        "scale, 1, .....###",
        "raw, 0, ...#????",
        "raw, 1, ...#????"
    })
    void followsTheModeAndNegate(String mode, String negate, String expected) throws IOException {
        String meta = META.replace("negate: 0", "negate: " + negate) + "mode: " + mode;
        assertThat(cells(write(meta, binary("P5 8 1 255\n", 8, 0, 89, 99, 100, 101, 205, 206, 255))))
                .isEqualTo(expected);
    }

    @Test
    void blocksAScaledOccupancyThatRoundsToAHundred() throws IOException {
        assertThat(cells(write(META.replace("0.65", "0.648") + "mode: scale", binary("P5 2 1 255\n", 8, 90, 91))))
                .isEqualTo("#.");
    }

    @Test
    void turnsTheMapAboutItsCorner() throws IOException {
        OccupancyGrid map = MapFiles.read(write(META.replace("2, 0]", "2, 90deg]"), binary("P5 6 1 255\n", 8, LEVELS)));
        assertThat(map.origin()).isEqualTo(new Pose(1, 2, Math.PI / 2));
        assertThat(map.toWorld(6, 0).y()).isCloseTo(5, within(1e-12));
    }

    @Test
    void warnsWhenTheUnknownGreyIsFree() throws IOException {
        assertThat(cells(write(META.replace("0.196", "0.25") + "floor: 3", binary("P5 6 1 255\n", 8, LEVELS))))
                .isEqualTo("##?...");
        assertThat(warnings)
                .hasSize(2)
                .anyMatch(text -> text.contains("m.yaml:6:14: free_thresh: this makes 1 cells of grey 205"))
                .anyMatch(text -> text.contains("'floor' has no effect"));
    }

    @ParameterizedTest
    @CsvSource({
        "negate: 0, negat: 0, the nearest valid key is",
        "negate: 0, negate: 2, choose one of",
        "0.65, 65, not a probability",
        "0.5, 0, not a size",
        "image: image, image: gone.pgm, there is no file"
    })
    void refusesBadMetadata(String clean, String wrong, String message) {
        assertThatThrownBy(() -> cells(write(META.replace(clean, wrong), bytes("P1 1 1 0"))))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({
        "P5 2 2 255 abc, row 2 of 2: the image is cut short",
        "P5 1 1 255 abc, holds more than",
        "P2 1 1 9 10, above the header",
        "P2 1 1 255 x, where a digit belongs",
        "P5 1 1 0 a, from 1 to 65535",
        "P5 90000 90000 255 a, the limits are",
        "P5 0 1 255 a, the limits are",
        "P5 99999999999 1, too large",
        "hello, not an image"
    })
    void refusesBadImages(String image, String message) {
        assertThatThrownBy(() -> cells(bytes(image)))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesEveryCutOrChangedPng() throws IOException {
        byte[] whole = new Png(6, 1, 8, 0).finish(LEVELS);
        for (int at = 0; at < whole.length; at++) {
            byte[] cut = Arrays.copyOf(whole, at);
            byte[] changed = whole.clone();
            changed[at] ^= 0x10;
            assertThatThrownBy(() -> cells(cut)).isInstanceOf(FormatException.class);
            assertThatThrownBy(() -> cells(changed)).isInstanceOf(FormatException.class);
        }
        assertThatThrownBy(() -> cells(new Png(30_000, 30_000, 8, 0).finish(0))).hasMessageContaining("the limits are");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE"})
    void readsMovingAiWithTheLastRowOnTheAxis(String encoding) throws IOException {
        for (String end : List.of("\n", "\r\n", "\r")) {
            String text = "type octile\nHeight 2\nwidth 4\nmap\n.GS@\nOTW.\n\n".replace("\n", end);
            assertThat(cells(Files.write(folder.resolve("a.MAP"), text.getBytes(encoding))))
                    .isEqualTo("...#/###.");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "height 2/width 2/map/.., the map ends after 1 of its 2 rows",
        "height 2/width 2/map/../., :5:1: the row has 1 cells",
        "height 1/width 2//map/.x, :5:2: 'x' is no terrain",
        "height 1/width 2/map/../.., more rows than the height",
        "height 1/map/.., begins with the lines",
        "height 99999/width 99999/map, the limits are"
    })
    void namesThePlaceOfAFaultInMovingAi(String text, String message) {
        for (String end : List.of("\n", "\r\n")) {
            assertThatThrownBy(() -> cells(Files.writeString(folder.resolve("a.map"), text.replace("/", end))))
                    .isInstanceOf(FormatException.class)
                    .hasMessageContaining(message);
        }
    }
}
