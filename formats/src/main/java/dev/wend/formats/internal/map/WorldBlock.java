package dev.wend.formats.internal.map;

import dev.wend.formats.FormatException;
import dev.wend.formats.MapFiles;
import dev.wend.formats.internal.document.Fields;
import dev.wend.formats.internal.document.Node;
import dev.wend.model.World;
import java.util.List;
import java.util.OptionalDouble;

/** What a {@code world} block says in the same way on the ground and in the air. */
public record WorldBlock(
        Node node, Fields fields, World.Confine confine, MapFiles.Unknown unknown, OptionalDouble resolution) {
    public static WorldBlock of(Node node) {
        Fields fields = node.fields("bounds", "confine", "map", "resolution", "unknown", "obstacles");
        return new WorldBlock(
                node,
                fields,
                fields.find("confine")
                        .map(word -> word.choice(World.Confine.class))
                        .orElse(World.Confine.FOOTPRINT),
                fields.find("unknown")
                        .map(word -> word.choice(MapFiles.Unknown.class))
                        .orElse(MapFiles.Unknown.BLOCKED),
                fields.optional("resolution", Node::size));
    }

    public List<Node> obstacles() {
        return fields.find("obstacles").map(Node::items).orElse(List.of());
    }

    public FormatException unbounded() {
        return node.fault("there are no 'bounds' and no 'map'; add either");
    }
}
