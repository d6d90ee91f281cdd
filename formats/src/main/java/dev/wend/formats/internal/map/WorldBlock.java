package dev.wend.formats.internal.map;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.document.Fields;
import dev.wend.model.World;
import java.util.List;
import java.util.stream.Stream;

/** What a {@code world} block says in the same way on the ground and in the air. */
public record WorldBlock(DocumentNode node, Fields fields, World.Confine confine, MapOptions map) {
    /** Reads a block that may have some further keys. */
    public static WorldBlock of(DocumentNode node, String... further) {
        Fields fields = node.fields(Stream.concat(
                        Stream.of("bounds", "confine", "map", "resolution", "unknown", "obstacles"), Stream.of(further))
                .toArray(String[]::new));
        World.Confine confine = fields.find("confine")
                .map(word -> word.choice(World.Confine.class))
                .orElse(World.Confine.FOOTPRINT);
        boolean unknownBlocks = fields.find("unknown")
                .map(word -> word.choice(List.of("blocked", "free")).equals("blocked"))
                .orElse(true);
        return new WorldBlock(
                node,
                fields,
                confine,
                new MapOptions(fields.optional("resolution", DocumentNode::size), unknownBlocks));
    }

    public List<DocumentNode> obstacles() {
        return fields.find("obstacles").map(DocumentNode::items).orElse(List.of());
    }

    public FormatException unbounded() {
        return node.fault("there are no 'bounds' and no 'map'; add either");
    }
}
