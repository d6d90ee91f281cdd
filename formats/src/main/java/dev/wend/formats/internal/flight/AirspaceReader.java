package dev.wend.formats.internal.flight;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.document.Fields;
import dev.wend.formats.internal.map.MapOptions;
import dev.wend.formats.internal.map.WorldBlock;
import dev.wend.model.flight.Airspace;
import dev.wend.model.flight.Solid;
import dev.wend.model.flight.Vector3;
import dev.wend.model.internal.flight.Geometry3d;
import dev.wend.model.internal.flight.checks.Positions3d;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a {@code world} block in three dimensions, and voxel maps. */
public final class AirspaceReader {
    private AirspaceReader() {}

    /** Returns whether the file is named as a voxel map. */
    public static boolean isMap(Path file) {
        return Stream.of(".3dmap", ".bt", ".ot").anyMatch(Wording.fold(file.toString())::endsWith);
    }

    public static Airspace read(DocumentNode node, ReadContext reading) {
        WorldBlock block = WorldBlock.of(node);
        Fields fields = block.fields();
        Optional<Solid.Box> bounds = fields.find("bounds").map(AirspaceReader::bounds);

        List<Solid> solids = new ArrayList<>();
        block.obstacles().forEach(item -> solids.add(solid(item)));
        if (!fields.has("map")) {
            return new Airspace(bounds.orElseThrow(block::unbounded), block.confine(), solids);
        }
        Airspace map = map(fields.get("map").file(), block.map(), bounds, reading);
        solids.addAll(map.obstacles());
        return new Airspace(map.bounds(), block.confine(), solids);
    }

    /** Reads a map, within its own extent unless bounds are given.  */
    public static Airspace map(Path file, MapOptions options, Optional<Solid.Box> bounds, ReadContext reading) {
        return reading.map(Airspace.class, List.of(file, options, bounds), own -> load(file, options, bounds, own));
    }

    private static Airspace load(Path file, MapOptions options, Optional<Solid.Box> bounds, ReadContext reading) {
        if (!isMap(file)) {
            throw new FormatException(
                    file, "a quadrotor needs a voxel map; name a MovingAI .3dmap or an OctoMap .bt file");
        }
        try (InputStream in = new BufferedInputStream(reading.open(file))) {
            if (Wording.fold(file.toString()).endsWith(".3dmap")) {
                return VoxelList.read(file, in, options.resolution().orElse(1), bounds);
            }
            if (options.resolution().isPresent()) {
                reading.warn(file, "the map has its own resolution; the one given has no effect");
            }
            return OctoMap.read(file, in, options.unknownBlocks(), bounds);
        } catch (IOException fault) {
            throw ReadContext.unreadable(file, fault);
        } catch (IllegalArgumentException refusal) {
            throw new FormatException(file, Wording.message(refusal));
        }
    }

    /** Reads a list of three numbers. */
    public static Vector3 vector(DocumentNode node) {
        return Geometry3d.vector(node.numbers(3, "[x, y, z]"));
    }

    /** Reads a position. */
    public static Vector3 place(DocumentNode node) {
        Vector3 place = vector(node);
        return node.check(() -> {
            Positions3d.require("the point", place);
            return place;
        });
    }

    private static Solid.Box bounds(DocumentNode node) {
        double[] sides = node.numbers(6, "[xmin, ymin, zmin, xmax, ymax, zmax]");
        Vector3 min = Vector3.of(axis -> sides[axis]);
        Vector3 max = Vector3.of(axis -> sides[axis + 3]);
        if (Geometry3d.least(max.minus(min)) <= 0) {
            throw node.fault("the bounds hold no space; write [xmin, ymin, zmin, xmax, ymax, zmax]");
        }
        return node.check(() -> new Solid.Box(min, max));
    }

    private static Solid solid(DocumentNode node) {
        Fields kinds = node.fields("box", "sphere");
        if (kinds.has("box") == kinds.has("sphere")) {
            throw node.fault("give either a box or a sphere, and begin each obstacle with its own '-'");
        }
        if (kinds.has("sphere")) {
            Fields sphere = kinds.get("sphere").fields("center", "radius");
            return new Solid.Sphere(
                    place(sphere.get("center")), sphere.get("radius").size());
        }
        Fields box = kinds.get("box").fields("center", "size", "angle");
        if (box.angle("angle", 0) != 0) {
            throw box.get("angle").fault("a box in the air lies along the axes; leave the angle out");
        }
        List<DocumentNode> size = box.get("size").items(3, 3, "[length, width, height]");
        return node.check(() -> Solid.Box.centered(
                place(box.get("center")), Vector3.of(axis -> size.get(axis).size())));
    }
}
