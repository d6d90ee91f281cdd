package dev.wend.decomposition.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wend.decomposition.internal.CellTree.Cell;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Pose;
import dev.wend.model.Robot;
import dev.wend.model.Shape;
import dev.wend.model.World;
import dev.wend.model.internal.collision.Body;
import dev.wend.model.internal.collision.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellTreeUpdateTest {
    private static Scene scene(int x, int y) {
        return new Scene(World.of(new OccupancyGrid(
                200,
                200,
                0.1,
                new Pose(0, 0, 0),
                (column, row) -> (column == 180 && row > 150) || (Math.abs(column - x) < 4 && Math.abs(row - y) < 4))));
    }

    private static void cut(CellTree tree, Cell cell, int depth, List<CObstacles.Label> labels) {
        labels.add(cell.label);
        if (depth > 0 && cell.label == CObstacles.Label.MIXED) {
            Arrays.stream(tree.children(cell)).forEach(child -> cut(tree, child, depth - 1, labels));
        }
    }

    private static List<CObstacles.Label> labels(CellTree tree) {
        List<CObstacles.Label> labels = new ArrayList<>();
        cut(tree, tree.root, 7, labels);
        return labels;
    }

    @ParameterizedTest
    @CsvSource({"20,20", "28,59", "35,36", "64,5"})
    void anUpdatedTreeIsTheFreshOneAndKeepsWhatIsFarAway(int x, int y) {
        Body body = new Body(Robot.unicycle(Shape.box(0.8, 0.5), 1, 1));
        Scene before = scene(40, 40);
        CellTree old = new CellTree(before, body, CellTree.Resolution.AUTOMATIC);
        List<CObstacles.Label> was = labels(old);
        Scene after = scene(x, y);
        CellTree updated = old.updated(after, after.inherit(before));
        assertThat(labels(updated))
                .isNotEqualTo(was)
                .isEqualTo(labels(new CellTree(scene(x, y), body, CellTree.Resolution.AUTOMATIC)));
        assertThat(updated.children(updated.root)[3]).isSameAs(old.children(old.root)[3]);
    }
}
