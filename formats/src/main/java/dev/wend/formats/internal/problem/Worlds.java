package dev.wend.formats.internal.problem;

import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.document.Fields;
import dev.wend.formats.internal.document.Node;
import dev.wend.formats.internal.map.MapReader;
import dev.wend.formats.internal.map.WorldBlock;
import dev.wend.model.Bounds;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Shape;
import dev.wend.model.World;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads a {@code world} block, and the map that it names. */
final class Worlds {
    private Worlds() {}

    static World read(Node node, ReadContext reading) {
        WorldBlock block = WorldBlock.of(node);
        Fields fields = block.fields();
        Optional<Bounds> bounds = fields.find("bounds").map(Worlds::bounds);

        List<Shape> obstacles = new ArrayList<>();
        for (Node obstacle : block.obstacles()) {
            obstacles.addAll(Shapes.read(obstacle));
        }
        World world;
        if (fields.has("map")) {
            OccupancyGrid map = MapReader.read(fields.get("map").file(), block.resolution(), block.unknown(), reading);
            World whole = fields.get("map").check(() -> World.of(map));
            world = bounds.map(whole::withBounds).orElse(whole);
        } else {
            world = World.of(bounds.orElseThrow(block::unbounded));
        }
        return world.withConfine(block.confine()).withObstacles(obstacles);
    }

    private static Bounds bounds(Node node) {
        List<Node> sides = node.items(4, 4, "[xmin, ymin, xmax, ymax]");
        return node.check(() -> new Bounds(
                sides.get(0).number(),
                sides.get(1).number(),
                sides.get(2).number(),
                sides.get(3).number()));
    }
}
