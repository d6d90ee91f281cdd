package dev.wend.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wend.model.OccupancyGrid;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the streaming decoder to the JDK's, on noise under every filter. */
class PngTest {
    private static final int WIDTH = 37;
    private static final int HEIGHT = 40;

    @TempDir
    Path folder;

    private OccupancyGrid read(byte[] image) throws IOException {
        Files.write(folder.resolve("i.png"), image);
        return MapFiles.read(Files.writeString(
                folder.resolve("m.yaml"),
                "{image: i.png, resolution: 1, origin: [0, 0, 0], negate: 0, occupied_thresh: 0.5, free_thresh: 0.5}"));
    }

    @ParameterizedTest
    @CsvSource({"0, 8, 1", "0, 16, 1", "2, 8, 3", "2, 16, 3", "4, 8, 2", "4, 16, 2", "6, 8, 4", "6, 16, 4"})
    void decodesAsTheJdkDoes(int type, int depth, int bands) throws IOException {
        int stride = 1 + WIDTH * bands * depth / 8;
        byte[] rows = new byte[HEIGHT * stride];
        Random random = new Random(type + depth);
        for (int at = 0; at < rows.length; at++) {
            int filter = at / stride % 5;
            rows[at] = (byte)
                    (at % stride == 0 ? filter : random.nextInt(3) == 0 ? random.nextInt() : filter == 0 ? 255 : 0);
        }
        byte[] image = new Png(WIDTH, HEIGHT, depth, type).finishRows(rows);
        Raster truth = ImageIO.read(new ByteArrayInputStream(image)).getRaster();
        OccupancyGrid map = read(image);
        int free = 0;
        for (int cell = 0; cell < WIDTH * HEIGHT; cell++) {
            long[] level = Arrays.stream(truth.getPixel(cell % WIDTH, cell / WIDTH, new int[bands]))
                    .mapToLong(sample -> Math.round(sample * 255.0 / ((1 << depth) - 1)))
                    .toArray();
            double grey = bands < 3 ? (double) level[0] : 0.299 * level[0] + 0.587 * level[1] + 0.114 * level[2];
            boolean blocked = grey < 127.5 || (bands % 2 == 0 && level[bands - 1] < 255);
            if (Math.abs(grey - 127.5) > 0.01) {
                assertThat(map.isBlocked(cell % WIDTH, HEIGHT - 1 - cell / WIDTH))
                        .isEqualTo(blocked);
            }
            free += blocked ? 0 : 1;
        }
        assertThat(free).isBetween(50, WIDTH * HEIGHT - 50);
    }

    @Test
    void refusesRowsThatAreMissingOrMisfiltered() {
        assertThatThrownBy(() -> read(new Png(2, 2, 8, 0).finish(0, 0))).hasMessageContaining("damaged or cut short");
        assertThatThrownBy(() -> read(new Png(1, 1, 8, 0).finishRows(new byte[] {5, 0})))
                .hasMessageContaining("no filter 5");
    }

    @Test
    void refusesWhatCannotBeDecodedInTheHeapBeforeTrying() throws IOException {
        org.junit.jupiter.api.Assumptions.assumeTrue(
                Runtime.getRuntime().maxMemory() < 2L << 30, "the heap is large enough");
        Png keyed = new Png(20_000, 20_000, 16, 2);
        keyed.chunk("tRNS", new byte[6]);
        assertThatThrownBy(() -> read(keyed.finish(0)))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining("more than Java may use");
    }
}
