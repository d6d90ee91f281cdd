package dev.wend.formats.internal.problem;

import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.document.CsvRows;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.document.Fields;
import dev.wend.formats.internal.shape.ShapeReader;
import dev.wend.model.MovingObstacle;
import dev.wend.model.Shape;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Reads a world's moving obstacles, each with its own path or with the tracks of a CSV file. */
public final class MovingReader {
    private static final List<String> COLUMNS = List.of("id", "t", "x", "y", "heading", "radius");

    /** About a person's, in metres: what a track is if nothing gives its shape. */
    private static final double USUAL_RADIUS = 0.3;

    private MovingReader() {}

    static List<MovingObstacle> read(DocumentNode list, ReadContext reading) {
        List<MovingObstacle> moving = new ArrayList<>();
        List<DocumentNode> items = list.items();
        for (int i = 0; i < items.size(); i++) {
            Fields fields = items.get(i).fields("shape", "path", "tracks", "transient");
            Optional<Boolean> isTransient = fields.find("transient").map(DocumentNode::flag);
            if (fields.has("tracks") && fields.has("path")) {
                throw fields.get("tracks").fault("there is a 'path' too; give one of the two");
            }
            if (fields.has("tracks")) {
                List<Shape> shapes = fields.find("shape").map(ShapeReader::read).orElse(List.of());
                moving.addAll(tracks(fields.get("tracks").file(), shapes, isTransient.orElse(true), reading));
                continue;
            }
            DocumentNode rows = fields.get("path");
            List<MovingObstacle.Keyframe> path =
                    rows.items().stream().map(MovingReader::keyframe).toList();
            String name = "moving[" + i + "]";
            for (Shape shape : ShapeReader.read(fields.get("shape"))) {
                moving.add(rows.check(() -> new MovingObstacle(name, shape, path, isTransient.orElse(false))));
            }
        }
        return moving;
    }

    private static MovingObstacle.Keyframe keyframe(DocumentNode node) {
        List<DocumentNode> row = StartGoalReader.items(node, 3, 4, "[t, x, y], then optionally the heading");
        return new MovingObstacle.Keyframe(
                row.get(0).number(),
                row.get(1).number(),
                row.get(2).number(),
                row.size() > 3 ? row.get(3).angle() : 0);
    }

    /** Reads a CSV file of tracks, whose rows may come in any order. Without shapes, each track is a disc. */
    public static List<MovingObstacle> tracks(Path file, List<Shape> shapes, boolean isTransient, ReadContext reading) {
        Map<String, NavigableMap<Double, MovingObstacle.Keyframe>> paths = new LinkedHashMap<>();
        Map<String, Double> radii = new HashMap<>();
        for (Fields row : CsvRows.read(file, COLUMNS, 4, reading)) {
            String id = row.get("id").text();
            MovingObstacle.Keyframe key = new MovingObstacle.Keyframe(
                    row.get("t").number() + 0.0,
                    row.get("x").number(),
                    row.get("y").number(),
                    row.angle("heading", 0));
            MovingObstacle.Keyframe other =
                    paths.computeIfAbsent(id, any -> new TreeMap<>()).put(key.time(), key);
            if (other != null && !other.equals(key)) {
                throw row.get("t")
                        .fault("the track " + Wording.quote(id) + " is somewhere else at this time too; keep one row");
            }
            row.find("radius").ifPresent(radius -> radii.merge(id, radius.size(), Math::max));
        }
        List<MovingObstacle> moving = new ArrayList<>();
        paths.forEach((id, path) -> {
            boolean disc = shapes.isEmpty() || radii.containsKey(id);
            for (Shape shape : disc ? List.of(Shape.circle(0, 0, radii.getOrDefault(id, USUAL_RADIUS))) : shapes) {
                moving.add(new MovingObstacle(Wording.quote(id), shape, List.copyOf(path.values()), isTransient));
            }
        });
        return moving;
    }
}
