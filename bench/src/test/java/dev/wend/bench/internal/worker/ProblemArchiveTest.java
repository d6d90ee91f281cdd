package dev.wend.bench.internal.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wend.bench.internal.Schedule;
import dev.wend.bench.internal.Scripts;
import dev.wend.formats.ProblemFiles;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.PlanOptions;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProblemArchiveTest {
    @TempDir
    Path folder;

    @Test
    void problemsFindTheirOneMapWhereTheOriginalsAreGone() throws IOException {
        Path maps = Files.createDirectories(folder.resolve("maps $1"));
        Files.createDirectories(folder.resolve("empty"));
        BufferedImage image = new BufferedImage(9, 7, BufferedImage.TYPE_INT_RGB);
        image.setRGB(4, 4, 0xffffff);
        ImageIO.write(image, "png", maps.resolve("m.png").toFile());
        Files.writeString(
                maps.resolve("m.yaml"),
                "image: " + maps.resolve("m.png")
                        + "\nresolution: 1\norigin: [0, 0, 0]\nnegate: 1\noccupied_thresh: 0.65\nfree_thresh: 0.196\n");
        List<Path> problems = new ArrayList<>();
        for (String name : List.of(
                "maps $1/m.yaml",
                "empty/../maps $1/m.yaml",
                maps.resolve("m.yaml").toString())) {
            problems.add(Files.writeString(
                    folder.resolve(problems.size() + ".yaml"),
                    Scripts.PROBLEM.replace("bounds: [0, 0, 9, 9]", "map: '" + name + "'")));
        }
        Schedule schedule = Scripts.schedule(problems, PlanOptions.defaults(), 1, "good");
        Path archive = Files.write(folder.resolve("parcel.zip"), ProblemArchive.pack(schedule, schedule.problems()));
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            assertThat(zip.stream().filter(entry -> !entry.isDirectory())).hasSize(5);
        }

        Files.writeString(problems.get(0), "# edited\n", StandardOpenOption.APPEND);
        assertThatThrownBy(() -> ProblemArchive.pack(schedule, schedule.problems()))
                .hasMessageContaining("changed during");

        Files.move(maps, folder.resolve("elsewhere"));
        Path root = ProblemArchive.unpack(archive, folder.resolve("unpacked"));
        for (Path problem : problems) {
            OccupancyGrid map = ProblemFiles.read(root.resolve(ProblemArchive.placeOf(problem)))
                    .world()
                    .map()
                    .orElseThrow();
            assertThat(List.of(map.columns(), map.rows())).containsExactly(9, 7);
        }
    }
}
