package dev.wend.formats.internal.map;

import dev.wend.formats.FormatException;
import dev.wend.formats.MapFiles;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.document.Fields;
import dev.wend.formats.internal.document.Node;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.internal.math.Numbers;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Tells the kinds of map apart. */
public final class MapReader {
    private static final Pattern IMAGE = Pattern.compile("(?i)\\.(?:p[bgpn]m|png|bmp|jpe?g|gif|tiff?)$");

    private MapReader() {}

    /** Returns whether the file is named as a MovingAI map. */
    public static boolean isMovingAi(Path file) {
        return Wording.fold(file.toString()).endsWith(".map");
    }

    /** Returns whether these are the top fields of a ROS map's YAML file. */
    public static boolean isRos(Fields fields) {
        return fields.has("image") && !fields.has("world");
    }

    /** Throws {@link FormatException} if the file is named as an image. */
    public static void refuseImage(Path file) {
        if (IMAGE.matcher(file.toString()).find()) {
            throw new FormatException(file, "an image has no scale or origin; name the ROS map's YAML file instead");
        }
    }

    /** Reads a map; the resolution, in metres per cell, is for one without a scale. */
    public static OccupancyGrid read(
            Path file, OptionalDouble resolution, MapFiles.Unknown unknown, ReadContext reading) {
        return reading.map(
                OccupancyGrid.class, List.of(file, resolution, unknown), own -> load(file, resolution, unknown, own));
    }

    private static OccupancyGrid load(
            Path file, OptionalDouble resolution, MapFiles.Unknown unknown, ReadContext reading) {
        refuseImage(file);
        if (isMovingAi(file)) {
            return MovingAiMap.read(file, resolution.orElse(1), reading);
        }
        OccupancyGrid map = RosMap.read(Node.read(file, reading), unknown, reading);
        if (resolution.orElse(map.resolution()) != map.resolution()) {
            reading.warn(
                    file,
                    "the map has its own resolution, " + Numbers.text(map.resolution())
                            + "; the one given has no effect");
        }
        return map;
    }
}
